package org.mlmc.app.cli;

import com.google.inject.Injector;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mlmc.app.book.HistoryFile;
import org.mlmc.app.input.DecimalCommas;
import org.mlmc.app.input.Encodings;
import org.mlmc.app.input.Source;
import org.mlmc.app.output.Terminal;
import org.mlmc.app.quotes.SurfaceFiles;
import org.mlmc.core.Registry;
import picocli.CommandLine;

/** A command that reads jobs, and lays the options over them. */
abstract class ReadingCommand extends Subcommand {
  /**
   * What a job that comes from standard input is called. The files that it names lie in the working
   * folder.
   */
  static final String STANDARD_INPUT = "stdin";

  @CommandLine.Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Lay a HOCON value over the file's. Repeatable.")
  List<String> settings = new ArrayList<>();

  @CommandLine.Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Compute on Apache Spark, such as local[2] or spark://host:7077.")
  final void spark(String master) {
    options.spark = master;
  }

  /** A file with the options laid over it. {@code --threads} takes the place of the file's key. */
  final Source read(Path file, Injector injector) {
    return file.toString().equals("-")
        ? read(Path.of(STANDARD_INPUT), injector.getInstance(Terminal.class)::in, injector)
        : read(file, () -> Files.newInputStream(file), injector);
  }

  final Source read(Path file, Encodings.Bytes content, Injector injector) {
    Registry registry = injector.getInstance(Registry.class);
    List<String> warnings = new ArrayList<>();
    Source source =
        HistoryFile.inline(
            Source.read(file, content, warnings)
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

  final void warn(Terminal terminal, List<String> warnings) {
    if (!options.quiet) {
      warnings.forEach(warning -> terminal.tell("warning: " + warning));
    }
  }
}
