package org.mlmc.app.table;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What desks and vendors call their columns, whatever the case, spaces and punctuation. */
public final class UsualHeadings {
  /** The key of a row's name. */
  public static final String ID = "id";

  /** That of the number of contracts. */
  public static final String QUANTITY = "quantity";

  /** That of the units of the underlying in one contract. */
  public static final String MULTIPLIER = "multiplier";

  /** That of the underlying's name, or of a listed option's symbol. */
  public static final String UNDERLYING = "underlying";

  private static final String END = "(?:expiry|expiration|expire|maturity|exp|tenor)";
  private static final String COUNT = "(?:days|weeks|months)";

  /** No heading fits two. */
  private static final Map<String, Pattern> KEYS =
      Stream.of(
              Map.entry(
                  ID, "(?:trade|deal|position|option|contract)(?:id|ref|no|number)|contractsymbol"),
              Map.entry(QUANTITY, "qty|position|(?:numberof|num)?contracts"),
              Map.entry(
                  MULTIPLIER,
                  "(?:contract|option)?(?:multiplier|mult)|contractsize|sharespercontract"),
              Map.entry(
                  UNDERLYING,
                  "(?:underlying|option|occ|stock)?(?:ticker|symbol)|underlier|(?:option)?root(?:symbol)?"),
              Map.entry("option.strike", "strike(?:price)?|exerciseprice"),
              Map.entry(
                  "option.maturity",
                  "(?:timeto|yearsto)?(?:expiry|expiration|maturity)(?:date|years)?|"
                      + END
                      + "date|dte|"
                      + (COUNT + "(?:to" + END + ")?|(?:timeto)?" + END + "(?:in)?" + COUNT)),
              Map.entry(
                  "option.right", "(?:option)?type|cp|pc|cpflag|call(?:or)?put|put(?:or)?call"),
              Map.entry("option.type", "(?:exercise|option)?style|exercisetype"),
              Map.entry(
                  "process.spot",
                  "spot|(?:spot|underlying|stock)price|underlying(?:last(?:price)?|value)"),
              Map.entry("process.volatility", "iv|(?:implied|impl)vol(?:atility)?|volatility"),
              Map.entry("process.rate", "(?:riskfree|interest)?rate"),
              Map.entry("process.dividend-yield", "div(?:idend)?yield"))
          .collect(
              Collectors.toUnmodifiableMap(
                  Map.Entry::getKey, entry -> Pattern.compile(entry.getValue())));

  private static final Pattern NO_TERM =
      Pattern.compile(
          "(?:bid|ask|offer|mid|last|mark|settle|settlement)(?:price|size|qty|sale)?|ltp|net|(?:total|traded)?volume"
              + "|(?:chng|change)?(?:in)?(?:openint(?:erest)?|oi)|counterparty|cpty|currency|ccy|trader|account|desk|book"
              + "|portfolio|exchange|broker|isin|cusip|delta|gamma|vega|(?:net|percent|pct)?(?:change|chng|chg)"
              + "|inthemoney|itm|moneyness|(?:last)?trade(?:date|time)|premium|pnl|pl(?:open|day)?|cost(?:basis)?|marketvalue");

  /** What says whether a position is an option or shares. */
  private static final Pattern KIND =
      Pattern.compile("type|(?:security|instrument|asset|product|sec)(?:type|class|category)");

  private static final Pattern WORD =
      Pattern.compile(
          "\\p{Lu}++(?!\\p{Ll})|\\p{Lu}?\\p{Ll}++|\\p{Lu}+?(?=\\p{Lu}\\p{Ll})|\\p{L}|\\p{N}++");

