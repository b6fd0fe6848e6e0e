package org.mlmc.app.text;

import java.util.Collection;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Lines of CSV in which no text can become a spreadsheet's formula. */
public final class Csv {
  private static final Pattern FORMULA =
      Pattern.compile("[\\t\\r].*|\\s*+[=+\\-@\uff1d\uff0b\uff0d\uff20].*", Pattern.DOTALL);

  private Csv() {}

  /** A record, with its line break. */
  public static String line(Collection<?> cells) {
    return CSVFormat.DEFAULT.format(cells.stream().map(Csv::cell).toArray()) + "\n";
  }

  private static Object cell(Object value) {
    if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? number : "";
    }
    return FORMULA.matcher(value.toString()).matches() ? "'" + value : value;
  }
}
