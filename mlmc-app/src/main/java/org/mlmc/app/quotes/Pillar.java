package org.mlmc.app.quotes;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mlmc.app.table.Cells;

/**
 * A point of a smile that is quoted by delta.
 *
 * @param size between 0 and 1, or 0 at the money
 */
record Pillar(Kind kind, double size) {
  private static final String KINDS =
      "calls?|puts?|c|p|rr|riskreversal|reversal|bf|fly|butterfly|str|strangle";
  private static final String DELTA = "(?:d|delta|\u03b4)?";
  private static final Pattern LABEL =
      Pattern.compile(
          "("
              + KINDS
              + ")?"
              + DELTA
              + "(-?(?:\\d{1,2}(?:\\.\\d+)?|\\.\\d+))%?"
              + DELTA
              + "("
              + KINDS
              + ")?(?:vol|iv)?");
  private static final Pattern STRADDLE = Pattern.compile("(?:atm|atmdns|dns?)(?:vol|iv)?");

  /** What is quoted there. */
  enum Kind {
    STRADDLE,
    CALL,
    PUT,
    REVERSAL,
    FLY,
    UNSAID
  }

  /** That of a label such as {@code 25D Put}, {@code ATM}, {@code RR10} or {@code -0.25}. */
  static Optional<Pillar> of(String label) {
    String text =
        label
            .toLowerCase(Locale.ROOT)
            .replaceAll("[\\s_()]|(?<=.)-|(?<=[a-z) ])%", "")
            .replace(',', '.');
    if (STRADDLE.matcher(text).matches()) {
      return Optional.of(new Pillar(Kind.STRADDLE, 0));
    }
    Matcher parts = LABEL.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    double number = Double.parseDouble(parts.group(2));
    String word =
        Objects.requireNonNullElse(
            parts.group(1), Objects.requireNonNullElse(parts.group(3), number < 0 ? "p" : "?"));
    Kind kind =
        switch (word.charAt(0)) {
          case 'c' -> Kind.CALL;
          case 'p' -> Kind.PUT;
          case 'r' -> Kind.REVERSAL;
          case '?' -> Kind.UNSAID;
          default -> Kind.FLY;
        };
    return number == 0
        ? Optional.empty()
        : Optional.of(new Pillar(kind, Math.abs(number) / (Math.abs(number) < 1 ? 1 : 100)));
  }

  /** Whether a label can be nothing but a delta. */
  static boolean isPlain(String label) {
    return !Cells.isAmount(label)
        && of(label)
            .filter(pillar -> pillar.kind != Kind.STRADDLE && pillar.kind != Kind.UNSAID)
            .isPresent();
  }
}
