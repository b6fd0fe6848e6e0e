package org.mlmc.app.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mlmc.app.input.BadInputException;
import org.mlmc.core.Kind;

/**
 * What a jar in a plugin folder holds.
 *
 * @param path the jar
 * @param checksums the CRC-32 of each file outside {@code META-INF}
 * @param factories the class files of the factories that it offers
 */
record PluginJar(Path path, Map<String, Long> checksums, Set<String> factories) {
  /** The entry of a jar's manifest that says which API it was built for, such as {@code 1.0}. */
  private static final String API_VERSION = "Mlmc-Api-Version";

  /** Reads a jar, and refuses one that was built for a newer API. */
  static PluginJar read(Path jar) {
    try (JarFile file = new JarFile(jar.toFile())) {
      requireKnownApi(jar, file);
      Map<String, Long> checksums = new TreeMap<>();
      file.stream()
          .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("META-INF/"))
          .forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
      return new PluginJar(jar, checksums, factories(file));
    } catch (IOException e) {
      throw new BadInputException(jar + " is not a jar that can be read", e);
    }
  }

  /** Refuses two versions of one plugin, of which the class loader would take the first. */
  void requireNoOtherVersion(PluginJar other) {
    Stream.concat(factories.stream(), other.factories.stream())
        .filter(factory -> checksums.containsKey(factory) && other.checksums.containsKey(factory))
        .flatMap(factory -> differences(other).filter(file -> isPartOf(file, factory, other)))
        .findFirst()
        .ifPresent(
            file -> {
              throw new BadInputException(
                  path
                      + " and "
                      + other.path
                      + " are two versions of one plugin: their "
                      + file
                      + " differs. Remove one of them");
            });
  }

  private Stream<String> differences(PluginJar other) {
    return checksums.entrySet().stream()
        .filter(
            file ->
                !file.getValue()
                    .equals(other.checksums.getOrDefault(file.getKey(), file.getValue())))
        .map(Map.Entry::getKey);
  }

  /** If only one jar offers the factory, what lies outside its package is taken for a library. */
  private boolean isPartOf(String file, String factory, PluginJar other) {
    String folder = factory.substring(0, factory.lastIndexOf('/') + 1);
    boolean inPackage = folder.isEmpty() ? !file.contains("/") : file.startsWith(folder);
    boolean bothOffer = factories.contains(factory) && other.factories.contains(factory);
    return factories.equals(other.factories)
        || ((inPackage || bothOffer) && file.endsWith(".class") && !file.endsWith("-info.class"));
  }

  private static Set<String> factories(JarFile file) throws IOException {
    Set<String> factories = new TreeSet<>();
    for (Kind<?> kind : Kind.ALL) {
      JarEntry services = file.getJarEntry("META-INF/services/" + kind.service().getName());
      if (services != null) {
        try (InputStream in = file.getInputStream(services)) {
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .map(line -> line.replaceFirst("#.*", "").strip())
              .filter(name -> !name.isEmpty())
              .forEach(name -> factories.add(name.replace('.', '/') + ".class"));
        }
      }
    }
    return factories;
  }

  private static void requireKnownApi(Path jar, JarFile file) throws IOException {
    String wanted =
        file.getManifest() == null
            ? null
            : file.getManifest().getMainAttributes().getValue(API_VERSION);
    if (wanted != null && Arrays.compare(numbers(wanted), numbers(Version.current())) > 0) {
      throw new BadInputException(
          jar
              + ": was built for the newer API "
              + wanted
              + ", and this is mlmc "
              + Version.current());
    }
  }

  /** Major and minor version: a patch adds nothing to the API. */
  private static long[] numbers(String version) {
    return Pattern.compile("\\d{1,9}")
        .matcher(version + ".0.0")
        .results()
        .limit(2)
        .mapToLong(m -> Long.parseLong(m.group()))
        .toArray();
  }
}
