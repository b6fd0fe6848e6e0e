package org.mlmc.app.book;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.table.Decimals;

/**
 * Tells sums and remarks from trades. Both would take the base job's values for their empty cells,
 * and so be priced. It observes all rows first, since each is judged beside the others.
 */
final class NonTrades {
  private static final String SUM =
      "(?:(?:grand|sub|net|overall)[ -]?)?(?:totals?|sum|summe|gesamt|gesamtsumme|totale|totaal)";
  private static final String COUNTED = "(?:trade|row|record|position|option|item|line)s?";

  /** An id that no trade has. */
  private static final Pattern FOOTER =
      pattern(
          "\\W*+(?:"
              + (SUM
                  + "(?:\\W*+| ?[(:=].*| (?:of|for|all) .*|\\W++(?:\\d++ )?"
                  + COUNTED
                  + "\\W*+)")
              + ("|(?:"
                  + COUNTED
                  + " )?count:?|(?:number|no\\.?) of .*|(?:page|rows|records|trades):?)"));

  /** An id that a trade may have too, such as {@code Total SA call}. */
  private static final Pattern MAY_BE_SUM = pattern("(?:.*\\s)?" + SUM + "(?:[\\s:,].*)?");

  private static final Pattern MAY_BE_MEAN = pattern("(?:average|avg|mean)(?:[\\s:.].*)?");

  /** How a remark starts or ends. */
  private static final Pattern REMARK =
      pattern(
          "(?:prepared|generated|printed|exported|created|checked|approved|signed|page|source|notes?"
              + "|end|eof|confidential|disclaimer|copyright|continued|draft|as of|calls|puts)"
              + "(?:[\\s:].*)?|(?:[*(\u00a9]|#(?!\\d)|//|--).*|.*[:.!]|.*: .*|[^\\p{L}\\p{N}]++");

  /** The usual names of the row that is the base job itself. */
  private static final Pattern BASE = pattern("(?:base|baseline|default|reference)(?:\\s\\S++)?");

  private static final Pattern SPACES = Pattern.compile("\\s++");

  /** The words that an id may have where no trade shows how long ids are. */
  private static final int USUAL_WORDS = 2;

  private final Map<Long, String> refusals = new HashMap<>();
  private final ColumnSums all = new ColumnSums();
  private ColumnSums section = new ColumnSums();
  private long table;
  private int mostWords;
  private boolean hasIds;

  /** Whether a row is a title if a header follows it. */
  static boolean mayBeTitle(Row row) {
    return row.fault().isEmpty()
        && row.cells().stream().skip(1).allMatch(String::isEmpty)
        && !Decimals.isNumber(row.cell(0))
        && (row.isShort() || REMARK.matcher(row.cell(0)).matches());
  }

  /** Takes the next row. */
  void observe(Row row) {
    if (row.header().line() != table) {
      table = row.header().line();
      section = new ColumnSums();
    }
    if (isSum(row)) {
      refusals.put(
          row.line(),
          row.id().isEmpty()
              ? "this looks like a row of sums; if it is a trade, give it an id"
              : Words.quote(row.id())
                  + " looks like a row of sums; if it is a trade, give it another id");
      section = new ColumnSums();
    } else if (row.hasValues() && row.fault().isEmpty()) {
      all.add(row);
      section.add(row);
      mostWords = Math.max(mostWords, words(row.id()));
    }
    hasIds |= !row.id().isEmpty();
  }

  /** Why a row is not taken for a trade, once all have been observed. */
  Optional<String> refusal(Row row) {
    if (refusals.containsKey(row.line())) {
      return Optional.of(refusals.get(row.line()));
    }
    if (hasIds && !row.header().hasId()) {
      return Optional.of(
          "its table has no id column and another has, so it may hold settings and not trades;"
              + " give it one, or move its values to the base job");
    }
    if (row.hasValues()) {
      return Optional.empty();
    }
    String text =
        row.id().isEmpty()
            ? row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("")
            : row.id();
    boolean isLong = words(text) > (mostWords == 0 ? USUAL_WORDS : mostWords);
    boolean isRemark =
        REMARK.matcher(text).matches()
            || (hasIds && row.id().isEmpty())
            || (isLong && !BASE.matcher(text).matches());
    return isRemark
        ? Optional.of(
            Words.quote(text)
                + " has no values and looks like a remark; remove the line, or if it is a trade,"
                + " fill in one of its values")
        : Optional.empty();
  }

  private boolean isSum(Row row) {
    String id = row.id();
    if (id.isEmpty()) {
      return (hasIds || row.cells().stream().anyMatch(cell -> FOOTER.matcher(cell).matches()))
          && addsUp(row);
    }
    return FOOTER.matcher(id).matches()
        || (MAY_BE_SUM.matcher(id).matches() && (addsUp(row) || all.hasGap(row)))
        || (MAY_BE_MEAN.matcher(id).matches()
            && all.match(row, DoubleSummaryStatistics::getAverage));
  }

  private boolean addsUp(Row row) {
    return all.match(row, DoubleSummaryStatistics::getSum)
        || section.match(row, DoubleSummaryStatistics::getSum);
  }

  private static int words(String text) {
    return text.isEmpty() ? 0 : (int) SPACES.matcher(text).results().count() + 1;
  }

  private static Pattern pattern(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
  }
}
