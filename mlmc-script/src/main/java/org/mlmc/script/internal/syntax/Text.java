package org.mlmc.script.internal.syntax;

import org.mlmc.api.parameter.InvalidJobException;

/** A script as it was written. A place in it is the index of a character. */
public record Text(String key, String source) {
  public static final String KEY = "script";

  /** A longer line is shown only around the fault. */
  private static final int SHOWN = 100;

  public Text(String source) {
    this(KEY, source);
  }

  /** A refusal that gives the line and the column, and shows the line. */
  public InvalidJobException refusal(int at, String cause) {
    int start = source.lastIndexOf('\n', at - 1) + 1;
    int end = source.indexOf('\n', at) < 0 ? source.length() : source.indexOf('\n', at);
    long line = 1 + source.chars().limit(start).filter(c -> c == '\n').count();
    int from = Math.max(start, Math.min(at - SHOWN / 2, end - SHOWN));
    String shown =
        source.substring(from, Math.min(end, from + SHOWN)).replaceAll("\\p{Cntrl}", " ");
    return new InvalidJobException(
        key,
        "line "
            + line
            + ", column "
            + (at - start + 1)
            + ": "
            + cause
            + "\n    "
            + shown.stripTrailing()
            + "\n    "
            + " ".repeat(at - from)
            + "^");
  }
}
