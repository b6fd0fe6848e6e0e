package org.mlmc.app.table;

import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;

/** Turns a book's cells into the text of a job's values, by what the whole file shows. */
public final class Cells {
  /** How the key of a script's term starts. */
  public static final String TERM = "option.terms.";

  private static final Set<String> DATED =
      Set.of("option.maturity", "option.payment", "valuation-date");
  private static final Pattern CURRENCY = Pattern.compile("(?:^|(?<=^-))\\p{Sc} ?| ?\\p{Sc}$");

  private static final Pattern FULL_WIDTH = Pattern.compile("[\uff05\uff08-\uff19]");
  private static final int FULL_WIDTH_OFFSET = 0xfee0;
  private static final Pattern NOTHING =
      Pattern.compile("(?i)|[-.\u2013\u2014]|--|null|none|nan|#?n/?a(?: n/a)?");

  private final Decimals decimals;
  private final Dates dates = new Dates();

  /** The cells of a file with a delimiter, which says something of its decimal mark. */
  public Cells(char delimiter) {
    decimals = new Decimals(delimiter);
  }

  /** Notes how a cell writes numbers and dates. */
  public void observe(String cell) {
    decimals.observe(bare(cell));
    dates.observe(cell);
  }

  /** The value of a cell in a key's column, which may be in percent. */
  public String value(String key, String cell, boolean isPercent, String where) {
    if (key.equals("option.right")) {
      return switch (Words.canonical(cell)) {
        case "c", "ce", "calls" -> "call";
        case "p", "pe", "puts" -> "put";
        default -> cell;
      };
    }
    if (DATED.contains(key) || (key.startsWith(TERM) && Dates.looksLike(cell))) {
      return dates.read(cell, where).map(LocalDate::toString).orElseGet(() -> plain(cell, where));
    }
    String plain = plain(cell, where);
    if (!isPercent || plain.endsWith("%")) {
      return plain;
    }
    try {
      return new BigDecimal(plain).scaleByPowerOfTen(-2).toString();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new BadInputException(where + ": " + Words.quote(cell) + " is no percentage");
    }
  }

  /** Whether a cell is a number, with or without a currency sign or brackets. */
  public static boolean isAmount(String cell) {
    return Decimals.isNumber(bare(cell));
  }

  /** The number in a cell. */
  public double number(String cell, String where) {
    Double number = isAmount(cell) ? Doubles.tryParse(plain(cell, where)) : null;
    if (number == null || !Double.isFinite(number)) {
      throw new BadInputException(where + ": must be a number, but is " + Words.quote(cell));
    }
    return number;
  }

  /**
   * A count of days, weeks or months as a date, or as years where there is no valuation date. Days
   * are calendar days.
   */
  public String time(String cell, Unit unit, @Nullable Object today, String where) {
    try {
      BigDecimal count = new BigDecimal(plain(cell, where));
      return today == null || (unit != Unit.DAYS && count.stripTrailingZeros().scale() > 0)
          ? Double.toString(unit.years(count.doubleValue()))
          : unit.after(LocalDate.parse(today.toString()), count.intValueExact()).toString();
    } catch (NumberFormatException | ArithmeticException | DateTimeException e) {
      throw new BadInputException(
          where
              + ": "
              + Words.quote(cell)
              + " must be a whole number of "
              + unit
              + " after a valid valuation date");
    }
  }

  /** The date in a cell; empty if it is not written as one. */
  public Optional<LocalDate> date(String cell, String where) {
    return dates.read(cell, where);
  }

  /** Whether a cell says that there is no value. */
  public static boolean isNothing(String cell) {
    return NOTHING.matcher(cell).matches();
  }

  private String plain(String cell, String where) {
    return decimals.plain(bare(cell), where);
  }

  /**
   * A number without its currency sign, and with a minus before it for brackets or one behind; or
   * else the cell.
   */
  private static String bare(String cell) {
    String text =
        FULL_WIDTH
            .matcher(cell)
            .replaceAll(wide -> Character.toString(wide.group().charAt(0) - FULL_WIDTH_OFFSET));
    boolean inBrackets = text.startsWith("(") && text.endsWith(")");
    boolean isNegative = inBrackets || text.endsWith("-");
    String inside = isNegative ? text.substring(inBrackets ? 1 : 0, text.length() - 1) : text;
    String number = (isNegative ? "-" : "") + CURRENCY.matcher(inside).replaceFirst("");
    return Decimals.isNumber(number) ? number : cell;
  }
}
