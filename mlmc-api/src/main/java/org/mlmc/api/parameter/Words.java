package org.mlmc.api.parameter;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** The spelling of names in a job, and the wording of refusals. */
public final class Words {
  private static final int LONGEST_QUOTE = 60;

  private Words() {}

  /** The kebab-case form of a name: {@code Down_Out} gives {@code down-out}. */
  public static String canonical(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
  }

  /** The valid name that is nearest to a mistaken one, by edit distance. */
  public static Optional<String> nearest(String mistaken, Collection<String> valid) {
    String name = canonical(mistaken.substring(0, Math.min(mistaken.length(), LONGEST_QUOTE)));
    return valid.stream()
        .min(Comparator.comparingDouble(v -> distance(name, v) * (v.contains(name) ? 0.1 : 1)));
  }

  /** A value as a message shows it: strings in quotes, whole numbers bare, long values cut. */
  public static String quote(Object value) {
    String text = value.toString();
    if (value instanceof Double number && number == Math.rint(number) && Math.abs(number) < 1e15) {
      text = Long.toString(number.longValue());
    }
    if (text.length() > LONGEST_QUOTE) {
      text = text.substring(0, LONGEST_QUOTE) + "...";
    }
    text = text.replace("\n", "\\n");
    return value instanceof String ? '"' + text + '"' : text;
  }

  static String hint(String mistaken, Collection<String> valid) {
    String name = canonical(mistaken.substring(0, Math.min(mistaken.length(), LONGEST_QUOTE)));
    return nearest(mistaken, valid)
        .map(
            near ->
                near.contains(name)
                        || name.contains(near)
                        || 3 * distance(name, near) <= 2 * Math.max(name.length(), near.length())
                    ? "did you mean " + near + "?"
                    : "it may be " + String.join(", ", valid))
        .orElse("");
  }

  static InvalidJobException refusal(String rule, Object given, String advice) {
    return new InvalidJobException(
        "",
        "must be " + rule + ", but is " + quote(given) + (advice.isEmpty() ? "" : "; " + advice));
  }

  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
