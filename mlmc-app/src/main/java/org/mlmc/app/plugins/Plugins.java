package org.mlmc.app.plugins;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.mlmc.app.input.BadInputException;
import org.mlmc.core.PluginException;
import org.mlmc.core.Registry;

/** The jars in some folders, and the components that they and the application hold. */
public final class Plugins implements AutoCloseable {
  private final List<PluginJar> jars = new ArrayList<>();
  private final URLClassLoader loader;

  /** Checks and opens the jars in the given folders. */
  public Plugins(List<Path> folders) {
    List<URL> urls = new ArrayList<>();
    for (Path folder : folders) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path jar : files.filter(Plugins::isJar).sorted().toList()) {
          PluginJar read = PluginJar.read(jar);
          jars.forEach(earlier -> earlier.requireNoOtherVersion(read));
          jars.add(read);
          urls.add(jar.toUri().toURL());
        }
      } catch (java.nio.file.NotDirectoryException e) {
        throw new BadInputException("--plugins " + folder + ": must be a folder that holds jars");
      } catch (IOException e) {
        throw new BadInputException("--plugins " + folder, e);
      }
    }
    loader = new URLClassLoader(urls.toArray(new URL[0]), Plugins.class.getClassLoader());
  }

  /** The jars. */
  public List<Path> jars() {
    return jars.stream().map(PluginJar::path).toList();
  }

  /** The checksum of each file in the jars, but for what a mere rebuild changes. */
  public List<String> contents() {
    return jars.stream()
        .flatMap(jar -> jar.checksums().entrySet().stream())
        .map(file -> file.getKey() + " " + file.getValue())
        .sorted()
        .toList();
  }

  /** The application's components and the plugins'. */
  public Registry registry() {
    try {
      return Registry.load(loader);
    } catch (PluginException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void close() {
    try {
      loader.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** macOS keeps the attributes of {@code x.jar} in {@code ._x.jar} on other file systems. */
  private static boolean isJar(Path file) {
    String name = file.getFileName().toString();
    return name.toLowerCase(Locale.ROOT).endsWith(".jar") && !name.startsWith("._");
  }
}
