package org.mlmc.app.quotes;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.table.ColumnFlag;
import org.mlmc.app.table.UsualHeadings;

/** What a column of quotes may hold. Its name is its key in {@code --column}. */
@SuppressWarnings("ImmutableEnumChecker") // A pattern is immutable.
enum Field {
  MATURITY(
      "option.maturity",
      "(?:t|ttm|tte|tenor|term|time|years|exp|exdate)(?:in)?(?:years|yrs|days|weeks|months)?"),
  STRIKE("option.strike", "k|strike(?:pct|percent)?(?:of)?spot"),
  MONEYNESS(
      "-",
      "(?:spot|forward|fwd)?(?:log)?(?:forward)?moneyness(?:ks|kf)?(?:in)?(?:pct|percent)?|(?:log|ln)?k[sf]|relativestrike"),
  DELTA("-", "(?:call|put)?delta|pillar"),
  VOLATILITY(
      "process.volatility",
      "sigma|implied|mid(?:iv|vol|volatility)|(?:iv|vol)mid|(?:mark|black|bs)(?:iv|vol)"),
  BID_VOLATILITY("-", "bid(?:iv|vol|volatility)|(?:iv|vol)bid"),
  ASK_VOLATILITY("-", "(?:ask|offer)(?:iv|vol|volatility)|(?:iv|vol)ask"),
  PRICE(
      "-", "(?:option|market|mid|mark|settle|settlement)?price|mid|mark|premium|settle|settlement"),
  LAST("-", "last(?:price|sale)?|ltp|close"),
  BID("-", "(?:best|px)?bid(?:price|px|eod)?"),
  ASK("-", "(?:best|px)?(?:ask|offer)(?:price|px|eod)?"),
  RIGHT("option.right", "right|side"),
  WEIGHT("-", "weight|w"),
  UNDERLYING(
      UsualHeadings.UNDERLYING,
      "name|asset|stock|index|(?:currency|ccy)?pair|underlyingname|actsymbol"),
  SYMBOL("-", "contract(?:symbol|name)?"),
  DATE(
      "-",
      "(?:quote|trade|trading|valuation|asof|data|price|pricing|snapshot|business)?date|asof|timestamp|(?:quote|snapshot)(?:date)?time"),
  EXERCISE("option.type", "exercise");

  /** Those that say where on a smile a quote lies, the surest first. */
  static final List<Field> PLACES = List.of(STRIKE, SYMBOL, MONEYNESS, DELTA);

  /** Those that say what it is worth. */
  static final Set<Field> VALUES =
      Set.of(VOLATILITY, BID_VOLATILITY, ASK_VOLATILITY, PRICE, LAST, BID, ASK);

  private final String key;
  private final Pattern headings;

  Field(String key, String headings) {
    this.key = key;
    this.headings = Pattern.compile(headings);
  }

  /** What a heading usually means. */
  static Optional<Field> of(String heading) {
    String usual = UsualHeadings.key(heading).orElse("");
    return Stream.of(values())
        .filter(
            field ->
                field.key.equals(usual)
                    || UsualHeadings.spellings(UsualHeadings.letters(heading))
                        .anyMatch(field.headings.asMatchPredicate()))
        .findFirst();
  }

  /** What a flag names; empty for a column that is to be ignored. */
  static Optional<Field> of(ColumnFlag flag) {
    Optional<Field> field =
        Stream.of(values())
            .filter(own -> own.toString().equals(flag.key()) || own.key.equals(flag.key()))
            .findFirst()
            .or(() -> of(flag.key()));
    if (field.isEmpty() && !flag.key().equals(ColumnFlag.IGNORE)) {
      throw new BadInputException(
          "the column "
              + Words.quote(flag.heading())
              + ": "
              + Words.quote(flag.key())
              + " must be one of "
              + Stream.of(values()).map(Field::toString).collect(Collectors.joining(", "))
              + " and ignore");
    }
    return field;
  }

  @Override
  public String toString() {
    return Words.canonical(name());
  }
}
