package org.mlmc.app.cli;

import com.google.inject.Injector;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.mlmc.app.history.HistoryFiles;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.DecimalCommas;
import org.mlmc.app.input.Source;
import org.mlmc.app.quotes.Selection;
import org.mlmc.app.quotes.SurfaceFiles;
import org.mlmc.app.text.Terminal;
import org.mlmc.core.PluginException;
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

  /** A file with the options laid over it, and the files that it names read. */
  final Source read(Path file, Injector injector) {
    Source parsed =
        file.toString().equals("-")
            ? Source.read(Path.of(STANDARD_INPUT), injector.getInstance(Terminal.class)::in)
            : Source.read(file);
    return completed(parsed, injector);
  }

  /**
   * The same for a job that is parsed. A checkpoint of release 1.1.0 goes on with the job as that
   * release read it.
   */
  final Source completed(Source parsed, Injector injector) {
    Registry registry = injector.getInstance(Registry.class);
    Source source = completed(parsed, registry, Selection.CURRENT);
    Optional<Predicate<Source>> isSaved = saved(injector);
    Source read =
        isSaved
            .filter(test -> savedAs(test, () -> source).isEmpty())
            .flatMap(
                test ->
                    savedAs(
                        test,
                        () ->
                            completed(parsed.withNumbersForNames(), registry, Selection.RELEASED)))
            .map(
                released ->
                    released.warning(
                        List.of(
                            "the checkpoint is of release 1.1.0, so the job is read as then: with every quote, stale ones too, and ids as numbers. Without it, the result may differ")))
            .orElse(source);
    warn(injector.getInstance(Terminal.class), read.warnings());
    return read;
  }

  /** If there is a checkpoint, what tells whether it is of a job. */
  Optional<Predicate<Source>> saved(Injector injector) {
    return Optional.empty();
  }

  /** {@code --threads} takes the place of the file's key. */
  private Source completed(Source parsed, Registry registry, Selection selection) {
    Source laid = parsed.withoutHelpers(keys(registry)).withSettings(settings, registry);
    Source source =
        SurfaceFiles.inline(HistoryFiles.inline(laid), registry, selection)
            .warning(
                settings.stream()
                    .flatMap(setting -> DecimalCommas.warnings(setting, line -> "--set").stream())
                    .toList());
    return options.threads == null ? source : source.with("threads", null, "--threads", registry);
  }

  /** A reading, if the checkpoint is of it. What is wrong with a job is told when it is priced. */
  private static Optional<Source> savedAs(Predicate<Source> isSaved, Supplier<Source> reading) {
    try {
      return Optional.of(reading.get()).filter(isSaved);
    } catch (BadInputException | PluginException e) {
      return Optional.empty();
    }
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
