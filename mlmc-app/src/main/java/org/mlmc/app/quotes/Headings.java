package org.mlmc.app.quotes;

import com.typesafe.config.ConfigUtil;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.quotes.QuoteCells.Heading;
import org.mlmc.app.table.Cells;
import org.mlmc.app.table.ColumnFlag;
import org.mlmc.app.table.Dates;
import org.mlmc.app.table.LooseTable.Line;
import org.mlmc.app.table.OptionSymbol;
import org.mlmc.app.table.Unit;
import org.mlmc.app.table.UsualHeadings;

/**
 * What the headings of a file of quotes mean.
 *
 * @param flags what the user says of some
 * @param isDated whether the job has a valuation date
 */
record Headings(List<ColumnFlag> flags, boolean isDated) {
  /** Of two such columns the first is taken; two of another kind are refused. */
  private static final Set<Field> MAY_REPEAT =
      Set.of(
          Field.PRICE,
          Field.LAST,
          Field.UNDERLYING,
          Field.SYMBOL,
          Field.DATE,
          Field.DELTA,
          Field.MONEYNESS,
          Field.EXERCISE);

  /** The fields that some headings give, and their columns. */
  record Layout(Map<Field, Integer> columns, Map<Field, Heading> headings) {
    /** The cells of a line. */
    Map<Field, String> cells(Line line) {
      Map<Field, String> cells = new EnumMap<>(Field.class);
      columns.forEach((field, column) -> cells.put(field, line.cell(column)));
      cells.values().removeIf(Cells::isNothing);
      return cells;
    }
  }

  Optional<Field> field(String heading) {
    return flag(heading)
        .map(Field::of)
        .orElseGet(() -> heading.startsWith("#") ? Optional.empty() : Field.of(heading));
  }

  Heading heading(String text) {
    return new Heading(text, flag(text).flatMap(ColumnFlag::unit).orElseGet(() -> Unit.of(text)));
  }

  /** The layout of some headings above a line of data. */
  Layout layout(List<String> headings, Line sample, String where) {
    Map<Field, Integer> columns = new EnumMap<>(Field.class);
    IntFunction<Optional<Field>> fields =
        k ->
            OptionSymbol.of(sample.cell(k)).isPresent()
                    && !headings.get(k).equals("#")
                    && flag(headings.get(k)).isEmpty()
                ? Optional.of(Field.SYMBOL)
                : field(headings.get(k));
    for (int k = 0; k < headings.size(); k++) {
      Field field = fields.apply(k).orElse(null);
      Integer other = field == null ? null : columns.putIfAbsent(field, k);
      if (field == null || other == null) {
        continue;
      }
      int order =
          Integer.compare(
              rank(field, headings.get(k), sample.cell(k)),
              rank(field, headings.get(other), sample.cell(other)));
      if (order < 0) {
        columns.put(field, k);
      } else if (order == 0 && !MAY_REPEAT.contains(field)) {
        throw new BadInputException(
            where
                + ": "
                + Words.quote(headings.get(k))
                + " holds the same as an earlier column; "
                + (headings.get(k).equalsIgnoreCase(headings.get(other))
                    ? "head a chain's as Call Bid and Put Bid"
                    : "leave it out with " + toPaste(headings.get(k), ColumnFlag.IGNORE)));
      }
    }
    Map<Field, Heading> read = new EnumMap<>(Field.class);
    columns.forEach((field, column) -> read.put(field, heading(headings.get(column))));
    return new Layout(columns, read);
  }

  /** What gives a heading a key, in a job and in a command. */
  static String toPaste(String heading, String key) {
    return "columns { "
        + ConfigUtil.quoteString(heading)
        + " = "
        + key
        + " } beside file, or "
        + ColumnFlag.toPaste(heading, key)
        + " for calibrate";
  }

  /** The lowest is read. A date is of no use without the day that it is counted from. */
  private int rank(Field field, String heading, String sample) {
    if (flag(heading).isPresent()) {
      return Integer.MIN_VALUE;
    }
    return switch (field) {
      case MATURITY ->
          (Dates.looksLike(sample) ? isDated ? -10 : 10 : 0) + UsualHeadings.rank(heading);
      case RIGHT ->
          sample.matches("(?i)[cp]e?|calls?|puts?")
              ? UsualHeadings.rank(heading)
              : Integer.MAX_VALUE;
      case STRIKE -> Unit.of(heading) == Unit.PERCENT ? 1 : 0;
      case UNDERLYING -> (Cells.isAmount(sample) ? 10 : 0) + UsualHeadings.rank(heading);
      case SYMBOL -> OptionSymbol.of(sample).isPresent() ? 0 : 1;
      case DATE -> UsualHeadings.letters(heading).matches("trade.*|time.*") ? 1 : 0;
      default -> 0;
    };
  }

  private Optional<ColumnFlag> flag(String heading) {
    return flags.stream().filter(flag -> flag.names(heading)).findFirst();
  }
}
