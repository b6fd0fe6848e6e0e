package org.mlmc.app.quotes;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.book.LooseTable;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.quotes.QuoteCells.Field;
import org.mlmc.market.calibration.Calibrator;
import org.mlmc.market.calibration.Quote;

/**
 * Reads quotes as implied volatilities. A row that cannot be used is left out, and a warning says
 * why.
 */
public final class QuoteFile {
  /** If the middle volatility is above this, all are in percent. */
  private static final double PERCENT_FROM = 3;

  /** Beyond so many times the forward or this share of it, the middle strike is no price. */
  private static final double FAR_STRIKE = 5;

  /** If the longest bare maturity is beyond so many years, they are more likely days. */
  private static final double LONGEST = 50;

  private final LooseTable table;
  private final Calibrator market;
  private final List<String> warnings;
  private boolean isPercent;

  private QuoteFile(LooseTable table, Calibrator market, List<String> warnings) {
    this.table = table;
    this.market = market;
    this.warnings = warnings;
  }

  /** The quotes in a file, on the dates and the forwards of a job. */
  public static List<Quote> read(Path path, Calibrator market, List<String> warnings) {
    return new QuoteFile(LooseTable.read(path, QuoteLayout::isData), market, warnings)
        .quotes(path.toString());
  }

  private List<Quote> quotes(String name) {
    List<QuoteCells> all = QuoteLayout.quotes(name, table.rows());
    isPercent =
        middle(
                all.stream()
                    .flatMap(
                        row ->
                            Stream.of(Field.VOLATILITY, Field.ASK_VOLATILITY)
                                .filter(
                                    field ->
                                        LooseTable.isAmount(row.cell(field))
                                            && !row.cell(field).contains("%")
                                            && !row.isPercent(field))
                                .flatMap(
                                    field ->
                                        attempt(() -> number(row, field), new ArrayList<>(), row)
                                            .stream())))
            > PERCENT_FROM;
    if (isPercent) {
      warnings.add(name + ": the volatilities are read as percentages");
    }
    List<String> faults = new ArrayList<>();
    List<Quote> quotes =
        all.stream().flatMap(row -> attempt(() -> quote(row), faults, row).stream()).toList();
    if (quotes.isEmpty()) {
      throw new BadInputException(
          name
              + ": has no quote that can be used"
              + (faults.isEmpty() ? "" : "; the first is " + faults.get(0)));
    }
    double moneyness =
        middle(quotes.stream().map(quote -> quote.strike() / market.forward(quote.maturity())));
    if (moneyness > FAR_STRIKE || moneyness < 1 / FAR_STRIKE) {
      throw new BadInputException(
          name
              + ": its strikes are far from the spot; they must be prices or such as 90%, and in a grid run along the first line, unless its corner says strike");
    }
    if (quotes.stream().anyMatch(quote -> quote.maturity() > LONGEST)) {
      throw new BadInputException(
          name
              + ": has maturities of over "
              + (int) LONGEST
              + " years; if they are days, head their column Days");
    }
    faults.forEach(fault -> warnings.add("left out " + fault));
    return quotes;
  }

  private Quote quote(QuoteCells row) {
    double maturity =
        row.has(Field.MATURITY) || !row.has(Field.DAYS)
            ? market.time(
                table.value("option.maturity", required(row, Field.MATURITY), false, row.where()))
            : number(row, Field.DAYS) / 365;
    double strike =
        row.cell(Field.STRIKE).equalsIgnoreCase("atm")
            ? market.forward(0)
            : row.cell(Field.STRIKE).endsWith("%")
                ? number(row, Field.STRIKE) * market.forward(0)
                : number(row, Field.STRIKE);
    Quote terms =
        new Quote(maturity, strike, 1, row.has(Field.WEIGHT) ? number(row, Field.WEIGHT) : 1);
    return new Quote(maturity, strike, volatility(row, terms), terms.weight());
  }

  private double volatility(QuoteCells row, Quote terms) {
    if (row.has(Field.VOLATILITY)) {
      return volatility(row, Field.VOLATILITY);
    }
    if (row.has(Field.BID_VOLATILITY) && row.has(Field.ASK_VOLATILITY)) {
      return mid(volatility(row, Field.BID_VOLATILITY), volatility(row, Field.ASK_VOLATILITY));
    }
    boolean hasBoth = row.has(Field.BID) && row.has(Field.ASK);
    if (!hasBoth && !row.has(Field.PRICE) && !row.has(Field.LAST)) {
      throw new InvalidJobException(
          "", "has no volatility, no price, and not both a bid and an ask");
    }
    double price =
        hasBoth && !row.has(Field.PRICE)
            ? mid(number(row, Field.BID), number(row, Field.ASK))
            : number(row, row.has(Field.PRICE) ? Field.PRICE : Field.LAST);
    String right =
        Words.canonical(table.value("option.right", row.cell(Field.RIGHT), false, row.where()));
    if (!right.matches("calls?|puts?")) {
      throw new InvalidJobException(
          "right",
          "a price needs call or put, in a column of that name, but has " + Words.quote(right));
    }
    return market.impliedVolatility(
        terms.maturity(), terms.strike(), right.startsWith("call"), price);
  }

  private double volatility(QuoteCells row, Field field) {
    double value = number(row, field);
    return isPercent && !row.cell(field).contains("%") && !row.isPercent(field)
        ? BigDecimal.valueOf(value).movePointLeft(2).doubleValue()
        : value;
  }

  private double number(QuoteCells row, Field field) {
    return Parameter.of(Words.canonical(field.name()), Types.number(), "")
        .check(
            table.value(
                "",
                required(row, field),
                row.isPercent(field) && field != Field.STRIKE,
                row.where()));
  }

  private static String required(QuoteCells row, Field field) {
    if (!row.has(field)) {
      throw new InvalidJobException(
          "", "has no " + Words.canonical(field.name()) + ", or has more cells than headings");
    }
    return row.cell(field);
  }

  private static double mid(double bid, double ask) {
    if (bid <= 0 || ask < bid) {
      throw new InvalidJobException(
          "bid",
          "must be above 0 and at most the ask "
              + Words.quote(ask)
              + ", but is "
              + Words.quote(bid));
    }
    return (bid + ask) / 2;
  }

  private static <T> Optional<T> attempt(Supplier<T> reading, List<String> faults, QuoteCells row) {
    try {
      return Optional.of(reading.get());
    } catch (InvalidJobException e) {
      faults.add(row.where() + ": " + e.getMessage());
    } catch (BadInputException e) {
      faults.add(String.valueOf(e.getMessage()));
    }
    return Optional.empty();
  }

  private static double middle(Stream<Double> values) {
    List<Double> sorted = values.sorted().toList();
    return sorted.isEmpty() ? 0 : sorted.get(sorted.size() / 2);
  }
}
