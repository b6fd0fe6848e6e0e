package org.mlmc.app.quotes;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.quotes.LeftOut.Reason;
import org.mlmc.app.table.Cells;
import org.mlmc.app.table.Chain;
import org.mlmc.market.calibration.Calibrator;
import org.mlmc.market.calibration.ListedOption;
import org.mlmc.market.calibration.Quote;

/**
 * Turns quotes at strikes into volatilities, and leaves out those that say nothing of the market.
 */
final class Listings {
  /** A vendor's volatility below this stands for none. */
  private static final double LEAST_VOLATILITY = 1e-3;

  /**
   * A bid and an ask that are further apart than this share of their volatility only hold a place.
   */
  private static final double WIDEST = 0.5;

  /** What a row says before its value is read. */
  private record Listing(
      QuoteCells row, double maturity, double strike, String right, double weight) {}

  private final QuoteNumbers numbers;
  private final Calibrator market;
  private final Optional<Exercise> exercise;
  private final LeftOut leftOut;
  private final List<Listing> listings;

  /**
   * Whether any row has a bid or an ask, so that a row without is of an option that nobody quotes.
   */
  private final boolean hasPrices;

  private final boolean hasVolatilities;

  /**
   * For each quote that has a vendor's volatility too, the size of the logarithm of their ratio.
   */
  private final List<Double> departures = new ArrayList<>();

  Listings(
      List<QuoteCells> rows,
      QuoteNumbers numbers,
      Calibrator market,
      Optional<Exercise> exercise,
      LeftOut leftOut) {
    this.numbers = numbers;
    this.market = market;
    this.exercise = exercise;
    this.leftOut = leftOut;
    listings =
        rows.stream()
            .flatMap(
                row ->
                    leftOut
                        .attempt(
                            row.where(),
                            () ->
                                numbers.hasExpired(row)
                                    ? leftOut.count(Reason.EXPIRED)
                                    : Optional.of(listing(row)))
                        .stream())
            .toList();
    hasPrices =
        listings.stream()
            .anyMatch(
                own -> !own.right.isEmpty() && own.row.has(Field.BID) && own.row.has(Field.ASK));
    hasVolatilities =
        rows.stream()
            .anyMatch(row -> row.has(Field.BID_VOLATILITY) && row.has(Field.ASK_VOLATILITY));
  }

  /** The options that have prices, in the money too. */
  List<ListedOption> options() {
    LeftOut untold = new LeftOut();
    return listings.stream()
        .flatMap(own -> untold.attempt("", () -> option(own, untold)).stream())
        .toList();
  }

  /**
   * The quotes, in the file's order. One in the money is taken only where the other side has
   * nothing to say.
   */
  List<Quote> quotes() {
    Quote[] quotes = new Quote[listings.size()];
    Set<List<Object>> quoted = new HashSet<>();
    Set<List<Object>> listed = new HashSet<>();
    for (boolean isIn : List.of(false, true)) {
      for (int k = 0; k < quotes.length; k++) {
        Listing own = listings.get(k);
        if (isInTheMoney(own) != isIn) {
          continue;
        }
        List<Object> side = List.of(own.maturity, own.strike < market.forward(own.maturity));
        if (isIn
            && quoted.contains(side)
            && (hasPrices || listed.contains(List.of(own.maturity, own.strike)))) {
          leftOut.count(Reason.IN_THE_MONEY);
          continue;
        }
        quotes[k] = leftOut.attempt(own.row.where(), () -> quote(own)).orElse(null);
        if (!isIn) {
          listed.add(List.of(own.maturity, own.strike));
          if (quotes[k] != null) {
            quoted.add(side);
          }
        }
      }
    }
    List<Quote> taken = Stream.of(quotes).filter(Objects::nonNull).toList();
    // A surface that someone has drawn up has no stale rows.
    return listings.stream().allMatch(own -> own.right.isEmpty())
        ? taken
        : Smiles.withoutStale(taken, leftOut);
  }

  /**
   * How far, as a share, the middle one of the {@link #quotes} lies from the vendor's volatility.
   */
  double departure() {
    return Math.expm1(QuoteNumbers.middle(departures.stream()));
  }

  /**
   * The quotes as release 1.1.0 took them: every row, by a volatility before a price, without
   * weights.
   */
  List<Quote> everyRow() {
    return listings.stream()
        .flatMap(
            own ->
                leftOut
                    .attempt(
                        own.row.where(),
                        () ->
                            released(own)
                                .map(volatility -> Quote.of(own.maturity, own.strike, volatility)))
                    .stream())
        .toList();
  }

  private Optional<Double> released(Listing own) {
    QuoteCells row = own.row;
    if (row.has(Field.VOLATILITY)) {
      return Optional.of(numbers.volatility(row, Field.VOLATILITY));
    }
    if (row.has(Field.BID_VOLATILITY) && row.has(Field.ASK_VOLATILITY)) {
      return sides(row, Field.BID_VOLATILITY, Field.ASK_VOLATILITY, leftOut)
          .map(sides -> (sides[0] + sides[1]) / 2);
    }
    Optional<Double> price =
        row.has(Field.BID) && row.has(Field.ASK) && !row.has(Field.PRICE)
            ? sides(row, Field.BID, Field.ASK, leftOut).map(sides -> (sides[0] + sides[1]) / 2)
            : Optional.of(price(row));
    return price.map(
        middle -> market.impliedVolatility(own.maturity, own.strike, isCall(own), middle));
  }

