package org.mlmc.app.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.app.cli.Run;
import org.mlmc.app.input.Source;
import org.mlmc.app.json.JsonObject;
import org.mlmc.core.Backend;
import org.mlmc.core.Journal;
import org.mlmc.core.Monitor;
import org.mlmc.core.Pricer;
import org.mlmc.core.ResolvedJob;
import org.mlmc.core.Snapshot;
import org.mlmc.core.Span;

/**
 * The jobs of release 1.1.0, and the checkpoints that it left when it was interrupted. A job's JSON
 * file is that release's result without a stop. The book was stopped in its third row.
 */
class VersionOneOneTest {
  private static final Path STORED = Path.of("src/test/resources/version-1.1");

  @TempDir Path folder;

  /** Notes the most samples that a run has taken from each term of a journal. */
  private record Watched(Journal journal, Map<String, Long> taken) implements Journal {
    @Override
    public Optional<Snapshot> find(String term, long samples) {
      Optional<Snapshot> found = journal.find(term, samples);
      found.ifPresent(snapshot -> taken.merge(term, snapshot.samples(), Math::max));
      return found;
    }

    /** Keeps nothing, so that whatever is found was stored. */
    @Override
    public void save(String term, Snapshot snapshot, boolean milestone) {}

    @Override
    public Set<String> terms() {
      return journal.terms();
    }
  }

  private Path copy(String name) throws IOException {
    return Files.copy(
        STORED.resolve(name + ".checkpoint"),
        Files.createTempDirectory(folder, name).resolve(name));
  }

