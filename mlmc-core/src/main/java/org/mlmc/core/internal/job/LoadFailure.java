package org.mlmc.core.internal.job;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.mlmc.core.Kind;

/** Explains why the service loader failed, which it reports without naming the jar. */
final class LoadFailure {
  private LoadFailure() {}

  /** Tries each listed provider by itself, to find the one that fails and where it is listed. */
  static String explain(Kind<?> kind, ClassLoader loader, Throwable failure) {
    String resource = "META-INF/services/" + kind.service().getName();
    try {
      for (URL list : Collections.list(loader.getResources(resource))) {
        for (String provider : providers(list)) {
          try {
            Class.forName(provider, true, loader)
                .asSubclass(kind.service())
                .getConstructor()
                .newInstance();
          } catch (ReflectiveOperationException | LinkageError | ClassCastException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            String jar =
                Jars.fileName(list.getPath().replace("!/" + resource, "").replace(resource, ""));
            return "the "
                + kind
                + " provider "
                + provider
                + " in "
                + jar
                + " failed to load: "
                + cause
                + advice(e);
          }
        }
      }
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
    return "a " + kind + " provider failed to load: " + failure;
  }

  /** What a failure to link usually means; empty for any other. */
  static String advice(Throwable failure) {
    if (failure instanceof UnsupportedClassVersionError) {
      return ". It was built for a newer Java";
    }
    if (failure instanceof IncompatibleClassChangeError
        || failure instanceof NoClassDefFoundError) {
      return ". It was built for a newer API, or lacks a library";
    }
    return failure.getCause() == null ? "" : advice(failure.getCause());
  }

  private static List<String> providers(URL list) throws IOException {
    java.net.URLConnection connection = list.openConnection();
    connection.setUseCaches(false);
    try (InputStream in = connection.getInputStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .map(line -> line.replaceAll("#.*", "").strip())
          .filter(line -> !line.isEmpty())
          .toList();
    }
  }
}
