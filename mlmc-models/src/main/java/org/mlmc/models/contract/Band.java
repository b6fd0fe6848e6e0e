package org.mlmc.models.contract;

import java.util.ArrayList;
import java.util.List;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Features;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.feature.Side;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Condition;
import org.mlmc.api.option.Control;
import org.mlmc.api.option.ForwardingPaths;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Process;

/**
 * One barrier or two, between which a price must stay.
 *
 * @param lower 0 if there is none
 * @param upper infinite if there is none
 */
record Band(double lower, double upper, Monitoring monitoring, double maturity) {
  static final Parameter<Double> LOWER =
      Parameter.of("lower", Keys.price(Types.number().above(0)), "The lower barrier.");
  static final Parameter<Double> UPPER =
      Parameter.of("upper", Keys.price(Types.number().above(0)), "The upper barrier.");

  /** Refuses barriers that are out of order, and dates that do not fit. */
  void check() {
    Keys.checkDates(monitoring, maturity, false);
    if (lower >= upper) {
      throw new InvalidJobException(
          LOWER.name(),
          "must be below upper, " + Words.quote(upper) + ", but is " + Words.quote(lower));
    }
  }

  boolean isTouched(double spot) {
    return (spot <= lower || spot >= upper) && looksAt(0);
  }

  boolean looksAt(double time) {
    return monitoring.isContinuous() || monitoring.dates(maturity).contains(time);
  }

  /** The chance of staying within and, if asked for, the value of 1 paid at the hit. */
  Feature survival(boolean valuesHit) {
    if (lower > 0 && Double.isFinite(upper)) {
      return valuesHit
          ? Features.corridorAndHit(0, lower, upper, monitoring, maturity)
          : Features.corridor(0, lower, upper, monitoring, maturity);
    }
    Side side = lower > 0 ? Side.BELOW : Side.ABOVE;
    double barrier = lower > 0 ? lower : upper;
    return valuesHit
        ? Features.survivalAndHit(0, side, barrier, monitoring, maturity)
        : Features.survival(0, side, barrier, monitoring, maturity);
  }

  /**
   * A contract on this band whose barriers on dates are conditions on its extremes, which the
   * adjoint can smooth.
   */
  Option smoothed(Option contract) {
    return monitoring.isContinuous() ? contract : new SmoothedBand(contract, this);
  }

  /** A spot at a barrier has touched it, so each kink lies just inside. */
  List<Double> kinks() {
    List<Double> kinks = new ArrayList<>();
    if (looksAt(0) && lower > 0) {
      kinks.add(Math.nextUp(lower));
    }
    if (looksAt(0) && Double.isFinite(upper)) {
      kinks.add(Math.nextDown(upper));
    }
    return kinks;
  }

  /**
   * A contract whose chance of staying within a band on dates is made of conditions on the path's
   * extremes.
   */
  record SmoothedBand(Option contract, Band band) implements Option {
    @Override
    public double maturity() {
      return contract.maturity();
    }

    @Override
    public Payoff payoff(Paths paths) {
      Feature replaced = band.survival(false);
      List<Payoff> tests = new ArrayList<>();
      double[] alive = paths.buffer();
      Payoff payoff =
          contract.payoff(
              new ForwardingPaths(paths) {
                @Override
                public double[][] observeAll(Feature feature) {
                  if (!feature.equals(replaced)) {
                    return paths.observeAll(feature);
                  }
                  if (band.lower() > 0) {
                    tests.add(test(paths, Side.BELOW, band.lower(), alive));
                  }
                  if (Double.isFinite(band.upper())) {
                    tests.add(test(paths, Side.ABOVE, band.upper(), alive));
                  }
                  return new double[][] {alive};
                }
              });
      return n -> {
        Rows.fill(1, alive, n);
        tests.forEach(test -> test.pay(n));
        payoff.pay(n);
      };
    }

    @Override
    public List<Double> kinks(int asset) {
      return contract.kinks(asset);
    }

    @Override
    public List<Control> controls(Process process) {
      return contract.controls(process);
    }

    @Override
    public boolean isContinuous() {
      return true;
    }

    private Payoff test(Paths paths, Side side, double barrier, double[] alive) {
      double[] extreme =
          paths.observe(
              Features.extreme(
                  0,
                  side,
                  side == Side.BELOW ? Double.MAX_VALUE : 0,
                  band.monitoring(),
                  band.maturity()));
      double[] clear = paths.buffer();
      Condition condition = paths.condition();
      return n -> {
        Rows.affine(-side.sign(), extreme, side.sign() * barrier, clear, n);
        condition.test(clear, clear, n);
        Rows.multiply(clear, alive, alive, n);
      };
    }
  }
}