  private static List<String> records(String name, String kind) throws IOException {
    return Files.readAllLines(STORED.resolve(name + ".checkpoint")).stream()
        .filter(line -> line.startsWith(kind + " "))
        .map(line -> line.substring(kind.length() + 1))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"script", "portfolio", "far-call", "barrier", "heston", "american", "history"})
  void aJobGoesOnFromAllItsSamplesToTheReleasesResult(String name) throws IOException {
    Map<String, Long> stored = new HashMap<>();
    for (String record : records(name, "term")) {
      String[] words = record.split(" ");
      stored.merge(words[1], (long) Double.parseDouble(words[2].split(",")[0]), Math::max);
    }
    Path job = STORED.resolve(name + ".conf");
    Path checkpoint = copy(name);
    Map<String, Long> taken = new HashMap<>();
    List<Span> sampled = new ArrayList<>();
    Backend noting =
        round -> {
          sampled.addAll(round.spans());
          round.runLocally();
        };
    try (Pricer pricer = Pricer.builder().backend(noting).build()) {
      ResolvedJob resolved = pricer.registry().resolve(Source.read(job).job());
      try (Checkpoint saved =
          Checkpoint.open(checkpoint, resolved.identity(), List.of(), warning -> {})) {
        pricer.price(resolved, Monitor.none(), new Watched(saved.journal(0), taken));
      }
    }
    assertThat(taken).isNotEmpty().isEqualTo(stored);
    assertThat(sampled)
        .as("the rest, and no stored sample again")
        .anyMatch(span -> stored.containsKey(span.term()))
        .allMatch(span -> span.from() >= stored.getOrDefault(span.term(), 0L));

    Run resumed = Run.of("price", job, "--format=json", "--checkpoint=" + copy(name));
    assertThat(resumed.status()).as(resumed.err()).isZero();
    assertAgrees(
        resumed.json(), JsonObject.parse(Files.readString(STORED.resolve(name + ".json"))));
  }

  /** Each is now planned in another way. Its checkpoint is that of a run to the end. */
  @ParameterizedTest
  @ValueSource(strings = {"legs", "sole-asset", "sole-weight", "euler"})
  void aJobThatHasGainedAFasterMethodKeepsThatOfItsCheckpoint(String name) throws IOException {
    Path job = STORED.resolve(name + ".conf");
    JsonObject released = JsonObject.parse(Files.readString(STORED.resolve(name + ".json")));
    JsonObject resumed = Run.of("price", job, "--format=json", "--checkpoint=" + copy(name)).json();
    Function<JsonObject, List<?>> method =
        result -> Stream.of("scheme", "given").map(result.child("method").tree()::get).toList();
    assertThat(resumed.texts("warnings")).isEmpty();
    assertThat(method.apply(resumed)).isEqualTo(method.apply(released));
    assertAgrees(resumed, released);
    assertThat(resumed.number("price")).isCloseTo(released.number("price"), within(1e-9));
    assertThat(Run.of("price", job, "--format=json").json().number("price"))
        .isNotEqualTo(resumed.number("price"));
  }

  /**
   * That release held a surface's shape while it bumped the market, so its samples of sensitivities
   * are of other numbers.
   */
  @Test
  void samplesOfACorrectedResultAreSetAsideWithAWarning() throws IOException {
    JsonObject result =
        Run.of(
                "price",
                STORED.resolve("smile.conf"),
                "--format=json",
                "--checkpoint=" + copy("smile"))
            .json();
    JsonObject released = JsonObject.parse(Files.readString(STORED.resolve("smile.json")));
    assertThat(result.text("status")).isEqualTo("converged");
    assertThat(result.texts("warnings")).anyMatch(warning -> warning.contains("checkpoint"));
    assertClose(result, released, "price");
  }

  @Test
  void aChainIsReadAsThatReleaseReadItForItsCheckpoint() throws IOException {
    JsonObject result =
        Run.of(
                "price",
                STORED.resolve("chain.conf"),
                "--format=json",
                "--checkpoint=" + copy("chain"))
            .json();
    assertThat(result.texts("warnings")).anyMatch(warning -> warning.contains("release 1.1.0"));
    assertAgrees(result, JsonObject.parse(Files.readString(STORED.resolve("chain.json"))));
  }

  private static void assertAgrees(JsonObject result, JsonObject released) {
    assertThat(result.text("status")).isEqualTo("converged");
    assertThat(result.number("rmse")).isLessThan(released.child("job").number("tolerance"));
    assertClose(result, released, "price");
    for (String group : List.of("greeks", "sensitivities")) {
      if (released.has(group)) {
        for (Object key : released.child(group).tree().keySet()) {
          String name = key.toString();
          assertClose(result.child(group).child(name), released.child(group).child(name), "value");
        }
      }
    }
    for (int leg = 0; released.has("legs") && leg < released.list("legs").size(); leg++) {
      assertClose(result.children("legs").get(leg), released.children("legs").get(leg), "price");
    }
  }

  private static void assertClose(JsonObject found, JsonObject released, String key) {
    assertThat(found.number(key))
        .isCloseTo(released.number(key), within(4 * released.number("rmse")));
  }

  private static List<String> batch(Path checkpoint) {
    Run run =
        Run.of(
            "batch",
            STORED.resolve("book.conf"),
            STORED.resolve("book.csv"),
            "--format=json",
            "--checkpoint=" + checkpoint);
    assertThat(run.status()).as(run.err()).isZero();
    return run.out().lines().toList();
  }

  /** A row that was priced again would have another time. */
  @Test
  void aBookKeepsItsRowsAndFinishesTheOthers() throws IOException {
    List<String> finished =
        records("book", "row").stream().map(record -> record.split(" ", 2)[1]).toList();
    List<String> rows = batch(copy("book"));
    assertThat(rows).hasSize(4);
    assertThat(rows.subList(0, 2)).isEqualTo(finished);
    assertThat(rows.stream().map(JsonObject::parse))
        .allSatisfy(
            row ->
                assertThat(row.number("price"))
                    .isCloseTo(row.number("closedForm"), within(4 * row.number("rmse"))));
    assertGoesOnFromItsSamples(JsonObject.parse(rows.get(2)));
  }

  /** Raising the stored samples by 1 must raise the row's price by their share of its samples. */
  private void assertGoesOnFromItsSamples(JsonObject resumed) throws IOException {
    List<String> raised = new ArrayList<>();
    long stored = 0;
    for (String record : records("book", "term")) {
      RowJournal.Entry entry = RowJournal.Entry.parse(record);
      double[][] tallies = entry.snapshot().toArrays();
      tallies[0][1] += 1;
      raised.add(
          "term " + new RowJournal.Entry(entry.row(), entry.term(), Snapshot.fromArrays(tallies)));
      stored = Math.max(stored, entry.snapshot().samples());
    }
    Path checkpoint = copy("book");
    CheckpointFile file =
        new CheckpointFile(
            checkpoint, records("book", "job").get(0), records("book", "plugins").get(0));
    file.verify();
    file.rewrite(record -> record.startsWith("row "), raised);

    JsonObject row = JsonObject.parse(batch(checkpoint).get(2));
    double share = stored / row.children("levels").get(0).number("samples");
    assertThat(row.number("price") - resumed.number("price")).isCloseTo(share, within(share / 4));
  }
}
