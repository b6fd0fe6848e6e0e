package org.mlmc.app.cli;

import com.google.inject.Injector;
import java.io.PrintStream;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import org.mlmc.app.output.Format;
import org.mlmc.app.output.Printer;
import org.mlmc.app.output.ResultColumns;
import org.mlmc.app.result.RowResult;
import org.mlmc.app.serve.Client;
import org.mlmc.app.serve.Server;
import org.mlmc.app.text.Terminal;
import org.mlmc.core.Greek;
import org.mlmc.core.Pricer;
import picocli.CommandLine.Command;

@Command(
    description =
        "Reads one JSON job per line from standard input, and prints one result per line, in order.")
final class ServeCommand extends ReadingCommand {
  @Override
  Format usualFormat() {
    return Format.JSON;
  }

  @Override
  ExitStatus run(Injector injector) {
    Terminal terminal = injector.getInstance(Terminal.class);
    Printer printer = injector.getInstance(Printer.class);
    Client client = new Client();
    PrintStream usual = System.out;
    System.setOut(System.err); // What a plugin prints is no answer.
    try {
      Server server =
          new Server(
              source -> completed(source, injector),
              injector.getInstance(Pricer.class),
              injector.getInstance(Executor.class),
              options.settings(usualFormat()).threads(),
              () -> terminal.cancelled().get() || client.hasGone());
      printer.beginResults(
          new ResultColumns(RowResult.LABEL_KEY, List.of(Greek.values())).withDetails(key -> true));
      Set<ExitStatus> seen = EnumSet.of(ExitStatus.OK);
      server.run(
          terminal.in(),
          STANDARD_INPUT,
          result -> {
            seen.add(ExitStatus.of(result.outcome()));
            return printer.result(result);
          });
      return seen.stream().reduce(ExitStatus.of(!terminal.cancelled().get()), ExitStatus::and);
    } finally {
      System.setOut(usual);
    }
  }
}
