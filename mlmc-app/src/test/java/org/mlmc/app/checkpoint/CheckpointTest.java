package org.mlmc.app.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.app.Main;
import org.mlmc.app.cli.Run;
import org.mlmc.app.input.Source;
import org.mlmc.app.json.JsonObject;
import org.mlmc.app.result.Failed;
import org.mlmc.app.result.RowResult;
import org.mlmc.core.Backend;
import org.mlmc.core.Job;
import org.mlmc.core.Monitor;
import org.mlmc.core.Pricer;
import org.mlmc.core.Registry;
import org.mlmc.core.ResolvedJob;
import org.mlmc.core.Result;

class CheckpointTest {
  private static final String JOB = "../config/asian.conf";

  @TempDir Path folder;

  private Run price(Path checkpoint, String... options) {
    return Run.of(
        Stream.concat(
                Stream.of("price", JOB, "--format=json", "--checkpoint=" + checkpoint),
                Stream.of(options))
            .toArray());
  }

  /**
   * Starts a command in a JVM of its own. Once its checkpoint holds a record, acts and kills it.
   */
  private void killMidRun(Path checkpoint, String record, List<String> arguments, Runnable action)
      throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(arguments);
    command.addAll(List.of("--threads=1", "--checkpoint=" + checkpoint));
    java.lang.Process child =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      while (child.isAlive()
          && !(Files.exists(checkpoint) && Files.readString(checkpoint).contains("\n" + record))) {
        Thread.sleep(20);
      }
      action.run();
    } finally {
      child.destroyForcibly().waitFor();
    }
  }

  private void assertResumes(String record, String... arguments) throws Exception {
    Path checkpoint = folder.resolve("saved");
    killMidRun(checkpoint, record, List.of(arguments), () -> {});
    Run resumed =
        Run.of(
            Stream.concat(Stream.of(arguments), Stream.of("--checkpoint=" + checkpoint)).toArray());
    assertThat(resumed.status()).isZero();
    assertThat(resumed.digits()).isEqualTo(Run.of((Object[]) arguments).digits());
  }

  @Test
  void twoRunsCannotShareAFile() throws Exception {
    Path checkpoint = folder.resolve("saved");
    killMidRun(
        checkpoint,
        "term ",
        List.of("price", JOB, "--set=tolerance=1e-9"),
        () -> assertThat(price(checkpoint).err()).contains("in use by another run"));
  }

  @Test
  void aKilledJobResumesToTheSameDigits() throws Exception {
    assertResumes(
        "term ",
        "price",
        JOB,
        "--format=json",
        "--set=wiener=pseudo-random",
        "--set=tolerance=0.0007");
  }

  @Test
  void aKilledBookLosesAndDoublesNoRow() throws Exception {
    Path book =
        Files.writeString(
            folder.resolve("book.csv"),
            IntStream.range(0, 40)
                .mapToObj(k -> (80 + k) + "\n")
                .collect(Collectors.joining("", "strike\n", "")));
    assertResumes(
        "row ",
        "batch",
        JOB,
        book.toString(),
        "--set=wiener=pseudo-random",
        "--set=tolerance=0.004");
  }

  /** The fixture's samples were taken at tolerance 0.01. */
  @Test
  void versionOneOpensAndATighterToleranceGoesOnFromIt() throws IOException {
    Path checkpoint =
        Files.copy(
            Path.of("src/test/resources/version-1/asian.checkpoint"), folder.resolve("saved"));
    Registry registry = Registry.load();
    ResolvedJob job =
        registry.resolve(Source.read(Path.of("src/test/resources/version-1/asian.conf")).job());
    AtomicLong sampled = new AtomicLong();
    Backend counting =
        round -> {
          round.spans().forEach(span -> sampled.addAndGet(span.cost()));
          round.runLocally();
        };
    try (Pricer pricer = Pricer.builder().backend(counting).build();
        Checkpoint saved = Checkpoint.open(checkpoint, job.identity(), List.of(), warning -> {})) {
      Result same = pricer.price(job, Monitor.none(), saved.journal(0));
      assertThat(sampled).hasValue(0);
      Result tighter =
          pricer.price(
              registry.resolve(Job.of(job.tree()).withTolerance(0.004)),
              Monitor.none(),
              saved.journal(0));
      assertThat(tighter.price()).isCloseTo(5.763088, within(4 * 0.004));
      assertThat(tighter.cost() - sampled.get()).isGreaterThan(same.cost() / 2);
    }
  }

  /**
   * Release 1.0.0 neither conditioned paths nor had an adjoint, and samples of two laws cannot be
   * pooled.
   */
  @ParameterizedTest
  @CsvSource({"heston, conditioning", "weekly, conditioning", "greeks, adjoint"})
  void samplesOfVersionOneAreFinishedUnderTheirOwnLaw(String name, String method)
      throws IOException {
    Path stored = Path.of("src/test/resources/version-1");
    Path checkpoint = Files.copy(stored.resolve(name + ".checkpoint"), folder.resolve("saved"));
    Path job = stored.resolve(name + ".conf");
    Run resumed = Run.of("price", job, "--format=json", "--checkpoint=" + checkpoint);
    assertThat(resumed.status()).isZero();
    assertThat(resumed.digits())
        .isEqualTo(Run.of("price", job, "--format=json", "--set=" + method + "=false").digits())
        .isNotEqualTo(Run.of("price", job, "--format=json").digits());
  }

  @Test
  void aKilledSearchResumesToTheSameDigits() throws Exception {
    assertResumes(
        "term ",
        "price",
        JOB,
        "--format=json",
        "--set=wiener=pseudo-random",
        "--set=tolerance=0.001",
        "--set=solve={ key = option.strike, price = 5 }",
        "--set=sensitivities=all");
  }

  @Test
  void aKilledAmericanResumesToTheSameDigits() throws Exception {
    Path job =
        Files.writeString(
            folder.resolve("put.conf"),
            """
        process { type = gbm, spot = 100, rate = 0.04, volatility = 0.25 }
        option { type = american, right = put, strike = 100, maturity = 1 }
        tolerance = 0.0002
        """);
    assertResumes("term ", "price", job.toString(), "--format=json");
  }

  @Test
  void aFileThatDoesNotFitIsRefusedAndLeftUntouched() throws IOException {
    Path checkpoint = folder.resolve("saved");
    price(checkpoint);
    String good = Files.readString(checkpoint);
    assertThat(price(checkpoint, "--set=seed=2").err()).contains("another job");
    Map.of(
            good.replace("checkpoint 1", "checkpoint 2"),
            "newer mlmc",
            good.replaceFirst("0x1\\.", "0x1.1"),
            "damaged",
            good.substring(0, 200),
            "damaged",
            good.substring(0, good.length() - 1),
            "damaged",
            "notes",
            "not an mlmc checkpoint")
        .forEach(
            (text, reason) -> {
              try {
                Files.writeString(checkpoint, text);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
              assertThat(price(checkpoint).err()).contains(reason);
              assertThat(checkpoint).hasContent(text);
            });
    assertThat(price(folder.resolve("absent/saved")).err()).contains("no such file or folder");
  }

  @Test
  void aSaveThatFailsKeepsTheLastGoodCheckpoint() throws Exception {
    Path file = folder.resolve("saved");
    List<String> warnings = Collections.synchronizedList(new ArrayList<>());
    String good;
    try (Checkpoint saved = Checkpoint.open(file, "job", List.of(), warnings::add)) {
      Files.createDirectories(folder.resolve(".saved.mlmc-draft/in the way"));
      saved.finish(
          0, new RowResult("a", 2, new Failed("long enough to double the file ".repeat(20))));
      while (!Files.readString(file).contains("\nrow ")
          || Files.readString(file).contains("saved 00000000000000")) {
        Thread.sleep(20);
      }
      good = Files.readString(file);
      saved.finish(1, new RowResult("b", 3, new Failed("")));
    }
    assertThat(warnings).singleElement().asString().contains("cannot be saved");
    assertThat(file).hasContent(good);
  }

  @Test
  void recordsThatACrashLeftUncountedAreIgnored() throws IOException {
    Path checkpoint = folder.resolve("saved");
    String digits = price(checkpoint).digits();
    Files.writeString(checkpoint, "term 0 fine=0;coar", StandardOpenOption.APPEND);
    assertThat(price(checkpoint).digits()).isEqualTo(digits);
    assertThat(Files.readString(checkpoint)).endsWith("\n");
  }

  @Test
  void samplesOfOtherPluginsAreRefused() {
    Path file = folder.resolve("saved");
    Checkpoint.open(file, "job", List.of("Payoff.class 1"), warning -> {}).close();
    assertThatThrownBy(() -> Checkpoint.open(file, "job", List.of("Payoff.class 2"), warning -> {}))
        .hasMessageContaining("other plugins");
  }

  /** A resumed row is told from one that was priced again by its time, which is never the same. */
  @Test
  void aBookTakesAnotherToleranceAndKeepsItsRows() throws IOException {
    Path checkpoint = folder.resolve("saved");
    Path book =
        Files.writeString(
            folder.resolve("book.csv"), "strike,wiener\n90,pseudo-random\n110,sobol\n");
    Function<String, Run> batch =
        tolerance ->
            Run.of(
                "batch",
                JOB,
                book,
                "--format=json",
                "--checkpoint=" + checkpoint,
                "--set=tolerance=" + tolerance);
    Run loose = batch.apply("0.005");
    assertThat(Files.readString(checkpoint)).contains("\nterm 0 ").doesNotContain("\nterm 1 ");
    assertThat(batch.apply("0.002").out().lines().map(JsonObject::parse))
        .hasSize(2)
        .allSatisfy(row -> assertThat(row.number("rmse")).isLessThan(0.002));
    assertThat(batch.apply("0.005")).isEqualTo(loose);
  }

  @Test
  void aBookOfVersionOneOpens() throws IOException {
    Path checkpoint =
        Files.copy(
            Path.of("src/test/resources/version-1/book.checkpoint"), folder.resolve("saved"));
    List<String> rows =
        Files.readAllLines(checkpoint).stream()
            .filter(line -> line.startsWith("row "))
            .map(line -> line.split(" ", 3)[2])
            .toList();
    Run run =
        Run.of(
            "batch",
            "src/test/resources/version-1/asian.conf",
            "src/test/resources/version-1/book.csv",
            "--format=json",
            "--checkpoint=" + checkpoint);
    assertThat(run.out().lines().toList()).hasSize(2).isEqualTo(rows);
  }
}
