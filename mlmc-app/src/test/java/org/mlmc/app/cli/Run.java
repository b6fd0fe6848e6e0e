package org.mlmc.app.cli;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import org.mlmc.app.json.JsonObject;
import org.mlmc.app.text.Terminal;

/** One command, run in this JVM. */
public record Run(int status, String out, String err) {
  public static final String PROCESS =
      "process { type = gbm, spot = 100, rate = 0.05, volatility = 0.2 }\n";
  public static final String CALL =
      PROCESS
          + "option { type = european, right = call, strike = 100, maturity = 1 }\ntolerance = 0.01\n";

  /** Runs a command to its end. */
  public static Run of(Object... arguments) {
    return until(new AtomicBoolean(), arguments);
  }

  /** Runs a command until the flag is set. */
  public static Run until(AtomicBoolean cancelled, Object... arguments) {
    return with(InputStream.nullInputStream(), cancelled, arguments);
  }

  /** Runs a command on a standard input. */
  public static Run reading(String input, Object... arguments) {
    return with(
        new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
        new AtomicBoolean(),
        arguments);
  }

  private static Run with(InputStream in, AtomicBoolean cancelled, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Commands.run(
            new Terminal(in, new PrintWriter(out), new PrintWriter(err, true), false, cancelled),
            Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  /** The output, which must be one object. */
  public JsonObject json() {
    return JsonObject.parse(out);
  }

  /** The output without what the clock and the file's name put in it. */
  public String digits() {
    return out.replaceAll("\"(seconds|source)\":[^,]+,", "");
  }
}
