package org.mlmc.app.table;

import com.google.common.primitives.Doubles;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;

/**
 * Reads numbers as a spreadsheet writes them. Only {@code 1,234} and {@code 1.234} can be read two
 * ways. They are settled by the file's other numbers, or else refused.
 */
public final class Decimals {
  private static final String TAIL = " ?+%?";

  /** Only a number without thousands separators has one, so 1.000E+03 is a thousand. */
  private static final String EXPONENT = "(?:[eE][+-]?\\d++)?+";

  private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}([.,])\\d{3} ?%?");
  private static final Pattern POINT =
      Pattern.compile(
          "[+-]?(?:[1-9]\\d{0,2}(?:,\\d{3})++(?:\\.\\d*+)?|\\d*+\\.\\d++" + EXPONENT + ")" + TAIL);
  private static final Pattern COMMA =
      Pattern.compile(
          "[+-]?(?:[1-9]\\d{0,2}(?:\\.\\d{3})++(?:,\\d*+)?|\\d*+,\\d++" + EXPONENT + ")" + TAIL);
  private static final Pattern SPACED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[ '\u2019]\\d{3})++(?:[.,]\\d++)?" + TAIL);

  private static final Pattern NUMBER =
      Pattern.compile("[+\\-\u2212]?[.,]?\\d[\\d.,' \u2019]*+" + EXPONENT + TAIL);

  private final char delimiter;
  private boolean seenPoint;
  private boolean seenComma;

  Decimals(char delimiter) {
    this.delimiter = delimiter;
  }

  /** Whether a cell is a number in any of the ways that it may be written. */
  public static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  /** A cell's number with a guess at its decimal mark, never to be priced; NaN if it is none. */
  public static double guess(String cell) {
    String text = ungrouped(cell).replace("%", "").strip();
    boolean comma = text.contains(",") && !POINT.matcher(text).matches();
    Double value =
        Doubles.tryParse(comma ? text.replace(".", "").replace(',', '.') : text.replace(",", ""));
    return value == null ? Double.NaN : value;
  }

  /** Notes which decimal mark a cell shows, if it shows one beyond doubt. */
  public void observe(String cell) {
    String text = ungrouped(cell);
    if (!EITHER.matcher(cell).matches()) {
      seenPoint |= POINT.matcher(text).matches();
      seenComma |= COMMA.matcher(text).matches();
    }
  }

  /** A number with a decimal point and no separators, or else the cell as it is. */
  public String plain(String cell, String where) {
    String text = ungrouped(cell);
    boolean comma = COMMA.matcher(text).matches();
    Matcher either = EITHER.matcher(text);
    if (either.matches()) {
      boolean pointIsDecimal = either.group(1).equals(".") && delimiter != ';' && !seenComma;
      if (!pointIsDecimal
          && (seenPoint == seenComma
              || (delimiter == ',' && seenComma && either.group(1).equals(".")))) {
        throw new BadInputException(
            where
                + ": "
                + Words.quote(cell)
                + " is ambiguous: the mark may be a decimal one or a thousands separator. Write "
                + text.replaceAll("[.,]", "")
                + ", or add a decimal place");
      }
      comma = seenComma;
    } else if (!comma && !POINT.matcher(text).matches()) {
      return text;
    }
    return comma ? text.replace(".", "").replace(',', '.') : text.replace(",", "");
  }

  private static String ungrouped(String cell) {
    String text = cell.replace('\u2212', '-');
    return SPACED.matcher(text).matches() ? text.replaceAll("[ '\u2019]", "") : text;
  }
}
