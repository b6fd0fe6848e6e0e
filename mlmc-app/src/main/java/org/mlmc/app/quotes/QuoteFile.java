package org.mlmc.app.quotes;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Curve;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.table.FileKeys;
import org.mlmc.app.table.LooseTable;
import org.mlmc.market.calibration.Calibrator;
import org.mlmc.market.calibration.Delta;
import org.mlmc.market.calibration.ListedOption;
import org.mlmc.market.calibration.ParityForward;
import org.mlmc.market.calibration.Quote;

/**
 * A file's quotes of one underlying on one day. What cannot be used is left out, and a warning says
 * why.
 */
final class QuoteFile {
  /** Beyond so many times the forward or this share of it, the middle strike is no price. */
  private static final double FAR_STRIKE = 5;

  /** If the longest bare maturity is beyond so many years, they are more likely days. */
  private static final double LONGEST = 50;

  /**
   * The share by which a forward may miss parity beyond the spreads, as when the spot was taken a
   * moment later.
   */
  private static final double FORWARD_SLACK = 1e-3;

  /**
   * Volatilities from prices that are further than this share from the vendor's show a mistake in
   * the job or in a unit.
   */
  private static final double DEPARTURE = 0.2;

  private final String name;
  private final List<String> warnings;
  private final Optional<Exercise> exercise;
  private final Optional<Delta> delta;
  private final List<QuoteCells> byStrike;
  private final List<QuoteCells> byDelta;
  private final QuoteNumbers numbers;

  /**
   * Reads a file.
   *
   * @param market the underlying to take if there are several and the keys name none; may be empty
   */
  QuoteFile(
      Path path, FileKeys keys, String market, Optional<LocalDate> today, List<String> warnings) {
    name = path.toString();
    this.warnings = warnings;
    exercise = keys.allowing(List.of("exercise", "delta")).choice("exercise", Exercise.class);
    delta = keys.choice("delta", Delta.class);
    keys.columns().forEach(Field::of);
    LooseTable table = LooseTable.read(path, keys.text("sheet"), QuoteTables::isData, warnings);
    keys.columns().stream()
        .filter(
            flag ->
                table.lines().stream()
                    .flatMap(line -> line.cells().stream())
                    .noneMatch(flag::names))
        .forEach(flag -> warnings.add(name + ": has no column " + Words.quote(flag.heading())));
    List<QuoteTables.Section> sections =
        new QuoteTables(
                new Headings(keys.columns(), today.isPresent()), delta.isPresent(), warnings)
            .read(table.lines());
    if (sections.isEmpty()) {
      throw new BadInputException(
          name
              + ": holds no quotes. A list needs the columns maturity, strike, and implied-volatility, price, or bid and ask;"
              + " columns { HEADING = KEY } beside file, or --column for calibrate, names them. A grid has the strikes in its first line, after an empty corner, and the maturities in its first column");
    }
    List<QuoteCells> rows =
        new OneMarket(name, table.cells(), keys.text("underlying"), market, today, warnings)
            .of(sections);
    numbers = new QuoteNumbers(table.cells(), today, rows);
    byDelta =
        rows.stream()
            .filter(row -> DeltaSmiles.isByDelta(row) && !row.headings().containsKey(Field.STRIKE))
            .toList();
    byStrike =
        byDelta.isEmpty()
            ? rows
            : rows.stream().filter(row -> !DeltaSmiles.isByDelta(row)).toList();
    if (delta.isEmpty() != byDelta.isEmpty()) {
      throw new BadInputException(
          name
              + (delta.isEmpty()
                  ? ": is quoted by delta; say which with delta = forward, spot, forward-adjusted or spot-adjusted beside file, or --delta for calibrate"
                  : ": has strikes, so the key delta has no place"));
    }
  }

  /**
   * The dividend yield at which its calls and puts are in parity, beside a market's rate and cash
   * dividends.
   */
  Curve impliedYield(Calibrator market) {
    try {
      return market.impliedYield(
          new Listings(byStrike, numbers, market, exercise, new LeftOut()).options());
    } catch (InvalidJobException e) {
      throw new BadInputException(name + ": " + e.getMessage());
    }
  }

  /** The quotes as implied volatilities, on the dates and the forwards of a market. */
  List<Quote> quotes(Calibrator market, Selection selection) {
    LeftOut leftOut = new LeftOut();
    Listings listings = new Listings(byStrike, numbers, market, exercise, leftOut);
    List<Quote> quotes =
        new ArrayList<>(
            selection == Selection.RELEASED
                ? listings.everyRow()
                : Smiles.weighted(listings.quotes()));
    if (delta.isPresent()) {
      DeltaSmiles smiles = new DeltaSmiles(numbers, market, delta.get(), leftOut);
      quotes.addAll(smiles.quotes(byDelta));
      if (byDelta.stream().anyMatch(smiles::isUnsaid)) {
        warnings.add(
            name
                + ": a delta that is a bare number is read as a call's; write such as 25D Put for any other");
      }
    }
    if (quotes.isEmpty()) {
      throw leftOut.refusal(name);
    }
    requireUnits(quotes, market);
    if (numbers.arePercentages() && listings.departure() == 0) {
      warnings.add(name + ": the volatilities are read as percentages");
    }
    warnings.addAll(leftOut.warnings(name, byStrike.size() + byDelta.size()));
    parity(listings.options(), market).ifPresent(warnings::add);
    if (listings.departure() > DEPARTURE) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s: its prices give volatilities that are some %.0f%% from its own; check the job's spot, rate and dividends, and the unit of the prices",
              name,
              100 * listings.departure()));
    }
    long rivals = Smiles.rivals(quotes);
    if (rivals > 0) {
      warnings.add(
          name
              + ": "
              + rivals
              + " quotes have another volatility than an earlier one of their maturity and strike, and both are fitted; the file may hold two underlyings or two times");
    }
    return quotes;
  }

  private void requireUnits(List<Quote> quotes, Calibrator market) {
    double moneyness =
        QuoteNumbers.middle(
            quotes.stream().map(quote -> quote.strike() / market.forward(quote.maturity())));
    if (moneyness > FAR_STRIKE || moneyness < 1 / FAR_STRIKE) {
      throw new BadInputException(
          name
              + ": its strikes are far from the spot; they must be prices, such as 90%, or headed Moneyness, and in a grid run along the first line, unless its corner says strike");
    }
    if (quotes.stream().anyMatch(quote -> quote.maturity() > LONGEST)) {
      throw new BadInputException(
          name
              + ": has maturities of over "
              + (int) LONGEST
              + " years; if they are days, head their column Days");
    }
  }

  private Optional<String> parity(List<ListedOption> options, Calibrator market) {
    ToDoubleFunction<Map.Entry<Double, ParityForward>> excess =
        forward ->
            (Math.abs(market.forward(forward.getKey()) - forward.getValue().value())
                    - forward.getValue().uncertainty())
                / forward.getValue().value();
    return market.parityForwards(options).entrySet().stream()
        .filter(forward -> excess.applyAsDouble(forward) > FORWARD_SLACK)
        .max(Comparator.comparingDouble(excess))
        .map(
            worst ->
                String.format(
                    Locale.ROOT,
                    "%s: put-call parity gives the forward %.5g at maturity %.4g, where the job's is %.5g; check its spot, rate and dividends, or set dividend-yield = implied%s",
                    name,
                    worst.getValue().value(),
                    worst.getKey(),
                    market.forward(worst.getKey()),
                    options.stream().anyMatch(ListedOption::isAmerican) || exercise.isPresent()
                        ? ""
                        : ". If the options are American, add exercise = american"));
  }
}
