package org.mlmc.spark;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.mlmc.app.cli.Commands;
import org.mlmc.app.text.Terminal;

/** One command, run in this JVM. */
record Command(int status, String out, String err) {
  /** Runs it under some Spark settings, which are system properties, as spark-submit gives them. */
  static Command run(Map<String, String> settings, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(),
            new PrintWriter(out),
            new PrintWriter(err),
            false,
            new AtomicBoolean());
    settings.forEach(System::setProperty);
    try {
      String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
      return new Command(Commands.run(terminal, words), out.toString(), err.toString());
    } finally {
      settings.keySet().forEach(System::clearProperty);
    }
  }
}
