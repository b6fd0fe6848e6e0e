package org.mlmc.app.cli;

import com.google.inject.Injector;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mlmc.app.book.Batch;
import org.mlmc.app.book.Book;
import org.mlmc.app.checkpoint.Checkpoint;
import org.mlmc.app.input.Source;
import org.mlmc.app.output.Format;
import org.mlmc.app.output.Printer;
import org.mlmc.app.output.ProgressLine;
import org.mlmc.app.output.Terminal;
import org.mlmc.app.report.BookSection;
import org.mlmc.app.report.Report;
import org.mlmc.app.result.Failed;
import org.mlmc.app.result.RowResult;
import org.mlmc.core.Registry;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Prices one job for each row of a CSV file, laid over a base job. Prints CSV by default.")
final class BatchCommand extends JobCommand {
  @Parameters(index = "0", paramLabel = "BASE", description = "The base job.")
  Path baseFile = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "BOOK.csv",
      description = "Columns are job keys, and an optional id.")
  Path bookFile = Path.of("");

  @CommandLine.Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Save progress here, and resume from it.")
  @Nullable Path checkpoint;

  @CommandLine.Option(
      names = "--column",
      paramLabel = "HEADING=KEY",
      description = "Read a column as KEY, KEY:percent or maturity:days. Repeatable.")
  List<String> columns = new ArrayList<>();

  private ExitStatus exit = ExitStatus.OK;
  private long rows;

  @Override
  Format usualFormat() {
    return Format.CSV;
  }

  @Override
  ExitStatus run(Injector injector) {
    Terminal terminal = injector.getInstance(Terminal.class);
    Registry registry = injector.getInstance(Registry.class);
    Printer printer = injector.getInstance(Printer.class);
    ProgressLine progress = injector.getInstance(ProgressLine.class);
    Optional<Report> report = report("Book " + bookFile, checkpoint, List.of(baseFile, bookFile));
    BookSection section = new BookSection();
    Source base = read(baseFile, injector);
    try (Book book = new Book(bookFile, registry, columns.toArray(String[]::new))) {
      warn(terminal, book.warnings());
      Batch batch = injector.getInstance(Batch.class);
      printer.beginResults(RowResult.LABEL_KEY, book.greeks(base));

      long start = System.nanoTime();
      Predicate<RowResult> results =
          result -> {
            progress.clear();
            if (result.outcome() instanceof Failed failed) {
              terminal.tell(failed.message());
            }
            warnAbout(terminal, bookFile + ":" + result.line(), result.outcome());
            if (report.isPresent()) {
              section.add(result);
            }
            exit = exit.and(ExitStatus.of(result.outcome()));
            boolean read = printer.result(result);
            double done = (double) ++rows / book.size();
            progress.show(
                "row " + rows + ", ",
                done,
                Duration.ofNanos((long) ((System.nanoTime() - start) * (1 / done - 1))));
            return read;
          };
      try (Checkpoint saved =
          checkpoint == null
              ? null
              : open(injector, checkpoint, List.of(base.job().identity(), book.digest()))) {
        if (saved != null) {
          saved.replay(
              base.job().without("threads").tree(),
              book.reading(base),
              row -> {
                boolean read = results.test(batch.recheck(row, book, base, rows, saved));
                exit = exit.and(ExitStatus.of(read));
              });
        }
        batch.run(book, base, rows, Optional.ofNullable(saved), results);
      } finally {
        progress.clear();
      }
      exit = exit.and(ExitStatus.of(rows == book.size()));
    }
    report.ifPresent(
        page -> {
          page.book(section, base.job().tree());
          page.save();
        });
    return exit;
  }
}