  private Listing listing(QuoteCells row) {
    double maturity = numbers.maturity(row, market);
    Quote terms =
        new Quote(
            maturity,
            numbers.strike(row, maturity, market),
            1,
            row.has(Field.WEIGHT) ? numbers.number(row, Field.WEIGHT) : 1);
    return new Listing(row, maturity, terms.strike(), numbers.right(row), terms.weight());
  }

  private boolean isInTheMoney(Listing own) {
    return own.right.equals(own.strike < market.forward(own.maturity) ? Chain.CALL : Chain.PUT);
  }

  private Optional<Quote> quote(Listing own) {
    QuoteCells row = own.row;
    Optional<Quote> quote;
    if (!hasPrices && hasVolatilities) {
      quote =
          sides(row, Field.BID_VOLATILITY, Field.ASK_VOLATILITY, leftOut)
              .map(
                  sides ->
                      new Quote(
                          own.maturity,
                          own.strike,
                          (sides[0] + sides[1]) / 2,
                          1,
                          sides[0],
                          sides[1]));
    } else if (!hasPrices && row.has(Field.VOLATILITY)) {
      double volatility = numbers.volatility(row, Field.VOLATILITY);
      quote =
          volatility < LEAST_VOLATILITY
              ? leftOut.count(Reason.PLACEHOLDER)
              : Optional.of(Quote.of(own.maturity, own.strike, volatility));
    } else {
      quote = option(own, leftOut).flatMap(this::quote);
      quote
          .filter(found -> Cells.isAmount(row.cell(Field.VOLATILITY)))
          .flatMap(
              found ->
                  new LeftOut()
                      .attempt(
                          "",
                          () ->
                              Optional.of(
                                  numbers.volatility(row, Field.VOLATILITY) / found.volatility())))
          .filter(ratio -> ratio > LEAST_VOLATILITY)
          .ifPresent(ratio -> departures.add(Math.abs(Math.log(ratio))));
    }
    return quote.flatMap(
        found ->
            found.ask() - found.bid() > WIDEST * found.volatility()
                ? leftOut.count(Reason.PLACEHOLDER)
                : Optional.of(
                    new Quote(
                        own.maturity,
                        own.strike,
                        found.volatility(),
                        own.weight,
                        found.bid(),
                        found.ask())));
  }

  private Optional<Quote> quote(ListedOption option) {
    boolean isBeyondAll =
        option.ask() > option.bid()
            && option.ask() >= (option.isCall() ? market.forward(0) : option.strike());
    return isBeyondAll ? leftOut.count(Reason.PLACEHOLDER) : Optional.of(market.quote(option));
  }

  private Optional<ListedOption> option(Listing own, LeftOut told) {
    QuoteCells row = own.row;
    Optional<double[]> sides =
        hasPrices || (row.has(Field.BID) && row.has(Field.ASK))
            ? sides(row, Field.BID, Field.ASK, told)
            : Optional.of(price(row)).map(price -> new double[] {price, price});
    boolean isAmerican =
        exercise
            .map(Exercise.AMERICAN::equals)
            .orElse(row.cell(Field.EXERCISE).matches("(?i)a|am|amer|american"));
    return sides.map(
        prices ->
            new ListedOption(
                own.maturity, own.strike, isCall(own), isAmerican, prices[0], prices[1]));
  }

  private double price(QuoteCells row) {
    if (!row.has(Field.PRICE) && !row.has(Field.LAST)) {
      throw new InvalidJobException(
          "", "has no volatility, no price, and not both a bid and an ask");
    }
    return Parameter.of("price", Types.number().above(0), "")
        .check(numbers.number(row, row.has(Field.PRICE) ? Field.PRICE : Field.LAST));
  }

  private static boolean isCall(Listing own) {
    if (own.right.isEmpty()) {
      throw new InvalidJobException(
          "right",
          "a price needs call or put, in a column of that name, but has "
              + Words.quote(own.row.cell(Field.RIGHT)));
    }
    return own.right.equals(Chain.CALL);
  }

  private Optional<double[]> sides(QuoteCells row, Field bid, Field ask, LeftOut told) {
    double[] sides =
        Stream.of(bid, ask)
            .mapToDouble(
                field ->
                    !row.has(field)
                        ? 0
                        : bid == Field.BID
                            ? numbers.number(row, field)
                            : numbers.volatility(row, field))
            .toArray();
    return sides[0] <= 0
        ? told.count(Reason.NO_BID)
        : sides[1] <= 0
            ? told.count(Reason.PLACEHOLDER)
            : sides[1] < sides[0] ? told.count(Reason.CROSSED) : Optional.of(sides);
  }
}
