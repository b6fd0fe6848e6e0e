package org.mlmc.app.book;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;

/**
 * What {@code --column} says of a heading.
 *
 * @param heading the heading in the book
 * @param key the key that it stands for
 * @param unit percent, days, or empty
 */
record ColumnFlag(String heading, String key, String unit) {
  private static final Pattern FORM = Pattern.compile("(.+)=([^=:]+)(?::(percent|days))?");

  /** The flag as a shell takes it. */
  static String toPaste(String heading, String key) {
    return "--column '" + heading.replace("'", "'\\''") + "=" + key + "'";
  }

  static ColumnFlag parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new BadInputException(
          "--column " + Words.quote(text) + ": must be HEADING=KEY[:percent|:days]");
    }
    return new ColumnFlag(
        parts.group(1), parts.group(2), parts.group(3) == null ? "" : parts.group(3));
  }
}
