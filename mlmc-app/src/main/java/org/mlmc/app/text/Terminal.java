package org.mlmc.app.text;

import java.io.InputStream;
import java.io.PrintWriter;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Where a command reads and prints, and whether the user has asked it to stop.
 *
 * @param in for jobs
 * @param out for results
 * @param err for progress, warnings and errors
 * @param interactive whether a person is watching {@code err}
 * @param cancelled set by Ctrl-C
 */
public record Terminal(
    InputStream in,
    PrintWriter out,
    PrintWriter err,
    boolean interactive,
    AtomicBoolean cancelled) {
  /** Prints a message, each line after the program's name. */
  public void tell(String message) {
    ControlCharacters.masked(message).lines().forEach(line -> err.println("mlmc: " + line));
    err.flush();
  }
}
