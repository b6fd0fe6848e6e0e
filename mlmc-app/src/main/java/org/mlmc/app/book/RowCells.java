package org.mlmc.app.book;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Source;
import org.mlmc.app.table.Cells;
import org.mlmc.app.table.ColumnFlag;
import org.mlmc.app.table.Decimals;
import org.mlmc.app.table.OptionSymbol;
import org.mlmc.app.table.Unit;
import org.mlmc.core.Registry;

/**
 * Reads the cells of a book's rows.
 *
 * @param name the book's
 */
record RowCells(String name, Columns columns, Cells cells, Holdings holdings) {
  private static final Set<String> POSITION =
      Set.of(Columns.QUANTITY, Columns.UNDERLYING, Columns.MULTIPLIER);

  /** Some vendors write 0.00001 for none. */
  private static final double NO_VOLATILITY = 1e-4;

  /** A row's cells laid over a job: its market, then types, since they decide which keys stay. */
  Source layOver(Source base, Row row, Registry registry) {
    List<String> keys = row.header().keys();
    String written = row.cell(Columns.UNDERLYING);
    Source job =
        Markets.choose(
            base.under(where(row)),
            Markets.has(base, written) ? written : Holdings.underlying(row),
            where(row),
            registry);
    boolean isShares = holdings.isShares(row);
    if (isShares) {
      job = job.replaced(job.job().without("solve").with("option", Holdings.SHARE));
    } else {
      holdings.requireTerms(row, where(row));
      Optional<String> type = Holdings.type(row);
      job =
          type.isEmpty()
              ? job
              : job.with(
                  "option.type", type.get(), where(row, keys.indexOf(Columns.KIND)), registry);
    }
    // A count of days needs the valuation date.
    for (Predicate<String> turn :
        List.<Predicate<String>>of(RowCells::comesFirst, key -> !comesFirst(key))) {
      for (int column = 0; column < keys.size(); column++) {
        String key = keys.get(column);
        boolean isIdle =
            isShares
                && (key.matches("(?:option|solve)\\..*|process\\.volatility")
                    || Cells.isNothing(row.cell(column)));
        if (Columns.isJobKey(key) && !POSITION.contains(key) && turn.test(key) && !isIdle) {
          job = layOver(job, row, column, registry);
        }
      }
    }
    String right = row.header().right();
    job = right.isEmpty() ? job : job.with("option.right", right, where(row), registry);
    Optional<OptionSymbol> symbol = Holdings.symbol(row);
    return Markets.remove(symbol.isEmpty() ? job : layOver(job, row, symbol.get(), registry));
  }

  double quantity(Row row) {
    return cells.number(row.cell(Columns.QUANTITY), where(row) + ": quantity");
  }

  /** The units of the underlying in one contract. */
  double multiplier(Row row) {
    String cell = row.cell(Columns.MULTIPLIER);
    if (!row.header().keys().contains(Columns.MULTIPLIER)
        || (holdings.isShares(row) && (Cells.isNothing(cell) || Decimals.guess(cell) == 0))) {
      return 1;
    }
    double multiplier = cells.number(cell, where(row) + ": multiplier");
    if (multiplier <= 0) {
      throw new BadInputException(
          where(row) + ": multiplier: must be above 0, but is " + Words.quote(cell));
    }
    return multiplier;
  }

  String where(Row row) {
    return name + ":" + row.line();
  }

  String where(Row row, int column) {
    return where(row) + ", column " + (column + 1);
  }

  private static boolean comesFirst(String key) {
    return key.endsWith(".type") || key.equals("valuation-date");
  }

  /** A symbol gives the terms that the row has no cell for. */
  private Source layOver(Source job, Row row, OptionSymbol symbol, Registry registry) {
    Source result = job;
    Map<String, String> terms =
        new TreeMap<>(
            Map.of(
                "right",
                symbol.right(),
                "strike",
                symbol.strike().toPlainString(),
                "maturity",
                symbol.expiry().toString()));
    for (Map.Entry<String, String> term : terms.entrySet()) {
      String key = "option." + term.getKey();
      String own =
          key.equals("option.right") && !row.header().right().isEmpty()
              ? row.header().right()
              : row.cell(key);
      if (!own.isEmpty()) {
        if (disagree(Words.canonical(cells.value(key, own, false, where(row))), term.getValue())) {
          result =
              result.warning(
                  List.of(
                      "its symbol says the "
                          + term.getKey()
                          + " "
                          + term.getValue()
                          + ", but its own cell "
                          + Words.quote(own)
                          + " is taken"));
        }
      } else if (key.equals("option.maturity") && !job.has("valuation-date")) {
        result =
            result.warning(
                List.of(
                    "its symbol's expiry needs a valuation-date, so the base job's maturity is taken"));
      } else {
        result = result.with(key, term.getValue(), where(row), registry);
      }
    }
    return result;
  }

  /** A maturity in years or days cannot be held against a date. */
  private static boolean disagree(String own, String symbols) {
    return Decimals.isNumber(symbols)
        ? Math.abs(Decimals.guess(own) - Decimals.guess(symbols)) > 1e-3
        : !Decimals.isNumber(own) && !own.equals(symbols);
  }

  private Source layOver(Source job, Row row, int column, Registry registry) {
    String key = row.header().key(column);
    String cell = row.cell(column);
    String where = where(row, column);
    String heading = row.header().headings().get(column);
    Unit unit = columns.unit(heading, key);
    boolean isPercent = unit == Unit.PERCENT;
    if (cell.isEmpty()) {
      return job.leftEmpty(key, where);
    }
    if (unit.isTime()) {
      return job.with(
          key,
          cells.time(cell, unit, job.job().tree().get("valuation-date"), where),
          where,
          registry);
    }
    if (cell.startsWith("[") || cell.startsWith("{")) {
      if (isPercent) {
        throw new BadInputException(where + ": a list or a curve cannot be under a heading with %");
      }
      return job.with(key, Source.parse(key, cell, where), where, registry);
    }
    String value = cells.value(key, cell, isPercent, where);
    boolean isVolatility = key.equals("process.volatility");
    if (isVolatility
        && columns.isUsual(heading)
        && !isPercent
        && !value.endsWith("%")
        && Decimals.guess(value) >= LikelyKeys.PERCENT_FROM) {
      throw new BadInputException(
          where
              + ": "
              + Words.quote(cell)
              + " looks like a percentage; if it is one, add "
              + ColumnFlag.toPaste(heading, "volatility:percent"));
    }
    Source laid = job.with(key, value, where, registry);
    if (isVolatility && Decimals.guess(value) < NO_VOLATILITY) {
      return laid.warning(
          List.of(
              "its volatility is "
                  + cell
                  + " under "
                  + Words.quote(heading)
                  + ", as vendors write where they have no quote"));
    }
    return key.equals("option.strike") && (isPercent || value.endsWith("%"))
        ? withRelativeStrike(laid)
        : laid;
  }

  /**
   * A strike in percent is a plain fraction, which is meant only where prices are relative to the
   * spot.
   */
  private static Source withRelativeStrike(Source job) {
    boolean isRelative =
        job.job().tree().get("process") instanceof Map<?, ?> process
            && Decimals.guess(String.valueOf(process.get("spot"))) == 1;
    return isRelative
        ? job
        : job.warning(
            List.of(
                "its strike in percent is read as a plain number, 90% as 0.9, and not as a share of the spot; write it as a price"));
  }
}
