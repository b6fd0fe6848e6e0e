package org.mlmc.app.quotes;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mlmc.app.book.LooseTable;

/**
 * The cells of one quote, as they were written.
 *
 * @param where its line, or in a grid its cell
 * @param cells by what they hold; an empty one is left out
 * @param headings of those cells, which may give a unit
 */
record QuoteCells(String where, Map<Field, String> cells, Map<Field, String> headings) {
  /** What a column may hold. */
  @SuppressWarnings("ImmutableEnumChecker") // A pattern is immutable.
  enum Field {
    MATURITY("option.maturity", "t|ttm|tenor|term|time|years|exp|expdate"),
    DAYS("-", "(?:maturity|expiry|tenor)?(?:in)?days(?:to(?:expiry|expiration|maturity))?|dte"),
    STRIKE("option.strike", "k"),
    VOLATILITY(
        "process.volatility",
        "sigma|implied|mid(?:iv|vol|volatility)|(?:iv|vol)mid|(?:mark|black|bs)(?:iv|vol)"),
    BID_VOLATILITY("-", "bid(?:iv|vol|volatility)|(?:iv|vol)bid"),
    ASK_VOLATILITY("-", "(?:ask|offer)(?:iv|vol|volatility)|(?:iv|vol)ask"),
    PRICE(
        "-",
        "(?:option|market|mid|mark|settle|settlement)?price|mid|mark|premium|settle|settlement"),
    LAST("-", "last(?:price|sale)?|ltp|close"),
    BID("-", "bid(?:price)?"),
    ASK("-", "(?:ask|offer)(?:price)?"),
    RIGHT("option.right", "right"),
    WEIGHT("-", "weights?|w");

    private final String key;
    private final Pattern headings;

    Field(String key, String headings) {
      this.key = key;
      this.headings = Pattern.compile(headings);
    }

    static Optional<Field> of(String heading) {
      return Stream.of(values())
          .filter(
              field ->
                  field.key.equals(LooseTable.usualKey(heading))
                      || field.headings.matcher(LooseTable.letters(heading)).matches())
          .findFirst();
    }
  }

  boolean has(Field field) {
    return cells.containsKey(field);
  }

  String cell(Field field) {
    return cells.getOrDefault(field, "");
  }

  boolean isPercent(Field field) {
    return headings.getOrDefault(field, "").contains("%");
  }
}
