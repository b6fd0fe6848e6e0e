package org.mlmc.models.local;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.ValueType;
import org.mlmc.api.process.FittedQuote;

/**
 * Implied volatilities of the market. Each list has one entry for each quote.
 *
 * @param maturities in years
 * @param strikes the strikes
 * @param implied the volatilities, on the forward price
 * @param weights those of their squared errors within a maturity; none if all count alike
 * @param bids the volatilities of the market's bids, which are shown beside the fit; 0 where there
 *     is none, or none at all
 * @param asks the same for its asks
 */
public record Quotes(
    List<Double> maturities,
    List<Double> strikes,
    List<Double> implied,
    List<Double> weights,
    List<Double> bids,
    List<Double> asks) {
  private static final int MOST_QUOTES = 20_000;
  private static final int MOST_MATURITIES = 200;
  private static final ValueType<List<Double>> ROW =
      Types.list(Types.volatility().above(0), MOST_QUOTES);
  private static final Parameter<List<Double>> MATURITIES =
      Parameter.of("maturities", Types.list(Types.time().above(0), MOST_QUOTES), "");
  private static final Parameter<List<Double>> STRIKES =
      Parameter.of("strikes", Types.list(Types.number().above(0), MOST_QUOTES), "");
  private static final Parameter<List<Double>> LISTED = Parameter.of("implied", ROW, "");
  private static final Parameter<List<List<Double>>> GRID =
      Parameter.of("implied", Types.list(ROW, MOST_MATURITIES), "");
  private static final Parameter<List<Double>> WEIGHTS =
      Parameter.of("weights", Types.list(Types.number().above(0), MOST_QUOTES), "").optional();
  private static final Parameter<List<Double>> BIDS =
      Parameter.of("bids", Types.list(Types.number().atLeast(0), MOST_QUOTES), "").optional();
  private static final Parameter<List<Double>> ASKS =
      Parameter.of("asks", Types.list(Types.number().atLeast(0), MOST_QUOTES), "").optional();

  static final Parameter<Quotes> KEY =
      Parameter.of(
          "surface",
          Types.of("{ maturities, strikes, implied }, or in a job file { file }", Quotes::read),
          "The implied volatilities: a row for each maturity, or three lists with an entry for each quote, which may have weights, bids and asks beside them.");

  /** Validates the quotes. */
  public Quotes {
    maturities = MATURITIES.check(maturities);
    strikes = STRIKES.check(strikes);
    implied = LISTED.check(implied);
    if (implied.isEmpty()
        || implied.size() != strikes.size()
        || implied.size() != maturities.size()) {
      throw new InvalidJobException(
          LISTED.name(),
          "must hold a quote or more, each with its maturity and its strike, but has "
              + implied.size()
              + " for "
              + maturities.size()
              + " maturities and "
              + strikes.size()
              + " strikes; a grid is a list of rows");
    }
    weights = besideEach(WEIGHTS, weights, implied.size());
    bids = besideEach(BIDS, bids, implied.size());
    asks = besideEach(ASKS, asks, implied.size());
    if (Set.copyOf(maturities).size() > MOST_MATURITIES) {
      throw new InvalidJobException(
          MATURITIES.name(), "may hold at most " + MOST_MATURITIES + " different times");
    }
  }

  /** Quotes that count alike, and have no bids and asks. */
  public Quotes(List<Double> maturities, List<Double> strikes, List<Double> implied) {
    this(maturities, strikes, implied, List.of(), List.of(), List.of());
  }

  /** The quotes of a grid, with one row for each maturity. */
  public static Quotes grid(
      List<Double> maturities, List<Double> strikes, List<List<Double>> implied) {
    if (implied.size() != maturities.size()) {
      throw new InvalidJobException(
          GRID.name(),
          "must have "
              + maturities.size()
              + " rows, one for each maturity, but has "
              + implied.size());
    }
    for (int row = 0; row < implied.size(); row++) {
      if (implied.get(row).size() != strikes.size()) {
        throw new InvalidJobException(
            GRID.name() + "[" + row + "]",
            "must have "
                + strikes.size()
                + " entries, one for each strike, but has "
                + implied.get(row).size());
      }
    }
    return new Quotes(
        maturities.stream().flatMap(time -> strikes.stream().map(strike -> time)).toList(),
        maturities.stream().flatMap(time -> strikes.stream()).toList(),
        implied.stream().flatMap(List::stream).toList());
  }

  /** As a job would write them. */
  Map<String, Object> plain() {
    Map<String, Object> keys =
        new HashMap<>(
            Map.of(
                MATURITIES.name(),
                maturities,
                STRIKES.name(),
                strikes,
                LISTED.name(),
                implied,
                WEIGHTS.name(),
                weights,
                BIDS.name(),
                bids,
                ASKS.name(),
                asks));
    keys.values().removeIf(List.of()::equals);
    return keys;
  }

  Quotes shifted(double amount) {
    return new Quotes(
        maturities,
        strikes,
        implied.stream().map(volatility -> volatility + amount).toList(),
        weights,
        bids,
        asks);
  }

  double weight(int index) {
    return weights.isEmpty() ? 1 : weights.get(index);
  }

  /** A quote beside a model's volatility for it. */
  FittedQuote beside(int index, double model) {
    return new FittedQuote(
        maturities.get(index),
        strikes.get(index),
        implied.get(index),
        model,
        bids.isEmpty() ? 0 : bids.get(index),
        asks.isEmpty() ? 0 : asks.get(index));
  }

  private static List<Double> besideEach(
      Parameter<List<Double>> key, List<Double> values, int count) {
    if (!values.isEmpty() && values.size() != count) {
      throw new InvalidJobException(
          key.name(),
          "must have " + count + " entries, one for each quote, but has " + values.size());
    }
    return key.check(values);
  }

  private static Reading<Quotes> read(Object given) {
    boolean isGrid = Trees.find(given, "implied.0").filter(List.class::isInstance).isPresent();
    return Types.group(
            isGrid
                ? List.of(MATURITIES, STRIKES, GRID)
                : List.of(MATURITIES, STRIKES, LISTED, WEIGHTS, BIDS, ASKS))
        .map(
            a ->
                isGrid
                    ? grid(a.get(MATURITIES), a.get(STRIKES), a.get(GRID))
                    : new Quotes(
                        a.get(MATURITIES),
                        a.get(STRIKES),
                        a.get(LISTED),
                        a.find(WEIGHTS).orElse(List.of()),
                        a.find(BIDS).orElse(List.of()),
                        a.find(ASKS).orElse(List.of())))
        .read(given);
  }
}
