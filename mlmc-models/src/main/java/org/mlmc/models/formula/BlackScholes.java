package org.mlmc.models.formula;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.numerics.Black;
import org.mlmc.api.process.Curve;
import org.mlmc.models.market.Market;

/**
 * One lognormal asset with deterministic curves.
 *
 * @param market the spot, rate and yield
 * @param volatility the instantaneous volatility
 */
public record BlackScholes(Market market, Curve volatility) {
  /** The variance of the log price at time t. */
  public double variance(double t) {
    return volatility.map(sigma -> sigma * sigma).integral(t);
  }

  /** A European call (sign 1) or put (sign -1). */
  public double european(double sign, double strike, double maturity) {
    return market.discount(maturity)
        * Black.option(sign, market.forward(maturity), strike, variance(maturity));
  }

  /** A digital that pays 1, or the asset. */
  public double digital(double sign, double strike, double maturity, boolean paysAsset) {
    double forward = market.forward(maturity);
    double chance = Black.chance(sign, forward, strike, variance(maturity), paysAsset ? 1 : -1);
    return market.discount(maturity) * (paysAsset ? forward : 1) * chance;
  }

  /** The formulas that need constant coefficients, if they are constant up to the maturity. */
  public Optional<FlatModel> flat(double maturity) {
    return breakTimes().anyMatch(t -> t > 0 && t < maturity)
        ? Optional.empty()
        : Optional.of(
            new FlatModel(
                market.spot(), market.rate().at(0), market.growth(0), volatility.at(0), maturity));
  }

  /**
   * A geometric Asian option. The log of the average is a constant plus the integral of w(t) d ln
   * S, where w(t) is the share of the fixings still to come, so it is normal.
   *
   * @param strike empty for a floating strike
   */
  public double geometricAsian(
      double sign,
      OptionalDouble strike,
      double maturity,
      Monitoring monitoring,
      List<Double> pastFixings) {
    List<Double> dates = monitoring.dates(maturity);
    boolean continuous = monitoring.isContinuous();
    double count = continuous ? 1 : dates.size() + pastFixings.size();
    double mean = (continuous ? 1 : dates.size()) * Math.log(market.spot()) / count;
    mean += pastFixings.stream().mapToDouble(Math::log).sum() / count;
    double variance = 0;
    double covariance = 0;
    TreeSet<Double> knots = new TreeSet<>(dates);
    Stream.concat(breakTimes(), Stream.of(maturity)).forEach(knots::add);
    double from = 0;
    int passed = 0;
    for (double to : knots.subSet(0.0, false, maturity, true)) {
      while (passed < dates.size() && dates.get(passed) <= from) {
        passed++;
      }
      double first = continuous ? 1 - from / maturity : (dates.size() - passed) / count;
      double last = continuous ? 1 - to / maturity : first;
      double square = Math.pow(volatility.at(from), 2);
      mean += (market.growth(from) - square / 2) * (to - from) * (first + last) / 2;
      covariance += square * (to - from) * (first + last) / 2;
      variance += square * (to - from) * (first * first + first * last + last * last) / 3;
      from = to;
    }
    double average = Math.exp(mean + variance / 2);
    return market.discount(maturity)
        * (strike.isPresent()
            ? Black.option(sign, average, strike.getAsDouble(), variance)
            : Black.option(
                sign,
                market.forward(maturity),
                average,
                variance(maturity) + variance - 2 * covariance));
  }

  private Stream<Double> breakTimes() {
    return Stream.concat(market.breakTimes().stream(), volatility.breakTimes().stream());
  }
}
