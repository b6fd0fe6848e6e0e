package org.mlmc.models.market;

import java.util.List;
import java.util.stream.Stream;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.RiskFactor;

/**
 * One asset's spot and the curves that carry it forward.
 *
 * @param spot the price today
 * @param rate the instantaneous interest rate
 * @param dividendYield the instantaneous dividend yield
 */
public record Market(double spot, Curve rate, Curve dividendYield) {
  /** The key {@code spot}. */
  public static final Parameter<Double> SPOT =
      Parameter.of("spot", Types.number().above(0), "The price today.");

  /** The key {@code rate}. */
  public static final Parameter<Curve> RATE =
      Parameter.of("rate", Curve.type(Types.rate()), "The interest rate, continuously compounded.");

  /** The key {@code dividend-yield}. */
  public static final Parameter<Curve> DIVIDEND_YIELD =
      Parameter.of("dividend-yield", Curve.type(Types.rate()), "The continuous dividend yield.")
          .withDefault(0);

  /** Validates the spot. */
  public Market {
    SPOT.check(spot);
  }

  /** A market with a flat rate and no dividends. */
  public static Market of(double spot, double rate) {
    return new Market(spot, RATE.check(rate), Curve.flat(0));
  }

  /** The market that a job's three keys give. */
  public static Market of(Arguments arguments) {
    return new Market(arguments.get(SPOT), arguments.get(RATE), arguments.get(DIVIDEND_YIELD));
  }

  /** This market with a flat dividend yield. */
  public Market withDividendYield(double value) {
    return new Market(spot, rate, DIVIDEND_YIELD.check(value));
  }

  /** The rate less the yield, just after time t. */
  public double growth(double t) {
    return rate.at(t) - dividendYield.at(t);
  }

  /** The value today of 1 paid at time t. */
  public double discount(double t) {
    return Math.exp(-rate.integral(t));
  }

  /** The forward price for time t. */
  public double forward(double t) {
    return spot * Math.exp(rate.integral(t) - dividendYield.integral(t));
  }

  /** The times at which the rate or the yield changes. */
  public List<Double> breakTimes() {
    return Stream.concat(rate.breakTimes().stream(), dividendYield.breakTimes().stream()).toList();
  }

  /** This market with its spot or its rate moved; unchanged for any other factor. */
  public Market shifted(RiskFactor factor, double amount) {
    return switch (factor) {
      case SPOT -> new Market(spot + amount, rate, dividendYield);
      case RATE -> new Market(spot, rate.map(r -> r + amount), dividendYield);
      case VOLATILITY -> this;
    };
  }
}
