package org.mlmc.core.internal.job;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.security.CodeSource;

/** Names the jar that a component came from. */
public final class Jars {
  private Jars() {}

  /** The name of the jar or folder that an object's class came from. */
  public static String of(Object component) {
    CodeSource source = component.getClass().getProtectionDomain().getCodeSource();
    if (source == null || source.getLocation() == null) {
      return component.getClass().getName();
    }
    return fileName(source.getLocation().getPath());
  }

  static String fileName(String urlPath) {
    String path = urlPath.replaceAll("(/target/classes)?/$", "").replace("+", "%2B");
    return URLDecoder.decode(path.substring(path.lastIndexOf('/') + 1), StandardCharsets.UTF_8);
  }
}
