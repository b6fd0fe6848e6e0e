package org.mlmc.models.contract;

import java.util.ArrayList;
import java.util.List;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Features;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.feature.Side;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Words;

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
}
