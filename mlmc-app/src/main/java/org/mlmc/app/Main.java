package org.mlmc.app;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.mlmc.app.plugins.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command {@code mlmc}. */
@Command(
    name = "mlmc",
    description = "Prices options by multilevel Monte Carlo.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.VersionLine.class,
    footer =
        "%nExit status: 0 all is well; 2 bad input; 3 a result fell short of its tolerance; 1 a fault of the program.")
public final class Main {
  private static final long SECONDS_TO_STOP = 10;

  private Main() {}

  /**
   * Runs a command and exits: at once if it failed, and otherwise when the calling thread ends.
   * Ctrl-C gives it a little time to print its result so far.
   */
  public static void main(String[] arguments) {
    Terminal terminal =
        new Terminal(
            new PrintWriter(
                new java.io.FileOutputStream(java.io.FileDescriptor.out),
                false,
                StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            Boolean.getBoolean("mlmc.terminal"),
            new AtomicBoolean());
    CountDownLatch done = new CountDownLatch(1);
    AtomicInteger status = new AtomicInteger(Exit.FAULT.status);
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  if (done.getCount() > 0) {
                    terminal.cancelled().set(true);
                    if (Uninterruptibles.awaitUninterruptibly(
                        done, Duration.ofSeconds(SECONDS_TO_STOP))) {
                      Runtime.getRuntime().halt(status.get());
                    }
                  }
                }));
    try {
      status.set(run(terminal, arguments));
    } finally {
      done.countDown();
    }
    if (status.get() != Exit.OK.status) {
      System.exit(status.get());
    }
    exitAfter(Thread.currentThread());
  }

  /**
   * YARN's cluster mode counts a run as failed unless main returns. Yet a thread that a plugin has
   * left running must not keep the process alive.
   */
  private static void exitAfter(Thread caller) {
    Runnable exit =
        () -> {
          Uninterruptibles.joinUninterruptibly(caller);
          System.exit(Exit.OK.status);
        };
    new Thread(exit, "mlmc-exit").start();
  }

  /** Runs a command, and returns its exit status. */
  public static int run(Terminal terminal, String... arguments) {
    Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
    commands.put("price", PriceCommand::new);
    commands.put("batch", BatchCommand::new);
    commands.put("diagnose", DiagnoseCommand::new);
    commands.put("compare", CompareCommand::new);
    commands.put("list", ListCommand::new);
    if (arguments.length > 0 && commands.containsKey(arguments[0])) {
      commands.keySet().retainAll(Set.of(arguments[0])); // Reading the others' options takes time.
    }
    CommandLine line = new CommandLine(new Main());
    commands.forEach((name, command) -> line.addSubcommand(name, command.get()));
    line.setOut(terminal.out())
        .setErr(terminal.err())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true);
    line.setExecutionStrategy(
        parsed -> {
          if (CommandLine.printHelpIfRequested(parsed)) {
            return Exit.OK.status;
          }
          if (!parsed.hasSubcommand()) {
            line.usage(terminal.err());
            return Exit.BAD_INPUT.status;
          }
          return ((Subcommand) parsed.subcommand().commandSpec().userObject())
              .execute(terminal)
              .status;
        });
    int status = line.execute(arguments);
    terminal.out().flush();
    return status;
  }

  static final class VersionLine implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"mlmc " + Version.current()};
    }
  }
}
