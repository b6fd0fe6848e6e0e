package org.mlmc.app.cli;

import com.google.common.io.Closer;
import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.IOException;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.logging.Logging;
import org.mlmc.app.output.Format;
import org.mlmc.app.plugins.ClusterException;
import org.mlmc.app.result.OutOfMemory;
import org.mlmc.app.text.Terminal;
import org.mlmc.app.wiring.Failures;
import org.mlmc.app.wiring.RunModule;
import org.mlmc.core.PluginException;
import picocli.CommandLine.Mixin;

/** What all commands share: their options, the wiring, and the handling of failures. */
abstract class Subcommand {
  @Mixin final Options options = new Options();

  /** Does the command's work with what the injector provides. */
  abstract ExitStatus run(Injector injector);

  Format usualFormat() {
    return Format.TEXT;
  }

  final ExitStatus execute(Terminal terminal) {
    if (options.verbose) {
      Logging.beVerbose();
    }
    try (Closer closer = Closer.create()) {
      ExitStatus exit =
          run(
              Guice.createInjector(
                  new RunModule(options.settings(usualFormat()), terminal, closer)));
      if (terminal.out().checkError()) {
        terminal.tell("the output could not be written in full");
        return ExitStatus.FAULT;
      }
      return exit;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      Throwable cause = Failures.unwrapped(e);
      if (cause instanceof ClusterException) {
        printFailure(terminal, cause);
        return ExitStatus.FAULT;
      }
      if (cause instanceof BadInputException || cause instanceof PluginException) {
        printFailure(terminal, cause);
        return ExitStatus.BAD_INPUT;
      }
      String advice =
          cause instanceof OutOfMemoryError ? OutOfMemory.ADVICE : "--verbose shows where";
      printFailure(
          terminal,
          new IllegalStateException("a fault of the program: " + cause + "; " + advice, cause));
      return ExitStatus.FAULT;
    }
  }

  final void printFailure(Terminal terminal, Throwable failure) {
    terminal.tell(String.valueOf(failure.getMessage()));
    if (options.verbose) {
      failure.printStackTrace(terminal.err());
    }
  }
}
