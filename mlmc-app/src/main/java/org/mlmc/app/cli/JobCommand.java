package org.mlmc.app.cli;

import com.google.inject.Injector;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlmc.app.checkpoint.Checkpoint;
import org.mlmc.app.output.Findings;
import org.mlmc.app.output.Printer;
import org.mlmc.app.plugins.Plugins;
import org.mlmc.app.report.Report;
import org.mlmc.app.result.Outcome;
import org.mlmc.app.text.ProgressLine;
import org.mlmc.app.text.Terminal;
import picocli.CommandLine;

/** A command that reads a job file, and can write a report. */
abstract class JobCommand extends ReadingCommand {
  @CommandLine.Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a self-contained report.")
  @Nullable Path reportFile;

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
}
