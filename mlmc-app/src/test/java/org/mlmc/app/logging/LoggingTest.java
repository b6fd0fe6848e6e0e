package org.mlmc.app.logging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.app.Main;
import org.mlmc.app.cli.Run;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logging is set up once in a JVM, so each case has its own. */
class LoggingTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final String JOB = "../config/first.conf";

  /** Its appender writes to System.out, as Logback's do unless told otherwise. */
  private static final String USERS_FILE =
      """
      <configuration>
        <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
          <encoder><pattern>theirs %level %logger{0} %message%n</pattern></encoder>
        </appender>
        <root level="LEVEL"><appender-ref ref="console"/></root>
      </configuration>
      """;

  @TempDir Path folder;

  /** Logs as the command's code and its libraries do, through loggers that are made first. */
  static final class Messages {
    private Messages() {}

    public static void main(String[] arguments) {
      Logging.install();
      Logger own = LoggerFactory.getLogger("org.mlmc.core.Own");
      Logger library = LoggerFactory.getLogger("org.mlmcish.Library");
      if (arguments.length > 0) {
        Logging.beVerbose();
      }
      for (int round = 1; round <= 2; round++) {
        library.info("library {}", round);
        library.warn("library {}", round);
        own.debug("own {}", round);
        own.warn("own {}", round);
        library.error("library {}", round, new IllegalStateException());
      }
    }
  }

  /** A program with mlmc's jars on its class path, which prices and logs. */
  static final class Host {
    private Host() {}

    public static void main(String[] arguments) {
      Run.of("price", JOB, "--verbose");
      LoggerFactory.getLogger(Host.class).info("the host's line");
      System.out.println(LoggerFactory.getILoggerFactory().getClass().getSimpleName());
    }
  }

  private Run java(String classPath, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.addAll(
        0,
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            classPath));
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    Process child =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(child.waitFor(120, TimeUnit.SECONDS)).as("it ended").isTrue();
      assertThat(child.exitValue()).as(Files.readString(err)).isZero();
      return new Run(child.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      child.destroyForcibly();
    }
  }

  /** Prices with one option for the JVM, and checks that the output is the result alone. */
  private Run price(String option, String flag) throws Exception {
    Run run = java(CLASS_PATH, option, Main.class.getName(), "price", JOB, "--format=json", flag);
    assertThat(run.digits()).isEqualTo(Run.of("price", JOB, "--format=json").digits());
    return run;
  }

  private String listingClasses() {
    return "-Xlog:class+load:file=\"" + folder.resolve("classes") + "\"";
  }

  private Path usersFile(String level) throws IOException {
    return Files.writeString(folder.resolve("logback.xml"), USERS_FILE.replace("LEVEL", level));
  }

  @Test
  void aPlainCommandLoadsNoClassOfLogback() throws Exception {
    assertThat(price(listingClasses(), "--quiet").err()).isEmpty();
    assertThat(Files.readAllLines(folder.resolve("classes")))
        .anyMatch(line -> line.contains(" org.slf4j.LoggerFactory "))
        .noneMatch(line -> line.contains(" ch.qos.logback."));
  }

  @Test
  void verboseLogsThroughLogback() throws Exception {
    assertThat(price(listingClasses(), "--verbose").err()).startsWith("mlmc: DEBUG Level ");
    assertThat(Files.readAllLines(folder.resolve("classes")))
        .anyMatch(line -> line.contains(" ch.qos.logback.classic.spi.LoggingEvent "));
  }

  @Test
  void theLevelsAreTheSameBeforeAndAfterTheFirstMessage() throws Exception {
    Run run = java(CLASS_PATH, Messages.class.getName());
    assertThat(run.out()).isEmpty();
    assertThat(run.err().lines())
        .containsExactly(
            "mlmc: WARN own 1", "mlmc: ERROR library 1",
            "mlmc: WARN own 2", "mlmc: ERROR library 2");
  }

  @Test
  void verboseReachesLoggersThatWereMadeBefore() throws Exception {
    assertThat(java(CLASS_PATH, Messages.class.getName(), "verbose").err().lines())
        .startsWith("mlmc: WARN library 1", "mlmc: DEBUG own 1", "mlmc: WARN own 1");
  }

  @Test
  void aUsersFileGetsItsDebugMessagesButNotAmongTheResults() throws Exception {
    assertThat(price("-Dlogback.configurationFile=" + usersFile("DEBUG"), "--quiet").err())
        .startsWith("theirs DEBUG Dispatcher Level ")
        .doesNotContain("mlmc: ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"absent.xml", "notes.txt"})
  void aFileThatCannotBeUsedGetsAWarningAndTheDefaults(String name) throws Exception {
    Files.writeString(folder.resolve("notes.txt"), "notes");
    Run run =
        java(
            CLASS_PATH,
            "-Dlogback.configurationFile=" + folder.resolve(name),
            Messages.class.getName());
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(name + " names no XML file", "WARN own").doesNotContain("DEBUG");
  }

  @Test
  void aHostKeepsItsOwnLogback() throws Exception {
    usersFile("INFO");
    Run run = java(CLASS_PATH + File.pathSeparator + folder, Host.class.getName());
    assertThat(run.err()).isEmpty();
    assertThat(run.out().lines())
        .containsExactly("theirs INFO LoggingTest$Host the host's line", "LoggerContext");
  }

  /** The second case is that of spark-submit, which calls the command's main. */
  @Test
  void aHostKeepsAnotherProvider() throws Exception {
    Files.writeString(
        Files.createDirectories(folder.resolve("META-INF/services"))
            .resolve("org.slf4j.spi.SLF4JServiceProvider"),
        "org.slf4j.helpers.NOP_FallbackServiceProvider");
    String classPath =
        Stream.concat(
                Stream.of(CLASS_PATH.split(File.pathSeparator))
                    .filter(entry -> !new File(entry).getName().startsWith("logback-")),
                Stream.of(folder.toString()))
            .collect(Collectors.joining(File.pathSeparator));
    Run host = java(classPath, Host.class.getName());
    assertThat(host.err() + host.out()).isEqualToIgnoringNewLines("NOPLoggerFactory");
    assertThat(java(classPath, Main.class.getName(), "price", JOB, "--verbose").err()).isEmpty();
  }
}
