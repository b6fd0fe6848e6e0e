package org.mlmc.app.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.mlmc.app.logging.Logging;
import org.mlmc.app.text.Terminal;

/** Prices a few small jobs, so that the launcher can archive the classes that a usual run loads. */
public final class TrainingRun {
  private static final String JOB =
      """
      process { type = gbm, spot = 100, rate = 5%, volatility = 0.2 }
      option { type = asian, right = call, strike = 100, maturity = 1 }
      tolerance = 0.005
      """;

  private TrainingRun() {}

  /** Prices the jobs, and prints nothing. */
  public static void main(String[] arguments) throws IOException {
    Logging.install();
    Path job = Files.writeString(Files.createTempFile("mlmc", ".conf"), JOB);
    try {
      Terminal terminal =
          new Terminal(
              InputStream.nullInputStream(),
              new PrintWriter(Writer.nullWriter()),
              new PrintWriter(Writer.nullWriter()),
              false,
              new AtomicBoolean());
      Commands.run(
          terminal,
          "price",
          job.toString(),
          "--set=scheme=milstein",
          "--set=wiener=stratified",
          "--set=estimator=mlmc");
      Commands.run(terminal, "price", job.toString(), "--format=json");
      Commands.run(terminal, "price", job.toString(), "--set=option=lookback");
      Commands.run(terminal, "price", job.toString());
    } finally {
      Files.delete(job);
    }
  }
}
