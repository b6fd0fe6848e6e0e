package org.mlmc.app.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.mlmc.app.plugins.Version;
import org.mlmc.app.text.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Parses a command line, and runs the command that it names. */
@Command(
    name = "mlmc",
    description = "Prices options by multilevel Monte Carlo.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Commands.VersionLine.class,
    footer =
        "%nExit status: 0 all is well; 2 bad input; 3 a result fell short of its tolerance; 1 a fault of the program.")
public final class Commands {
  private Commands() {}

  /** Runs a command, and returns its exit status. */
  public static int run(Terminal terminal, String... arguments) {
    int status =
        PriceCommand.withoutOptions(arguments)
            .map(command -> command.execute(terminal).status())
            .orElseGet(() -> parseAndRun(terminal, arguments));
    terminal.out().flush();
    return status;
  }

  private static int parseAndRun(Terminal terminal, String... arguments) {
    Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
    commands.put("price", PriceCommand::new);
    commands.put("batch", BatchCommand::new);
    commands.put("serve", ServeCommand::new);
    commands.put("calibrate", CalibrateCommand::new);
    commands.put("diagnose", DiagnoseCommand::new);
    commands.put("compare", CompareCommand::new);
    commands.put("list", ListCommand::new);
    if (arguments.length > 0 && commands.containsKey(arguments[0])) {
      commands.keySet().retainAll(Set.of(arguments[0])); // Reading the others' options takes time.
    }
    CommandLine line = new CommandLine(new Commands());
    commands.forEach((name, command) -> line.addSubcommand(name, command.get()));
    line.setOut(terminal.out())
        .setErr(terminal.err())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true);
    line.setExecutionStrategy(
        parsed -> {
          if (CommandLine.printHelpIfRequested(parsed)) {
            return ExitStatus.OK.status();
          }
          if (!parsed.hasSubcommand()) {
            line.usage(terminal.err());
            return ExitStatus.BAD_INPUT.status();
          }
          return ((Subcommand) parsed.subcommand().commandSpec().userObject())
              .execute(terminal)
              .status();
        });
    return line.execute(arguments);
  }

  static final class VersionLine implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"mlmc " + Version.current()};
    }
  }
}
