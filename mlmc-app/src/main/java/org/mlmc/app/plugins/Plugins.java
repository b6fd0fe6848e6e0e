package org.mlmc.app.plugins;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mlmc.app.input.BadInputException;
import org.mlmc.core.PluginException;
import org.mlmc.core.Registry;

/** The jars in some folders, and the components that they and the application hold. */
public final class Plugins implements AutoCloseable {
  /** The entry of a jar's manifest that says which API it was built for, such as {@code 1.0}. */
  private static final String API_VERSION = "Mlmc-Api-Version";

  private final List<Path> jars = new ArrayList<>();
  private final List<String> contents = new ArrayList<>();
  private final URLClassLoader loader;

  /** Checks and opens the jars in the given folders. */
  public Plugins(List<Path> folders) {
    List<URL> urls = new ArrayList<>();
    for (Path folder : folders) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path jar :
            files
                .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                .sorted()
                .toList()) {
          read(jar);
          jars.add(jar);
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
    return List.copyOf(jars);
  }

  /** The checksum of each file in the jars, but for what a mere rebuild changes. */
  public List<String> contents() {
    return contents.stream().sorted().toList();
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

  private void read(Path jar) {
    try (JarFile file = new JarFile(jar.toFile())) {
      file.stream()
          .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("META-INF/"))
          .forEach(entry -> contents.add(entry.getName() + " " + entry.getCrc()));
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
    } catch (IOException e) {
      throw new BadInputException(jar + " is not a jar that can be read", e);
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