  /** The words that make a heading look like a term, in the order in which they count. */
  private static final List<Map.Entry<String, Pattern>> HINTS =
      Stream.of(
              Map.entry(
                  "",
                  "volume|size|oi|open|change|chg|bid|ask|rank|percentile|distance|name|hist|historical|realized|realised|fx|exchange|fee|usd"),
              Map.entry(ID, "id|ref"),
              Map.entry("process.volatility", "iv|ivol|vol|volatility|sigma|impvol"),
              Map.entry("option.strike", "strike|k"),
              Map.entry(
                  "option.maturity",
                  "expiry|expiration|expires|maturity|exp|exdate|ttm|tte|tenor|t"),
              Map.entry("process.dividend-yield", "dividend|div|q"),
              Map.entry("process.rate", "rate|r|rf"),
              Map.entry("process.spot", "spot|s"),
              Map.entry(QUANTITY, "qty|quantity|lots"),
              Map.entry(MULTIPLIER, "multiplier"))
          .map(hint -> Map.entry(hint.getKey(), Pattern.compile(hint.getValue())))
          .toList();

  private UsualHeadings() {}

  /**
   * The key that one of a heading's words suggests; the empty one if a word shows that it is none.
   */
  public static Optional<String> likelyKey(String heading) {
    List<String> words = words(heading);
    // A single letter means something only by itself.
    return HINTS.stream()
        .filter(
            hint ->
                words.stream()
                    .filter(word -> word.length() > 1 || words.size() == 1)
                    .anyMatch(hint.getValue().asMatchPredicate()))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /**
   * Of two headings with one key, the lower is read: a date before a count, an underlying before a
   * symbol, call or put before a type.
   */
  public static int rank(String heading) {
    String letters = letters(heading);
    if (Unit.of(heading).isTime()
        || letters.matches("(?:option|occ|contract)?symbols?|types?|side|name")) {
      return 3;
    }
    if ((key(heading).isEmpty() && !letters.equals(UNDERLYING))
        || letters.matches("timeto.*|.*years.*|.*root.*|optiontype")) {
      return 2;
    }
    return letters.matches("(?:stock)?(?:ticker|symbol)")
            || (letters.endsWith("s") && !letters.endsWith("contracts"))
        ? 1
        : 0;
  }

  /** The key that a heading usually stands for, also in the plural or with a unit of percent. */
  public static Optional<String> key(String heading) {
    String letters = letters(heading);
    // A bare Vol may be a volume, but not one in percent.
    if (Unit.of(heading) == Unit.PERCENT) {
      letters =
          letters.replaceFirst("(?:in)?(?:pct|percent)$", "").replaceFirst("^vol$", "volatility");
    }
    return spellings(letters)
        .flatMap(
            spelling ->
                KEYS.entrySet().stream()
                    .filter(entry -> entry.getValue().matcher(spelling).matches()))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** Some letters as they are, and then without the ending of a plural. */
  public static Stream<String> spellings(String letters) {
    return Stream.of(letters, letters.replaceFirst("ies$", "y").replaceFirst("(?<=..)s$", ""))
        .distinct();
  }

  /** Whether a column plainly holds no term of the job. */
  public static boolean holdsNoTerm(String heading) {
    return NO_TERM.matcher(letters(heading)).matches();
  }

  /** Whether a column may say that a position is in shares. */
  public static boolean isKind(String heading) {
    return KIND.matcher(letters(heading)).matches();
  }

  /** Whether a heading is a Greek that is no key, so that theta and rho beside it may be Greeks. */
  public static boolean isGreek(String heading) {
    return letters(heading).matches("delta|gamma|vega");
  }

  /**
   * A heading without its case, spaces and punctuation, and without a number before it, as in
   * {@code 4. close}.
   */
  public static String letters(String heading) {
    return heading
        .toLowerCase(Locale.ROOT)
        .replaceFirst("^\\d{1,2}[.)] ", "")
        .replaceAll("[^\\p{L}\\p{N}]", "");
  }

  /** Its words in lower case, however they are joined. */
  public static List<String> words(String heading) {
    return WORD.matcher(heading)
        .results()
        .map(word -> word.group().toLowerCase(Locale.ROOT))
        .toList();
  }
}
