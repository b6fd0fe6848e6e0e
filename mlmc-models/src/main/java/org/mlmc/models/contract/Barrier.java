package org.mlmc.models.contract;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.mlmc.api.capability.Smoothable;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.feature.Side;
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
import org.mlmc.models.formula.FlatModel;
import org.mlmc.models.formula.Formulas;

/**
 * A European option that dies, or comes alive, when a monitored price reaches a barrier.
 *
 * @param option the option on one asset that is knocked in or out
 * @param knock where the barrier lies, and what reaching it does
 * @param barrier the barrier
 * @param monitoring when the price is looked at
 * @param rebate what a knock-out pays at the hit, or a knock-in pays at maturity if there was none
 */
public record Barrier(
    European option, Knock knock, double barrier, Monitoring monitoring, double rebate)
    implements Option, Smoothable {
  private static final Parameter<Knock> KNOCK =
      Parameter.of(
          "knock", Types.choice(Knock.class), "Where the barrier lies, and what reaching it does.");
  private static final Parameter<Double> BARRIER =
      Parameter.of("barrier", Keys.price(Types.number().above(0)), "The barrier.");

  /** Where a barrier lies, and what reaching it does. */
  public enum Knock {
    /** The option comes alive at or below the barrier. */
    DOWN_IN,
    /** The option dies at or below the barrier. */
    DOWN_OUT,
    /** The option comes alive at or above the barrier. */
    UP_IN,
    /** The option dies at or above the barrier. */
    UP_OUT;

    Side side() {
      return this == UP_IN || this == UP_OUT ? Side.ABOVE : Side.BELOW;
    }

    boolean isOut() {
      return this == DOWN_OUT || this == UP_OUT;
    }
  }

  /** Validates the contract. */
  public Barrier {
    BARRIER.check(barrier);
    Knocked.REBATE.check(rebate);
    Keys.checkDates(monitoring, option.maturity(), false);
    if (!option.underlying().isSingle()) {
      throw new InvalidJobException(
          BARRIER.name(), "needs an option on one asset, not on " + option.underlying());
    }
  }

  /** The continuously monitored option with no rebate. */
  public static Barrier of(European option, Knock knock, double barrier) {
    return new Barrier(option, knock, barrier, Monitoring.continuous(), 0);
  }

  /** This option with other monitoring. */
  public Barrier withMonitoring(Monitoring value) {
    return new Barrier(option, knock, barrier, value, rebate);
  }

  /** This option with a rebate. */
  public Barrier withRebate(double value) {
    return new Barrier(option, knock, barrier, monitoring, value);
  }

  @Override
  public double maturity() {
    return option.maturity();
  }

  @Override
  public Payoff payoff(Paths paths) {
    return knocked().payoff(paths);
  }

  /** A chance of survival is continuous, and a look at a date is not. */
  @Override
  public boolean isContinuous() {
    return monitoring.isBridged();
  }

  @Override
  public OptionalDouble closedForm(Process process) {
    if (knocked().band().isTouched(process.spot(0))) {
      return knock.isOut() ? OptionalDouble.of(rebate) : option.closedForm(process);
    }
    return Keys.unboxed(
        Formulas.of(process)
            .blackScholes()
            .filter(model -> monitoring.isContinuous())
            .flatMap(model -> model.flat(maturity()))
            .map(this::price));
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
    return !needsAdjoint || (knock.isOut() && rebate > 0) ? this : knocked().band().smoothed(this);
  }

  private double price(FlatModel model) {
    double side = knock.side().sign();
    double sign = option.right().sign();
    return knock.isOut()
        ? model.knockOut(sign, option.strike(), side, barrier)
            + rebate * model.hitValue(side, barrier)
        : model.knockIn(sign, option.strike(), side, barrier)
            + rebate * Math.exp(-model.rate() * maturity()) * model.survival(side, barrier);
  }

  private Knocked knocked() {
    boolean isUp = knock.side() == Side.ABOVE;
    Band band =
        new Band(
            isUp ? 0 : barrier, isUp ? barrier : Double.POSITIVE_INFINITY, monitoring, maturity());
    return new Knocked(option, band, knock.isOut(), rebate);
  }

  /** Registers {@code barrier}. */
  public static final class Factory extends OptionFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "barrier",
          "A European option that is knocked in or out at a barrier.",
          Keys.RIGHT,
          Keys.STRIKE,
          Keys.MATURITY,
          KNOCK,
          BARRIER,
          Keys.MONITORING,
          Knocked.REBATE,
          Keys.BRIDGE,
          Keys.PAYMENT);
    }

    @Override
    public Map<String, Object> example() {
      return Keys.example("knock", "down-out", "barrier", 85);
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
          new Barrier(
              option, a.get(KNOCK), a.get(BARRIER), Keys.monitoring(a), a.get(Knocked.REBATE)));
    }
  }
}
