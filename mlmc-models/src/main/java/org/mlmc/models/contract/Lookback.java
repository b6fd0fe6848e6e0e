package org.mlmc.models.contract;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.mlmc.api.feature.Features;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.feature.Side;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Fixings;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.OptionFactory;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Process;
import org.mlmc.models.formula.FlatModel;
import org.mlmc.models.formula.Formulas;

/**
 * An option on the extreme price. With a fixed strike, a call pays the maximum less the strike.
 * With a floating strike, a call pays the price at maturity less the minimum.
 *
 * @param right call or put
 * @param strike the strike; empty if it floats
 * @param maturity in years
 * @param monitoring when the price is looked at
 * @param runningExtreme the extreme so far; empty if it is the spot
 */
public record Lookback(
    Right right,
    OptionalDouble strike,
    double maturity,
    Monitoring monitoring,
    OptionalDouble runningExtreme)
    implements Option {
  private static final Parameter<Double> RUNNING_EXTREME =
      Parameter.of(
              "running-extreme",
              Types.number().above(0),
              "The extreme so far; the spot if left out.")
          .optional();

  /** Validates the contract. */
  public Lookback {
    strike.ifPresent(Keys.STRIKE::check);
    runningExtreme.ifPresent(RUNNING_EXTREME::check);
    Keys.checkDates(monitoring, maturity, runningExtreme.isPresent());
  }

  /** The continuously monitored option with a fixed strike. */
  public static Lookback of(Right right, double strike, double maturity) {
    return new Lookback(
        right,
        OptionalDouble.of(strike),
        maturity,
        Monitoring.continuous(),
        OptionalDouble.empty());
  }

  /** The continuously monitored option whose strike is the extreme. */
  public static Lookback floating(Right right, double maturity) {
    return new Lookback(
        right, OptionalDouble.empty(), maturity, Monitoring.continuous(), OptionalDouble.empty());
  }

  /** This option with other monitoring. */
  public Lookback withMonitoring(Monitoring value) {
    return new Lookback(right, strike, maturity, value, runningExtreme);
  }

  /** This option with an extreme so far. */
  public Lookback withRunningExtreme(double value) {
    return new Lookback(right, strike, maturity, monitoring, OptionalDouble.of(value));
  }

  @Override
  public Payoff payoff(Paths paths) {
    double sign = side().sign();
    double start = start(paths.spot(0));
    if (strike.isPresent() && right.isWorthless(strike.getAsDouble(), 0)) {
      return Keys.NOTHING;
    }
    double[] extreme =
        paths.observe(
            runningExtreme.isPresent() && !monitoring.isContinuous()
                ? Features.extreme(0, side(), start, monitoring, maturity)
                : Features.extreme(0, side(), monitoring, maturity));
    double[] last = strike.isEmpty() ? paths.observe(Features.price(0, maturity)) : extreme;
    double[] cash = paths.payment(maturity);
    return n -> {
      Rows.positivePart(sign, extreme, -sign * start, cash, n);
      Rows.affine(sign, cash, start, cash, n);
      right.payOn(cash, strike, last, n);
    };
  }

  @Override
  public boolean isContinuous() {
    return true;
  }

  @Override
  public OptionalDouble closedForm(Process process) {
    return Keys.unboxed(
        Formulas.of(process)
            .blackScholes()
            .filter(model -> monitoring.isContinuous())
            .flatMap(model -> model.flat(maturity))
            .map(this::price));
  }

  /**
   * The spot may sit on the running extreme, but not go beyond it. Without one the extreme moves
   * with the spot, and gamma jumps where that passes the strike.
   */
  @Override
  public List<Double> kinks(int asset) {
    return (runningExtreme.isPresent() ? runningExtreme : strike)
        .stream()
            .mapToObj(level -> Math.nextAfter(level, side().sign() * Double.MAX_VALUE))
            .toList();
  }

  private double price(FlatModel model) {
    double sign = side().sign();
    double start = start(model.spot());
    double against = strike.orElse(model.spot() * Math.exp(model.growth() * maturity));
    double level = strike.isPresent() ? sign * Math.max(sign * start, sign * against) : start;
    return Math.exp(-model.rate() * maturity)
        * sign
        * (model.expectedExtreme(sign, level) - against);
  }

  private Side side() {
    return strike.isPresent() == (right == Right.CALL) ? Side.ABOVE : Side.BELOW;
  }

  private double start(double spot) {
    double start = runningExtreme.orElse(spot);
    if (monitoring.isContinuous() && side().sign() * (start - spot) < 0) {
      String rule =
          side() == Side.ABOVE
              ? "is a maximum, so it must be at least"
              : "is a minimum, so it must be at most";
      throw new InvalidJobException(
          RUNNING_EXTREME.name(),
          rule + " the spot " + Words.quote(spot) + ", but is " + Words.quote(start));
    }
    return start;
  }

  /** Registers {@code lookback}. */
  public static final class Factory extends OptionFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "lookback",
          "An option on the highest or lowest price.",
          Keys.RIGHT,
          Keys.STRIKE_OR_FLOATING,
          Keys.MATURITY,
          Keys.MONITORING,
          RUNNING_EXTREME,
          Keys.BRIDGE,
          Keys.PAYMENT);
    }

    @Override
    public Map<String, Object> example() {
      return Keys.example("strike", "floating");
    }

    @Override
    public Fixings.Past pastDates(String key) {
      return Seasoned.pastDates(key);
    }

    @Override
    public Map<String, Object> after(Map<String, Object> keys, Fixings past) {
      boolean isMaximum =
          "floating".equals(keys.get(Keys.STRIKE.name()))
              != "call".equals(keys.get(Keys.RIGHT.name()));
      List<Double> prices =
          Stream.concat(
                  past.pricesOfOne().values().stream(),
                  Stream.ofNullable((Double) keys.get(RUNNING_EXTREME.name())))
              .toList();
      return Seasoned.with(
          keys,
          RUNNING_EXTREME.name(),
          isMaximum ? Collections.max(prices) : Collections.min(prices));
    }

    @Override
    public Option create(Arguments a) {
      return Keys.paid(
          a,
          new Lookback(
              a.get(Keys.RIGHT),
              a.get(Keys.STRIKE_OR_FLOATING),
              a.get(Keys.MATURITY),
              Keys.monitoring(a),
              Keys.unboxed(a.find(RUNNING_EXTREME))));
    }
  }
}
