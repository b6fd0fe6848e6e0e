package org.mlmc.app.text;

import java.time.Duration;
import java.util.Locale;
import org.mlmc.core.Monitor;

/** One line on a terminal that shows how far a long run is, and that Ctrl-C cancels it through. */
public final class ProgressLine implements Monitor {
  /** A run that ends sooner needs no progress, and the line would only flicker. */
  private static final long NANOS_BEFORE_SHOWING = 700_000_000;

  /** Ten lines a second look continuous, and cost the run nothing. */
  private static final long NANOS_BETWEEN_LINES = 100_000_000;

  private final Terminal terminal;
  private final boolean shown;
  private long nextLine = System.nanoTime() + NANOS_BEFORE_SHOWING;
  private int width;

  /** A line that is drawn only if it is to be shown. */
  public ProgressLine(Terminal terminal, boolean shown) {
    this.terminal = terminal;
    this.shown = shown;
  }

  @Override
  public void progress(Progress progress) {
    String price =
        Double.isNaN(progress.rmse())
            ? ""
            : Digits.supported(progress.price(), progress.rmse())
                + " +/- "
                + Digits.significant(progress.rmse(), Summary.ERROR_DIGITS)
                + ", ";
    show(price, progress.fraction(), progress.remaining());
  }

  @Override
  public boolean isCancelled() {
    return terminal.cancelled().get();
  }

  /** Shows the fraction that is done and the time that is left, after a prefix. */
  public synchronized void show(String prefix, double fraction, Duration left) {
    if (shown && fraction > 0 && System.nanoTime() - nextLine > 0) {
      nextLine = System.nanoTime() + NANOS_BETWEEN_LINES;
      draw(
          String.format(
              Locale.ROOT,
              "%s%.0f%% done, about %d:%02d left",
              prefix,
              100 * fraction,
              left.toMinutes(),
              left.toSecondsPart()));
    }
  }

  /** Makes room for other output. */
  public synchronized void clear() {
    if (width > 0) {
      draw("");
    }
  }

  private void draw(String line) {
    terminal
        .err()
        .print(
            "\r"
                + line
                + " ".repeat(Math.max(0, width - line.length()))
                + (line.isEmpty() ? "\r" : ""));
    terminal.err().flush();
    width = line.length();
  }
}
