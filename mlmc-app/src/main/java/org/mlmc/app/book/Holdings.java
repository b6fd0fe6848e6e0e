package org.mlmc.app.book;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.table.Cells;
import org.mlmc.app.table.OptionSymbol;

/**
 * Reads the rows of a broker's export: listed options by their symbols, and shares. It observes all
 * rows first.
 */
final class Holdings {
  /** What a share is worth: a call without a strike that ends today. */
  static final Map<String, Object> SHARE =
      Map.of("type", "european", "right", "call", "strike", 0, "maturity", 0);

  private static final Pattern ZERO = Pattern.compile("\\D*+0[0.,]*+\\D*+");
  private static final Pattern SHARES =
      Pattern.compile("(?i)equit(?:y|ies)|(?:common )?(?:stock|share)s?|stk|etfs?|eq");
  private static final Pattern OPTIONS =
      Pattern.compile("(?i)|.*\\boptions?\\b.*|opt\\w{0,3}|calls?|puts?|[cp]");

  /** The headings under which some row has a listed option's symbol. */
  private final Set<String> listed = new HashSet<>();

  private boolean changesJobs;

  void observe(Row row) {
    for (int column : row.header().symbols()) {
      if (OptionSymbol.of(row.cell(column)).isPresent()) {
        listed.add(row.header().headings().get(column));
        changesJobs |=
            Stream.of("option.strike", "option.maturity").anyMatch(key -> row.cell(key).isEmpty())
                || (row.cell("option.right") + row.header().right()).isEmpty();
      }
    }
    changesJobs |= isShares(row);
  }

  /** Whether any row has a symbol. */
  boolean hasSymbols() {
    return !listed.isEmpty();
  }

  /** Whether a row's job is another than its cells alone would give. */
  boolean changesJobs() {
    return changesJobs;
  }

  static Optional<OptionSymbol> symbol(Row row) {
    return row.header().symbols().stream()
        .flatMap(column -> OptionSymbol.of(row.cell(column)).stream())
        .findFirst();
  }

  /** The name of a row's underlying; empty if it has none. */
  static String underlying(Row row) {
    String own = row.cell(Columns.UNDERLYING);
    return (own.isEmpty() ? symbol(row) : OptionSymbol.of(own))
        .map(OptionSymbol::underlying)
        .orElse(own);
  }

  /**
   * Whether a row has no term of an option, and says that it is of shares or has a plain name where
   * others have symbols.
   */
  boolean isShares(Row row) {
    Header header = row.header();
    boolean isSaid =
        header.kinds().stream().anyMatch(column -> SHARES.matcher(row.cell(column)).matches())
            && (header.keys().contains("option.strike")
                || header.keys().contains(Columns.QUANTITY));
    boolean isPlain =
        header.symbols().stream()
            .anyMatch(
                column ->
                    listed.contains(header.headings().get(column))
                        && !header.key(column).equals(Columns.ID)
                        && row.cell(column).matches("[A-Z][A-Z./]{0,6}"));
    return (isSaid || isPlain)
        && symbol(row).isEmpty()
        && header.right().isEmpty()
        && Stream.of("option.strike", "option.maturity", "option.right")
            .map(row::cell)
            .allMatch(
                cell ->
                    Cells.isNothing(cell)
                        || ZERO.matcher(cell).matches()
                        || SHARES.matcher(cell).matches());
  }

  /**
   * What a row's kind says beyond that it is an option or shares, which can only be the option's
   * type.
   */
  static Optional<String> type(Row row) {
    return Optional.of(row.cell(Columns.KIND))
        .filter(kind -> !OPTIONS.matcher(kind).matches() && !SHARES.matcher(kind).matches())
        .or(
            () ->
                Stream.of("american", "european")
                    .filter(Words.canonical(row.cell(Columns.KIND))::contains)
                    .findFirst());
  }

  /**
   * Refuses a row that is not of shares, and would take the base job's terms for want of its own.
   */
  void requireTerms(Row row, String where) {
    if (SHARES.matcher(row.cell(Columns.KIND)).matches()
        && symbol(row).isEmpty()
        && Cells.isNothing(row.cell("option.right"))
        && row.header().keys().contains("option.right")) {
      throw new BadInputException(
          where + ": is of shares by its type, but has a strike or an expiry");
    }
    for (int column : row.header().symbols()) {
      if (listed.contains(row.header().headings().get(column))
          && symbol(row).isEmpty()
          && row.cell("option.strike").isEmpty()
          && !row.header().key(column).equals(Columns.ID)) {
        throw new BadInputException(
            where
                + ": "
                + Words.quote(row.cell(column))
                + " is neither a share's name nor an option's symbol such as ORCH270618C00055000, and the row has no strike");
      }
    }
  }
}
