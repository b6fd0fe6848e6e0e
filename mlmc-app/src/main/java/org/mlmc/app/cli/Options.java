package org.mlmc.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlmc.app.output.Format;
import org.mlmc.app.wiring.RunSettings;
import picocli.CommandLine;

/** The options of every command. */
final class Options {
  @CommandLine.Option(
      names = "--format",
      paramLabel = "text|json|csv",
      description = "How results are printed.")
  @Nullable Format format;

  @CommandLine.Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use; all processors by default. It changes no digit.")
  @Nullable Integer threads;

  @CommandLine.Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "Load the jars in this folder. Repeatable.")
  List<Path> plugins = new ArrayList<>();

  @CommandLine.Option(names = "--quiet", description = "Print no progress and no warnings.")
  boolean quiet;

  @CommandLine.Option(
      names = "--verbose",
      description = "Print each round of sampling, and stack traces.")
  boolean verbose;

  /** Set by the commands that take {@code --spark}. */
  @Nullable String spark;

  RunSettings settings(Format usualFormat) {
    return new RunSettings(
        Objects.requireNonNullElse(format, usualFormat),
        Objects.requireNonNullElse(threads, Runtime.getRuntime().availableProcessors()),
        plugins,
        Optional.ofNullable(spark),
        quiet);
  }
}
