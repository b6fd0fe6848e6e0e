package org.mlmc.app.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.api.option.OptionFactory;
import org.mlmc.app.cli.Run;

/** Plugins that are compiled here, each with one fault. */
class PluginsTest {
  @TempDir Path folder;

  private Run price(String name, String constructor, String payoff, String apiVersion)
      throws IOException {
    compile(name, constructor, "return new Own();", payoff);
    return packAndPrice(apiVersion);
  }

  private void compile(String name, String constructor, String create, String payoff)
      throws IOException {
    String source =
        """
        import java.util.List;
        import org.mlmc.api.feature.*;
        import org.mlmc.api.option.*;
        public class Maker extends OptionFactory {
          public Maker() { super("%s", "A test."); %s }
          public Option create(org.mlmc.api.parameter.Arguments a) { %s }
        }
        class Own implements Option {
          public double maturity() { return 1; }
          public Payoff payoff(Paths paths) {
            double[] s = paths.observe(Features.price(0, 1));
            double[] cash = paths.payment(1);
            return n -> { for (int i = 0; i < n; i++) { %s } };
          }
        }
        """
            .formatted(name, constructor, create, payoff);
    Path file = Files.writeString(folder.resolve("Maker.java"), source);
    ToolProvider.getSystemJavaCompiler()
        .run(
            null,
            null,
            null,
            "-proc:none",
            "-cp",
            System.getProperty("java.class.path"),
            file.toString());
  }

  private Run packAndPrice(String apiVersion) throws IOException {
    java.util.jar.Manifest manifest = new java.util.jar.Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Mlmc-Api-Version", apiVersion);
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(folder.resolve("own.jar")), manifest)) {
      for (String entry : List.of("Maker.class", "Own.class")) {
        jar.putNextEntry(new JarEntry(entry));
        jar.write(Files.readAllBytes(folder.resolve(entry)));
      }
      jar.putNextEntry(new JarEntry("META-INF/services/" + OptionFactory.class.getName()));
      jar.write("Maker".getBytes(StandardCharsets.UTF_8));
    }
    return Run.of(
        "price",
        Files.writeString(folder.resolve("job.conf"), Run.PROCESS + "option = own"),
        "--plugins",
        folder,
        "--format=json");
  }

  @Test
  void aGoodPluginIsPricedAndListedWithItsJar() throws IOException {
    assertThat(price("own", "", "cash[i] = s[i];", "1.0").json().number("price"))
        .isCloseTo(100, within(0.4));
    assertThat(Run.of("list", "--plugins", folder).out()).containsPattern("own +own.jar");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "asian|;|;|1.0|defined twice",
        "own|;|;|1.99|newer API",
        "own|throw new IllegalStateException();|;|1.0|failed to load",
        "own|throw new NoSuchMethodError();|;|1.0|newer API",
        "own|;|cash[-1] = 0;|1.0|option own (own.jar) failed",
        "own|;|cash[i] = Double.NaN;|1.0|gave NaN"
      })
  void aFaultNamesTheJar(
      String name, String constructor, String payoff, String apiVersion, String message)
      throws IOException {
    assertNamesTheJar(price(name, constructor, payoff, apiVersion), message);
  }

  /** The class of an option made by {@code Option.paying} is the API's, and not the plugin's. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "return Option.paying(1, Features.price(0, 1), s -> Double.NaN);|gave NaN",
        "return Option.paying(1, Features.price(0, 1), s -> List.<Double>of().get(0));|failed",
        "throw new NoSuchMethodError();|newer API"
      })
  void aFaultInTheFactorysOwnCodeNamesTheJar(String create, String message) throws IOException {
    compile("own", "", create, "");
    assertNamesTheJar(packAndPrice("1.0"), message);
  }

  @Test
  void aJarForANewerJavaIsNamed() throws IOException {
    compile("own", "", "return new Own();", "");
    Path maker = folder.resolve("Maker.class");
    byte[] code = Files.readAllBytes(maker);
    code[6]++; // The high byte of the class file's major version.
    Files.write(maker, code);
    assertNamesTheJar(packAndPrice("1.0"), "newer Java");
  }

  @Test
  void twoVersionsOfAPluginAreRefusedAndTwoCopiesAreNot() throws IOException {
    price("own", "", "cash[i] = s[i];", "1.0");
    Files.copy(folder.resolve("own.jar"), folder.resolve("older.jar"));
    Files.writeString(folder.resolve("._own.jar"), "attributes");
    assertThat(packAndPrice("1.0").status()).isZero();
    assertNamesTheJar(price("own", "", "cash[i] = 2 * s[i];", "1.0"), "older.jar");
  }

  @Test
  void jarsMayHoldTwoVersionsOfALibrary() throws IOException {
    for (String version : List.of("1", "2")) {
      try (JarOutputStream jar =
          new JarOutputStream(Files.newOutputStream(folder.resolve(version + ".jar")))) {
        jar.putNextEntry(new JarEntry("library/Shared.class"));
        jar.write(version.getBytes(StandardCharsets.UTF_8));
      }
    }
    assertThat(price("own", "", "cash[i] = s[i];", "1.0").status()).isZero();
  }

  @Test
  void aJobThatRunsOutOfMemoryCostsThatJobAlone() throws IOException {
    String payoff =
        "cash[i] = s[i] * new long[Integer.getInteger(\"test.longs\", Integer.MAX_VALUE)].length;";
    assertThat(price("own", "", payoff, "1.0").json().text("error")).contains("raise -Xmx");
    Path call = Files.writeString(folder.resolve("call.conf"), Run.CALL);
    assertThat(Run.of("price", folder.resolve("job.conf"), call, "--plugins", folder).out())
        .contains("converged");

    Path book = Files.writeString(folder.resolve("book.csv"), "id,option\na,own\nb,european\n");
    Object[] batch = {
      "batch", call, book, "--plugins", folder, "--checkpoint", folder.resolve("saved")
    };
    assertThat(Run.of(batch).out())
        .contains("a,error", "book.csv:2: ran out of memory", "b,converged");
    System.setProperty("test.longs", "1");
    try {
      assertThat(Run.of(batch).out()).contains("a,converged", "b,converged");
    } finally {
      System.clearProperty("test.longs");
    }
  }

  private static void assertNamesTheJar(Run run, String message) {
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message, "own.jar").doesNotContain("\tat ");
  }
}
