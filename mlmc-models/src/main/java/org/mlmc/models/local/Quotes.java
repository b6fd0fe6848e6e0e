package org.mlmc.models.local;

import java.util.List;
import java.util.Set;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.ValueType;
import org.mlmc.api.parameter.internal.Trees;

/**
 * Implied volatilities of the market. Each list has one entry for each quote.
 *
 * @param maturities in years
 * @param strikes the strikes
 * @param implied the volatilities, on the forward price
 */
public record Quotes(List<Double> maturities, List<Double> strikes, List<Double> implied) {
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

  static final Parameter<Quotes> KEY =
      Parameter.of(
          "surface",
          Types.of("{ maturities, strikes, implied }, or in a job file { file }", Quotes::read),
          "The implied volatilities: a row for each maturity, or three lists with an entry for each quote.");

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
    if (Set.copyOf(maturities).size() > MOST_MATURITIES) {
      throw new InvalidJobException(
          MATURITIES.name(), "may hold at most " + MOST_MATURITIES + " different times");
    }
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

  Quotes shifted(double amount) {
    return new Quotes(
        maturities, strikes, implied.stream().map(volatility -> volatility + amount).toList());
  }

  private static Reading<Quotes> read(Object given) {
    boolean isGrid = Trees.find(given, "implied.0").filter(List.class::isInstance).isPresent();
    return Types.group(List.of(MATURITIES, STRIKES, isGrid ? GRID : LISTED))
        .map(
            a ->
                isGrid
                    ? grid(a.get(MATURITIES), a.get(STRIKES), a.get(GRID))
                    : new Quotes(a.get(MATURITIES), a.get(STRIKES), a.get(LISTED)))
        .read(given);
  }
}
