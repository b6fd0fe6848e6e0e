package org.mlmc.models.contract;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.mlmc.api.feature.Features;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.feature.Side;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Control;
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
    implements Option {
  private static final Parameter<Knock> KNOCK =
      Parameter.of(
          "knock", Types.choice(Knock.class), "Where the barrier lies, and what reaching it does.");
  private static final Parameter<Double> BARRIER =
      Parameter.of("barrier", Types.number().above(0), "The barrier.");
  private static final Parameter<Double> REBATE =
      Parameter.of(
              "rebate",
              Types.number().atLeast(0),
              "Paid by a knock-out at the hit, and by a knock-in at maturity if there was none.")
          .withDefault(0);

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
    REBATE.check(rebate);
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
    if (isTouched(paths.spot(0))) {
      double[] now = paths.payment(0);
      return knock.isOut() ? n -> Rows.fill(rebate, now, n) : option.payoff(paths);
    }
    if (rebate == 0
        && (option.right().isWorthless(option.strike(), 0)
            || (knock.isOut() && paysOnlyBeyondBarrier()))) {
      return Keys.NOTHING;
    }
    boolean paysAtHit = knock.isOut() && rebate > 0;
    double[][] watched =
        paths.observeAll(
            paysAtHit
                ? Features.survivalAndHit(0, knock.side(), barrier, monitoring, maturity())
                : Features.survival(0, knock.side(), barrier, monitoring, maturity()));
    double[] last = paths.observe(Features.price(0, maturity()));
    double[] cash = paths.payment(maturity());
    double[] other = paysAtHit ? paths.payment(0) : paths.buffer();
    return n -> {
      option.right().pay(last, option.strike(), cash, n);
      if (knock.isOut()) {
        Rows.multiply(watched[0], cash, cash, n);
      } else {
        Rows.affine(-1, watched[0], 1, other, n);
        Rows.multiply(other, cash, cash, n);
        Rows.add(rebate, watched[0], cash, n);
      }
      if (paysAtHit) {
        Rows.scale(rebate, watched[1], other, n);
      }
    };
  }

  /** A chance of survival is continuous, and a look at a date is not. */
  @Override
  public boolean isContinuous() {
    return monitoring.isBridged();
  }

  @Override
  public OptionalDouble closedForm(Process process) {
    if (isTouched(process.spot(0))) {
      return knock.isOut() ? OptionalDouble.of(rebate) : option.closedForm(process);
    }
    return Keys.unboxed(
        Formulas.of(process)
            .blackScholes()
            .filter(model -> monitoring.isContinuous())
            .flatMap(model -> model.flat(maturity()))
            .map(this::price));
  }

  /** The vanilla option, unless this contract is that option in all but name. */
  @Override
  public List<Control> controls(Process process) {
    if (isTouched(process.spot(0)) || paysOnlyBeyondBarrier()) {
      return List.of();
    }
    return option.closedForm(process).stream()
        .mapToObj(price -> new Control("vanilla", option, price))
        .toList();
  }

  /** A spot at the barrier has touched it, so the kink lies just inside. */
  @Override
  public List<Double> kinks(int asset) {
    return looksAt(0)
        ? List.of(Math.nextAfter(barrier, -knock.side().sign() * Double.MAX_VALUE))
        : List.of();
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

  private boolean isTouched(double spot) {
    return knock.side().sign() * (spot - barrier) >= 0 && looksAt(0);
  }

  private boolean paysOnlyBeyondBarrier() {
    return option.right().side() == knock.side()
        && knock.side().sign() * (option.strike() - barrier) >= 0
        && looksAt(maturity());
  }

  private boolean looksAt(double time) {
    return monitoring.isContinuous() || monitoring.dates(maturity()).contains(time);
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
          REBATE,
          Keys.BRIDGE,
          Keys.PAYMENT);
    }

    @Override
    public Map<String, Object> example() {
      return Keys.example("knock", "down-out", "barrier", 85);
    }

    @Override
    public Option create(Arguments a) {
      European option = European.of(a.get(Keys.RIGHT), a.get(Keys.STRIKE), a.get(Keys.MATURITY));
      return Keys.paid(
          a, new Barrier(option, a.get(KNOCK), a.get(BARRIER), Keys.monitoring(a), a.get(REBATE)));
    }
  }
}
