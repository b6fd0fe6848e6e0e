package org.mlmc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mlmc.app.checkpoint.Checkpoint;
import org.mlmc.app.input.Source;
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

  /** Starts a command in a JVM of its own, and kills it once its checkpoint holds a record. */
  private void killMidRun(Path checkpoint, String record, List<String> arguments) throws Exception {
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
      assertThat(price(checkpoint).err()).contains("in use by another run");
    } finally {
      child.destroyForcibly().waitFor();
    }
  }

  private void assertResumes(String record, String... arguments) throws Exception {
    Path checkpoint = folder.resolve("saved");
    killMidRun(checkpoint, record, List.of(arguments));
    Run resumed =
        Run.of(
            Stream.concat(Stream.of(arguments), Stream.of("--checkpoint=" + checkpoint)).toArray());
    assertThat(resumed.status()).isZero();
    assertThat(resumed.digits()).isEqualTo(Run.of((Object[]) arguments).digits());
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
            Path.of("src/test/resources/asian-version-1.checkpoint"), folder.resolve("saved"));
    Registry registry = Registry.load();
    ResolvedJob job = registry.resolve(Source.read(Path.of(JOB)).job());
    AtomicLong sampled = new AtomicLong();
    Backend counting =
        round -> {
          round.spans().forEach(span -> sampled.addAndGet(span.cost()));
          round.runLocally();
        };
    try (Pricer pricer = Pricer.builder().backend(counting).build();
        Checkpoint saved = Checkpoint.open(checkpoint, job.identity(), row -> {}, warning -> {})) {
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
  void aSaveThatFailsKeepsTheLastGoodCheckpoint() throws IOException {
    Path file = folder.resolve("saved");
    List<String> warnings = Collections.synchronizedList(new ArrayList<>());
    String good;
    try (Checkpoint saved = Checkpoint.open(file, "job", row -> {}, warnings::add)) {
      good = Files.readString(file);
      Files.createDirectories(folder.resolve("saved.tmp/in the way"));
      saved.finish(0, "{}");
    }
    assertThat(warnings).singleElement().asString().contains("cannot be saved");
    assertThat(file).hasContent(good);
  }
}
