package org.mlmc.app.cli;

import com.google.inject.Injector;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlmc.app.book.Batch;
import org.mlmc.app.book.Book;
import org.mlmc.app.book.BookOptions;
import org.mlmc.app.book.Markets;
import org.mlmc.app.checkpoint.Checkpoint;
import org.mlmc.app.input.Source;
import org.mlmc.app.output.Format;
import org.mlmc.app.output.OutputFile;
import org.mlmc.app.output.Printer;
import org.mlmc.app.output.ResultColumns;
import org.mlmc.app.output.ResultSink;
import org.mlmc.app.output.Totals;
import org.mlmc.app.report.BookSection;
import org.mlmc.app.report.Report;
import org.mlmc.app.result.Failed;
import org.mlmc.app.result.RowResult;
import org.mlmc.app.text.ProgressLine;
import org.mlmc.app.text.Terminal;
import org.mlmc.core.Registry;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Prices one job for each row of a CSV file or a workbook, laid over a base job. Prints CSV by default.")
final class BatchCommand extends JobCommand {
  /** The warnings about the files that each result repeats. */
  private static final int MOST_IN_A_ROW = 10;

  @Parameters(index = "0", paramLabel = "BASE", description = "The base job.")
  Path baseFile = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "BOOK.csv",
      description = "Or BOOK.xlsx. Columns are job keys or their usual names, and an optional id.")
  Path bookFile = Path.of("");

  @CommandLine.Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Save progress here, and resume from it.")
  @Nullable Path checkpoint;

  @CommandLine.Mixin final TableFlags table = new TableFlags();

  @CommandLine.Option(
      names = "--other-columns",
      paramLabel = "keep|ignore",
      description = "Copy unknown columns to the output, or leave out all that hold no term.")
  BookOptions.@Nullable OtherColumns otherColumns;

  @CommandLine.Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write the results to a .csv, .json or .xlsx file.")
  @Nullable Path output;

  private ExitStatus exit = ExitStatus.OK;
  private long rows;

  @Override
  Format usualFormat() {
    return Format.CSV;
  }

  @Override
  List<String> keys(Registry registry) {
    return Stream.concat(super.keys(registry).stream(), Stream.of(Markets.KEY)).toList();
  }

  @Override
  ExitStatus run(Injector injector) {
    Terminal terminal = injector.getInstance(Terminal.class);
    Optional<Report> report =
        report(
            "Book " + bookFile,
            checkpoint,
            Stream.of(baseFile, bookFile, output).filter(Objects::nonNull).toList());
    BookSection section = new BookSection();
    Source base = read(baseFile, injector);

    List<Path> inputs = Stream.of(baseFile, bookFile, checkpoint).filter(Objects::nonNull).toList();
    try (Book book = book(injector, base);
        OutputFile file =
            output == null
                ? null
                : new OutputFile(output, inputs, columns(book, base), book.size())) {
      List<String> doubts =
          Stream.concat(base.warnings().stream(), book.check(base).stream()).toList();
      List<String> warnings = Stream.concat(doubts.stream(), book.warnings().stream()).toList();
      // A table of results is the same however its book was laid out or saved.
      boolean isJson =
          output == null
              ? options.format == Format.JSON
              : output.toString().toLowerCase(Locale.ROOT).endsWith(".json");
      List<String> inEachRow = first(isJson ? warnings : doubts);
      warn(terminal, warnings.subList(base.warnings().size(), warnings.size()));
      ResultSink sink = file == null ? injector.getInstance(Printer.class) : file;
      Totals totals = new Totals(book.greeks(base));
      sink.beginResults(columns(book, base));
      price(
          injector,
          book,
          base,
          result -> {
            totals.add(result);
            if (report.isPresent()) {
              section.add(result);
            }
            return sink.result(result.with(result.outcome().warned(inEachRow)));
          });
      // The totals of a run that was cut short would pass for the book's.
      Totals whole = rows == book.size() ? totals : new Totals(List.of());
      exit = exit.and(ExitStatus.of(rows == book.size()));
      sink.endResults(whole);
      whole.lines().forEach(terminal::tell);
      report.ifPresent(
          page -> {
            page.book(section, whole, warnings, base.job().tree());
            page.save();
          });
    }
    return exit;
  }

  @Override
  Optional<Predicate<Source>> saved(Injector injector) {
    // A pipe can be read only once.
    return Optional.ofNullable(checkpoint)
        .filter(file -> Files.isRegularFile(file) && Files.isRegularFile(bookFile))
        .map(
            file ->
                base -> {
                  try (Book book = book(injector, base)) {
                    return Checkpoint.isOf(file, identity(book, base));
                  }
                });
  }

  private static List<String> first(List<String> warnings) {
    return warnings.size() <= MOST_IN_A_ROW
        ? warnings
        : Stream.concat(
                warnings.stream().limit(MOST_IN_A_ROW),
                Stream.of(
                    "standard error has "
                        + (warnings.size() - MOST_IN_A_ROW)
                        + " more warnings about the files"))
            .toList();
  }

  private static Object identity(Book book, Source base) {
    return List.of(base.job().identity(), book.digest());
  }

  private Book book(Injector injector, Source base) {
    return new Book(
        bookFile,
        injector.getInstance(Registry.class),
        new BookOptions(
            table.columns, Optional.ofNullable(otherColumns), Optional.ofNullable(table.sheet)),
        base);
  }

  private static ResultColumns columns(Book book, Source base) {
    return new ResultColumns(book.greeks(base), book.hasQuantity(), book.copiedHeadings())
        .withDetails(key -> base.has(key) || book.has(key));
  }

  /** Hands on each row's result, from the checkpoint or new, while the reader returns true. */
  private void price(Injector injector, Book book, Source base, Predicate<RowResult> reader) {
    Terminal terminal = injector.getInstance(Terminal.class);
    ProgressLine progress = injector.getInstance(ProgressLine.class);
    Batch batch = injector.getInstance(Batch.class);
    long start = System.nanoTime();
    Predicate<RowResult> results =
        result -> {
          progress.clear();
          if (result.outcome() instanceof Failed failed) {
            terminal.tell(failed.message());
          }
          warnAbout(terminal, bookFile + ":" + result.line(), result.outcome());
          exit = exit.and(ExitStatus.of(result.outcome()));
          boolean read = reader.test(result);
          double done = (double) ++rows / book.size();
          progress.show(
              "row " + rows + ", ",
              done,
              Duration.ofNanos((long) ((System.nanoTime() - start) * (1 / done - 1))));
          return read;
        };
    try (Checkpoint saved =
        checkpoint == null ? null : open(injector, checkpoint, identity(book, base))) {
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
  }
}
