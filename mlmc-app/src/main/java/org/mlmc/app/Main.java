package org.mlmc.app;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.mlmc.app.cli.Commands;
import org.mlmc.app.cli.ExitStatus;
import org.mlmc.app.logging.Logging;
import org.mlmc.app.text.Terminal;

/** The command {@code mlmc}. */
public final class Main {
  /** After Ctrl-C: time to print and save, yet short enough that a stuck plugin cannot hang it. */
  private static final long SECONDS_TO_STOP = 10;

  private Main() {}

  /**
   * Runs a command and exits: at once if it failed, and otherwise when the calling thread ends.
   * Ctrl-C gives it a little time to print its result so far.
   */
  public static void main(String[] arguments) {
    Logging.install();
    Terminal terminal =
        new Terminal(
            System.in,
            new PrintWriter(
                new java.io.FileOutputStream(java.io.FileDescriptor.out),
                false,
                StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            Boolean.getBoolean("mlmc.terminal"),
            new AtomicBoolean());
    CountDownLatch done = new CountDownLatch(1);
    AtomicInteger status = new AtomicInteger(ExitStatus.FAULT.status());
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
      status.set(Commands.run(terminal, arguments));
    } finally {
      done.countDown();
    }
    if (status.get() != ExitStatus.OK.status()) {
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
          System.exit(ExitStatus.OK.status());
        };
    new Thread(exit, "mlmc-exit").start();
  }
}
