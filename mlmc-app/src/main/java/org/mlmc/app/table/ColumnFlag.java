package org.mlmc.app.table;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;

/**
 * What {@code --column} says of a heading.
 *
 * @param heading the heading in the file
 * @param key the key that it stands for, or {@link #IGNORE}
 * @param unit empty if the heading is to say
 */
public record ColumnFlag(String heading, String key, Optional<Unit> unit) {
  /** The key of a column that is not to be read. */
  public static final String IGNORE = "ignore";

  private static final Pattern FORM =
      Pattern.compile("(.+)=([^=:]+)(?::(percent|days|weeks|months))?");

  /** The flag as a shell takes it. */
  public static String toPaste(String heading, String key) {
    return "--column '" + heading.replace("'", "'\\''") + "=" + key + "'";
  }

  /** Reads HEADING=KEY, with any unit after a colon. */
  public static ColumnFlag parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new BadInputException(
          "--column " + Words.quote(text) + ": must be HEADING=KEY[:percent|:days|:weeks|:months]");
    }
    return new ColumnFlag(
        parts.group(1), parts.group(2), Optional.ofNullable(parts.group(3)).map(Unit::of));
  }

  /** Whether it is about a heading, whatever the case and the spaces. */
  public boolean names(String other) {
    return Words.canonical(heading.replaceAll("\\s++", " "))
        .equals(Words.canonical(other.replaceAll("\\s++", " ")));
  }
}
