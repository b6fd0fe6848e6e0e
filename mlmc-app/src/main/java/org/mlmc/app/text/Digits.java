package org.mlmc.app.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as people read them, the same in every locale. */
public final class Digits {
  /** The digits of a value without an error, which leaves out those that rounding has touched. */
  private static final int EXACT_DIGITS = 12;

  /** A relative error that would support more than {@link #EXACT_DIGITS}. */
  private static final double NEGLIGIBLE_ERROR = 1e-11;

  /** Enough to compare a table's rows, and few enough for its columns to fit a terminal. */
  private static final int CELL_DIGITS = 5;

  // Beyond these, zeros are hard to count, and a number is written with an exponent.
  private static final double SMALLEST_PLAIN = 1e-4;
  private static final double LARGEST_PLAIN = 1e15;
  private static final int MOST_PLAIN_DECIMALS = 8;
  private static final int PLAIN_WHOLE_DIGITS = 6;

  private Digits() {}

  /** A value to the place of its error's second digit; to twelve digits if it has no error. */
  public static String supported(double value, double error) {
    if (!Double.isFinite(value)
        || !(error > NEGLIGIBLE_ERROR * Math.abs(value))
        || !Double.isFinite(error)) {
      return significant(value, EXACT_DIGITS);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value)
            .setScale(1 - (int) Math.floor(Math.log10(error)), RoundingMode.HALF_EVEN);
    return (rounded.scale() > MOST_PLAIN_DECIMALS && Math.abs(value) < SMALLEST_PLAIN)
            || Math.abs(value) > LARGEST_PLAIN
        ? String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", value)
        : rounded.toPlainString();
  }

  /** A value to so many digits; a dash if it is not a number. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    return value != 0
            && (Math.abs(value) < SMALLEST_PLAIN
                || Math.abs(value) >= Math.pow(10, Math.max(PLAIN_WHOLE_DIGITS, digits)))
        ? String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", value)
        : rounded.toPlainString();
  }

  /** A cell of a table. */
  public static String cell(Object value) {
    return value instanceof Double number ? significant(number, CELL_DIGITS) : value.toString();
  }
}
