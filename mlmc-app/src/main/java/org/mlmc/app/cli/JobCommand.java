package org.mlmc.app.cli;

import com.google.inject.Injector;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlmc.app.book.HistoryFile;
import org.mlmc.app.checkpoint.Checkpoint;
import org.mlmc.app.input.DecimalCommas;
import org.mlmc.app.input.Source;
import org.mlmc.app.output.Findings;
import org.mlmc.app.output.Printer;
import org.mlmc.app.output.ProgressLine;
import org.mlmc.app.output.Terminal;
import org.mlmc.app.plugins.Plugins;
import org.mlmc.app.quotes.SurfaceFiles;
import org.mlmc.app.report.Report;
import org.mlmc.app.result.Outcome;
import org.mlmc.core.Registry;
import picocli.CommandLine;

/** A command that reads a job file, and can write a report. */
abstract class JobCommand extends Subcommand {
  @CommandLine.Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Lay a HOCON value over the file's. Repeatable.")
  List<String> settings = new ArrayList<>();

  @CommandLine.Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a self-contained report.")
  @Nullable Path reportFile;

  @CommandLine.Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Compute on Apache Spark, such as local[2] or spark://host:7077.")
  final void spark(String master) {
    options.spark = master;
  }

  /** A file with the options laid over it. {@code --threads} takes the place of the file's key. */
  final Source read(Path file, Injector injector) {
    Registry registry = injector.getInstance(Registry.class);
    List<String> warnings = new ArrayList<>();
    Source source =
        HistoryFile.inline(
            Source.read(file, warnings)
                .withoutHelpers(keys(registry))
                .withSettings(settings, registry),
            file);
    source = SurfaceFiles.inline(source, file, registry, warnings);
    settings.forEach(setting -> warnings.addAll(DecimalCommas.warnings(setting, line -> "--set")));
    warn(injector.getInstance(Terminal.class), warnings);
    return options.threads == null ? source : source.with("threads", null, "--threads", registry);
  }

  /** The keys at the top of this command's file. */
  List<String> keys(Registry registry) {
    return Source.jobKeys(registry);
  }

  final Optional<Report> report(String title, @Nullable Path checkpoint, List<Path> files) {
    List<Path> inputs = Stream.concat(files.stream(), Stream.ofNullable(checkpoint)).toList();
    return Optional.ofNullable(reportFile).map(file -> new Report(file, title, inputs));
  }

  static Checkpoint open(Injector injector, Path checkpoint, Object identity) {
    return Checkpoint.open(
        checkpoint,
        identity,
        injector.getInstance(Plugins.class).contents(),
        injector.getInstance(Terminal.class)::tell);
  }

  static void print(
      Injector injector, Findings findings, Optional<Report> report, Consumer<Report> filling) {
    injector.getInstance(ProgressLine.class).clear();
    injector.getInstance(Printer.class).findings(findings);
    report.ifPresent(filling.andThen(Report::save));
  }

  /** Prints a result's warnings. */
  final void warnAbout(Terminal terminal, String label, Outcome outcome) {
    warn(terminal, outcome.warnings().stream().map(warning -> label + ": " + warning).toList());
  }

  final void warn(Terminal terminal, List<String> warnings) {
    if (!options.quiet) {
      warnings.forEach(warning -> terminal.tell("warning: " + warning));
    }
  }
}
