package org.mlmc.app.checkpoint;

import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mlmc.app.json.Json;

/** The hash by which a checkpoint knows a job. It must never change between releases. */
final class Digest {
  private Digest() {}

  /** The SHA-256 of a plain tree, in hexadecimal. */
  static String of(Object tree) {
    return Hashing.sha256()
        .hashString(Json.write(canonical(tree)), StandardCharsets.UTF_8)
        .toString();
  }

  /** With sorted keys and exact numbers, so that it is the same on every JDK. */
  private static Object canonical(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<String, Object> sorted = new TreeMap<>();
      map.forEach((key, entry) -> sorted.put(key.toString(), canonical(entry)));
      return sorted;
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Digest::canonical).toList();
    }
    return value instanceof Double number ? Double.toHexString(number) : value;
  }
}
