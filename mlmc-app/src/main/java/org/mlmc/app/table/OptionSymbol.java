package org.mlmc.app.table;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A listed option's symbol in the form of the Options Clearing Corporation, such as {@code ORCH
 * 270618C00055000}.
 */
public record OptionSymbol(String root, LocalDate expiry, boolean isCall, BigDecimal strike) {
  /**
   * Eight digits are thousandths. Brokers also write the strike plainly, and put a mark before the
   * root.
   */
  private static final Pattern FORM =
      Pattern.compile(
          "(?:O:|[.-])?([A-Z][A-Z0-9./]{0,5}?) *+(\\d{6}) ?([CP]) ?(\\d{8}|\\d{1,5}(?:\\.\\d{1,3})?)",
          Pattern.CASE_INSENSITIVE);

  private static final int THOUSANDTHS = 8;

  /** The symbol in a cell, if it is one. */
  public static Optional<OptionSymbol> of(String cell) {
    Matcher parts = FORM.matcher(cell);
    try {
      return !parts.matches()
          ? Optional.empty()
          : Optional.of(
              new OptionSymbol(
                  parts.group(1),
                  LocalDate.parse("20" + parts.group(2), DateTimeFormatter.BASIC_ISO_DATE),
                  parts.group(3).equalsIgnoreCase("C"),
                  new BigDecimal(parts.group(4))
                      .movePointLeft(parts.group(4).matches("\\d{" + THOUSANDTHS + "}") ? 3 : 0)));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  /** Call or put. */
  public String right() {
    return isCall ? Chain.CALL : Chain.PUT;
  }

  /** What the option is on. */
  public String underlying() {
    return underlyingOf(root);
  }

  /**
   * What the options of a root are on. The weekly options of some indices have a root of their own.
   */
  public static String underlyingOf(String root) {
    return switch (root) {
      case "SPXW", "NDXP", "RUTW", "VIXW" -> root.substring(0, root.length() - 1);
      default -> root;
    };
  }
}
