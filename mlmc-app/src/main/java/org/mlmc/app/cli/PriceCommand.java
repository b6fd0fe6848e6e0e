package org.mlmc.app.cli;

import com.google.inject.Injector;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlmc.app.checkpoint.Checkpoint;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Source;
import org.mlmc.app.output.Format;
import org.mlmc.app.output.Printer;
import org.mlmc.app.output.ResultColumns;
import org.mlmc.app.plugins.ClusterException;
import org.mlmc.app.report.Report;
import org.mlmc.app.result.Failed;
import org.mlmc.app.result.FileResult;
import org.mlmc.app.result.OutOfMemory;
import org.mlmc.app.result.Outcome;
import org.mlmc.app.result.Priced;
import org.mlmc.app.text.ProgressLine;
import org.mlmc.app.text.Terminal;
import org.mlmc.app.wiring.JobModule;
import org.mlmc.core.Greek;
import org.mlmc.core.Journal;
import org.mlmc.core.PluginException;
import org.mlmc.core.Pricer;
import org.mlmc.core.Registry;
import org.mlmc.core.ResolvedJob;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Prices each job file in order. A bad file does not stop the others.")
final class PriceCommand extends JobCommand {
  @Parameters(
      paramLabel = "JOB",
      arity = "1..*",
      description = "HOCON or JSON files, or - for standard input.")
  List<Path> files = new ArrayList<>();

  @CommandLine.Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Save progress here, and resume from it. For one job.")
  @Nullable Path checkpoint;

  /**
   * The command, if the arguments are its name and files alone. That spares a short job a sixth of
   * its time, which the parser takes to start.
   */
  static Optional<Subcommand> withoutOptions(String... arguments) {
    if (arguments.length < 2
        || !arguments[0].equals("price")
        || Stream.of(arguments).anyMatch(argument -> argument.startsWith("-"))) {
      return Optional.empty();
    }
    PriceCommand command = new PriceCommand();
    try {
      Stream.of(arguments).skip(1).map(Path::of).forEach(command.files::add);
    } catch (InvalidPathException e) {
      return Optional.empty(); // The parser says what is wrong.
    }
    return Optional.of(command);
  }

  @Override
  ExitStatus run(Injector injector) {
    if (checkpoint != null && files.size() > 1) {
      throw new BadInputException(
          "--checkpoint: holds one job, but "
              + files.size()
              + " were given; mlmc batch can save many");
    }
    Terminal terminal = injector.getInstance(Terminal.class);
    Optional<Report> report = report("Price", checkpoint, files);
    injector.getInstance(Registry.class); // A bad plugin is no fault of any one job.
    Printer printer = injector.getInstance(Printer.class);
    // A table's columns depend on what its jobs ask for, so each file is read once, when either
    // needs it.
    Map<Path, Supplier<Source>> sources = new HashMap<>();
    Function<Path, Supplier<Source>> reader =
        file -> sources.computeIfAbsent(file, key -> readOnce(key, injector));
    ResultColumns columns = new ResultColumns(FileResult.LABEL_KEY, List.of(Greek.values()));
    printer.beginResults(
        options.format == Format.CSV
            ? columns.withDetails(
                key -> files.stream().map(reader).anyMatch(source -> has(source, key)))
            : columns);
    ExitStatus exit = ExitStatus.OK;
    for (Path file : files) {
      if (terminal.cancelled().get()) {
        exit = exit.and(ExitStatus.FELL_SHORT);
        break;
      }
      Supplier<Source> source = reader.apply(file);
      Outcome outcome = price(injector, file, source, terminal);
      sources.remove(file);
      warnAbout(terminal, file.toString(), outcome);
      FileResult result =
          new FileResult(
              file.toString(),
              outcome instanceof Priced ? outcome.warned(source.get().warnings()) : outcome);
      report.ifPresent(page -> page.price(result));
      exit = exit.and(ExitStatus.of(result.outcome()));
      if (!printer.result(result)) {
        break;
      }
    }
    report.ifPresent(Report::save);
    return exit;
  }

  @Override
  Optional<Predicate<Source>> saved(Injector injector) {
    return Optional.ofNullable(checkpoint)
        .filter(Files::isRegularFile)
        .map(
            file ->
                source ->
                    Checkpoint.isOf(
                        file,
                        source
                            .check(() -> injector.getInstance(Registry.class).resolve(source.job()))
                            .identity()));
  }

  /** What gives a file's job, or throws what is wrong with it. */
  private Supplier<Source> readOnce(Path file, Injector injector) {
    try {
      Source source = read(file, injector);
      return () -> source;
    } catch (RuntimeException | OutOfMemoryError e) {
      return () -> {
        throw e;
      };
    }
  }

  private static boolean has(Supplier<Source> source, String key) {
    try {
      return source.get().has(key);
    } catch (RuntimeException | OutOfMemoryError e) {
      return false; // The file's own result says why.
    }
  }

  private Outcome price(Injector injector, Path file, Supplier<Source> reading, Terminal terminal) {
    ProgressLine progress = injector.getInstance(ProgressLine.class);
    try {
      Source source = reading.get();
      ResolvedJob job = JobModule.wire(injector, source);
      try (Checkpoint saved =
          checkpoint == null ? null : open(injector, checkpoint, job.identity())) {
        Journal journal = saved == null ? Journal.none() : saved.journal(0);
        return Priced.of(
            source.check(() -> injector.getInstance(Pricer.class).price(job, progress, journal)));
      } finally {
        progress.clear();
      }
    } catch (BadInputException | PluginException e) {
      ClusterException.rethrowFrom(e);
      RuntimeException named =
          e instanceof PluginException ? new PluginException(file + ": " + e.getMessage(), e) : e;
      printFailure(terminal, named);
      return Failed.of(named);
    } catch (RuntimeException | OutOfMemoryError e) {
      if (!OutOfMemory.caused(e)) {
        throw e;
      }
      Failed failed = OutOfMemory.at(file.toString());
      printFailure(terminal, new IllegalStateException(failed.message(), e));
      return failed;
    }
  }
}
