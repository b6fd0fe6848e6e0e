package org.mlmc.models.contract;

import java.util.List;
import java.util.Map;
import org.mlmc.api.capability.Smoothable;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.option.Control;
import org.mlmc.api.option.Fixings;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.OptionFactory;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.Process;

/**
 * A European option that dies, or comes alive, when a monitored price reaches either of two
 * barriers.
 *
 * @param option the option on one asset that is knocked in or out
 * @param knock what reaching a barrier does
 * @param lower the lower barrier
 * @param upper the upper barrier
 * @param monitoring when the price is looked at
 * @param rebate what a knock-out pays at the hit, or a knock-in pays at maturity if there was none
 */
public record DoubleBarrier(
    European option, Knock knock, double lower, double upper, Monitoring monitoring, double rebate)
    implements Option, Smoothable {
  private static final Parameter<Knock> KNOCK =
      Parameter.of("knock", Types.choice(Knock.class), "What reaching either barrier does.");

  /** What reaching a barrier does. */
  public enum Knock {
    /** The option comes alive. */
    IN,
    /** The option dies. */
    OUT
  }

  /** Validates the contract. */
  public DoubleBarrier {
    new Band(Band.LOWER.check(lower), Band.UPPER.check(upper), monitoring, option.maturity())
        .check();
    Knocked.REBATE.check(rebate);
    if (!option.underlying().isSingle()) {
      throw new InvalidJobException(
          Band.LOWER.name(), "needs an option on one asset, not on " + option.underlying());
    }
  }

  /** The continuously monitored option with no rebate. */
  public static DoubleBarrier of(European option, Knock knock, double lower, double upper) {
    return new DoubleBarrier(option, knock, lower, upper, Monitoring.continuous(), 0);
  }

  @Override
  public double maturity() {
    return option.maturity();
  }

  @Override
  public Payoff payoff(Paths paths) {
    return knocked().payoff(paths);
  }

  @Override
  public boolean isContinuous() {
    return monitoring.isBridged();
  }

  @Override
  public List<Control> controls(Process process) {
    return knocked().controls(process);
  }

  @Override
  public List<Double> kinks(int asset) {
    return knocked().band().kinks();
  }

  @Override
  @Internal
  public Option smoothed(boolean needsAdjoint) {
    return !needsAdjoint || (knock == Knock.OUT && rebate > 0)
        ? this
        : knocked().band().smoothed(this);
  }

  private Knocked knocked() {
    return new Knocked(
        option, new Band(lower, upper, monitoring, maturity()), knock == Knock.OUT, rebate);
  }

  /** Registers {@code double-barrier}. */
  public static final class Factory extends OptionFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "double-barrier",
          "A European option that is knocked in or out at either of two barriers.",
          Keys.RIGHT,
          Keys.STRIKE,
          Keys.MATURITY,
          KNOCK,
          Band.LOWER,
          Band.UPPER,
          Keys.MONITORING,
          Knocked.REBATE,
          Keys.PAYMENT);
    }

    @Override
    public Map<String, Object> example() {
      return Keys.example("knock", "out", "lower", 75, "upper", 140);
    }

    @Override
    public boolean givesWay() {
      return true;
    }

    @Override
    public Fixings.Past pastDates(String key) {
      return Seasoned.pastDates(key);
    }

    @Override
    public Map<String, Object> after(Map<String, Object> keys, Fixings past) {
      return Seasoned.watched(keys, past);
    }

    @Override
    public Option create(Arguments a) {
      European option = European.of(a.get(Keys.RIGHT), a.get(Keys.STRIKE), a.get(Keys.MATURITY));
      return Keys.paid(
          a,
          new DoubleBarrier(
              option,
              a.get(KNOCK),
              a.get(Band.LOWER),
              a.get(Band.UPPER),
              a.get(Keys.MONITORING),
              a.get(Knocked.REBATE)));
    }
  }
}
