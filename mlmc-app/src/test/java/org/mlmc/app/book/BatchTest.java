package org.mlmc.app.book;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.app.input.Source;
import org.mlmc.app.plugins.Cluster;
import org.mlmc.app.result.Outcome;
import org.mlmc.app.result.Priced;
import org.mlmc.core.Job;
import org.mlmc.core.Pricer;

class BatchTest {
  private static final int ROWS = 12;

  /** Two cores until it first answers, which takes a while, and then a given number. */
  private static final class GrowingCluster implements Cluster {
    private final Executor later = CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS);
    private final int atStart;
    private final int atWork;
    private volatile int cores = 2;
    int rowsTaken;

    GrowingCluster(int atStart, int atWork) {
      this.atStart = atStart;
      this.atWork = atWork;
    }

    @Override
    public int cores() {
      return cores;
    }

    @Override
    public CompletableFuture<Void> started() {
      return CompletableFuture.runAsync(() -> cores = atStart, later);
    }

    @Override
    public void price(
        List<Map<String, Object>> jobs,
        ObjIntConsumer<Outcome> results,
        Consumer<Throwable> failure) {
      rowsTaken += jobs.size();
      later.execute(
          () -> {
            cores = atWork;
            try (Pricer pricer = Pricer.create()) {
              for (int k = 0; k < jobs.size(); k++) {
                results.accept(Priced.of(pricer.price(Job.of(jobs.get(k)))), k);
              }
            }
          });
    }

    @Override
    public void run(Round round) {
      round.runLocally();
    }

    @Override
    public void close() {}
  }

  @ParameterizedTest
  @CsvSource({"2,2,12", "100,100,0", "2,100,4"})
  void rowsAreSentWholeOnlyWhileTheyFillTheCluster(
      int atStart, int atWork, int sentWhole, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("book.csv"), "strike\n" + "90\n".repeat(ROWS));
    Source base = Source.read(Path.of("../config/book.conf"));
    List<Long> lines = new ArrayList<>();
    try (GrowingCluster cluster = new GrowingCluster(atStart, atWork);
        Pricer pricer = Pricer.builder().backend(cluster).build();
        Book book = new Book(file, pricer.registry(), BookOptions.NONE, base)) {
      new Batch(pricer, Runnable::run, 1, Optional.of(cluster), () -> false)
          .run(
              book,
              base,
              0,
              Optional.empty(),
              row -> row.outcome() instanceof Priced && lines.add(row.line()));
      assertThat(cluster.rowsTaken).isEqualTo(sentWhole);
    }
    assertThat(lines).hasSize(ROWS).isSorted();
  }
}
