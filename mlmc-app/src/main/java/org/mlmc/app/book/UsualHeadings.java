package org.mlmc.app.book;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** What desks and vendors call their columns, whatever the case, spaces and punctuation. */
final class UsualHeadings {
  private static final Map<String, Pattern> KEYS =
      Map.of(
          Columns.ID,
          Pattern.compile("(?:trade|deal|position)(?:id|ref|no|number)|contractsymbol"),
          "option.strike",
          Pattern.compile("strike(?:price)?|exerciseprice"),
          "option.maturity",
          Pattern.compile("(?:timeto|yearsto)?(?:expiry|expiration|maturity)(?:date|years)?"),
          "option.right",
          Pattern.compile("(?:option)?type|cp|pc|call(?:or)?put|put(?:or)?call"),
          "option.type",
          Pattern.compile("(?:exercise|option)?style|exercisetype"),
          "process.spot",
          Pattern.compile("spot|(?:spot|underlying|stock)price|underlying(?:last|value)"),
          "process.volatility",
          Pattern.compile("iv|(?:implied|impl)vol(?:atility)?|volatility"),
          "process.rate",
          Pattern.compile("(?:riskfree|interest)?rate"),
          "process.dividend-yield",
          Pattern.compile("div(?:idend)?yield"));

  private static final Pattern NO_TERM =
      Pattern.compile(
          "(?:bid|ask|offer|mid|last|mark|settle|settlement)(?:price|size|qty|sale)?|ltp|net|(?:total|traded)?volume"
              + "|(?:chng|change)?(?:in)?(?:openint(?:erest)?|oi)|counterparty|cpty|currency|ccy|trader|account|desk|book"
              + "|portfolio|exchange|broker|isin|cusip|delta|gamma|vega|(?:net|percent|pct)?(?:change|chng|chg)"
              + "|inthemoney|itm|moneyness|(?:last)?trade(?:date|time)|premium|pnl");

  private UsualHeadings() {}

  /** The key that a heading usually stands for. */
  static Optional<String> key(String heading) {
    // A bare Vol may be a volume, but not one in percent.
    String letters =
        heading.contains("%") && letters(heading).equals("vol") ? "volatility" : letters(heading);
    return KEYS.entrySet().stream()
        .filter(entry -> entry.getValue().matcher(letters).matches())
        .map(Map.Entry::getKey)
        .findFirst()
        .or(
            () ->
                Optional.of(Columns.QUANTITY)
                    .filter(key -> letters.matches("qty|position|(?:numberof|num)?contracts")))
        .or(
            () ->
                Optional.of(Columns.UNDERLYING)
                    .filter(key -> letters.matches("(?:underlying)?(?:ticker|symbol)|underlier")));
  }

  /** Whether a column plainly holds no term of the job. */
  static boolean holdsNoTerm(String heading) {
    return NO_TERM.matcher(letters(heading)).matches();
  }

  /** Whether a heading is a Greek that is no key, so that theta and rho beside it may be Greeks. */
  static boolean isGreek(String heading) {
    return letters(heading).matches("delta|gamma|vega");
  }

  static String letters(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
