package org.mlmc.app.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers and users' text as people read them, the same in every locale. */
public final class Digits {
  private Digits() {}

  /** A value to the place of its error's second digit; to twelve digits if it has no error. */
  public static String supported(double value, double error) {
    if (!Double.isFinite(value) || !(error > 1e-11 * Math.abs(value)) || !Double.isFinite(error)) {
      return significant(value, 12);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value)
            .setScale(1 - (int) Math.floor(Math.log10(error)), RoundingMode.HALF_EVEN);
    return (rounded.scale() > 8 && Math.abs(value) < 1e-4) || Math.abs(value) > 1e15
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
            && (Math.abs(value) < 1e-4 || Math.abs(value) >= Math.pow(10, Math.max(6, digits)))
        ? String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", value)
        : rounded.toPlainString();
  }

  /** A cell of a table. */
  public static String cell(Object value) {
    return value instanceof Double number ? significant(number, 5) : value.toString();
  }

  /** Text that cannot steer a terminal. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n]]", "?");
  }
}
