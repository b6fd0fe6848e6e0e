package org.mlmc.api.feature;

import java.util.List;
import java.util.OptionalDouble;
import org.mlmc.api.feature.Average.FixingAverage;
import org.mlmc.api.feature.Average.TimeAverage;
import org.mlmc.api.feature.Survival.Ladder;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.parameter.Types;

/** The usual path features. Assets are numbered from 0. */
public final class Features {
  private Features() {}

  /** The price at a time. */
  public static Feature price(int asset, double time) {
    return prices(asset, List.of(time));
  }

  /** The prices at increasing times, one output for each. Every grid holds all the times. */
  public static Feature prices(int asset, List<Double> times) {
    return new Prices(asset, Types.times().read(times).value());
  }

  /** The arithmetic mean of the prices that are monitored up to maturity; 0 if there are none. */
  public static Feature average(int asset, Monitoring monitoring, double maturity) {
    return mean(asset, false, monitoring, maturity);
  }

  /** The arithmetic mean of their logarithms, whose exponential is the geometric mean. */
  public static Feature logAverage(int asset, Monitoring monitoring, double maturity) {
    return mean(asset, true, monitoring, maturity);
  }

  /** The lowest or highest of today's price and those that are monitored up to maturity. */
  public static Feature extreme(int asset, Side side, Monitoring monitoring, double maturity) {
    return new Extreme(asset, side, new Watch(monitoring, maturity), OptionalDouble.empty());
  }

  /**
   * The lowest or highest of an extreme so far and the monitored prices. Today counts only if it is
   * monitored.
   */
  public static Feature extreme(
      int asset, Side side, double soFar, Monitoring monitoring, double maturity) {
    return new Extreme(asset, side, new Watch(monitoring, maturity), OptionalDouble.of(soFar));
  }

  /**
   * The chance, given the simulated points, that no monitored price reaches a barrier on the given
   * side. It stands for an indicator, so a payoff must be linear in it.
   */
  public static Feature survival(
      int asset, Side side, double barrier, Monitoring monitoring, double maturity) {
    return new Survival(asset, side, barrier, new Watch(monitoring, maturity), false);
  }

  /**
   * The {@link #survival} of each of some barriers. A payoff may add them up, but not multiply
   * them.
   */
  @Internal
  public static Feature ladder(
      int asset, Side side, List<Double> barriers, Monitoring monitoring, double maturity) {
    return barriers.size() == 1
        ? survival(asset, side, barriers.get(0), monitoring, maturity)
        : new Ladder(asset, side, List.copyOf(barriers), new Watch(monitoring, maturity));
  }

  /** Two outputs: {@link #survival}, and the value today of 1 paid when the barrier is reached. */
  public static Feature survivalAndHit(
      int asset, Side side, double barrier, Monitoring monitoring, double maturity) {
    return new Survival(asset, side, barrier, new Watch(monitoring, maturity), true);
  }

  /**
   * The same as {@link #survival} for two barriers: the chance that all monitored prices lie
   * strictly between them. Unlike the product of two survivals, it is exact on a step of any
   * length.
   */
  public static Feature corridor(
      int asset, double lower, double upper, Monitoring monitoring, double maturity) {
    return new Corridor(asset, lower, upper, new Watch(monitoring, maturity), false);
  }

  /**
   * Two outputs: {@link #corridor}, and the value today of 1 paid when either barrier is reached.
   */
  public static Feature corridorAndHit(
      int asset, double lower, double upper, Monitoring monitoring, double maturity) {
    return new Corridor(asset, lower, upper, new Watch(monitoring, maturity), true);
  }

  /**
   * Two outputs: the indicator that the price at a time is on one side of a level, and the price
   * times that indicator. Both are smoothed into their means given the path before its last step,
   * so a payoff must be linear in them and not multiply them by anything that the last step moves.
   */
  public static Feature endsOn(int asset, Side side, double level, double time) {
    return new Ending.Indicator(asset, side, level, time);
  }

  /**
   * How far the price at a time is beyond a level, or 0: what a call or a put pays. If a contract
   * observes nothing else, this may be replaced by its mean given a part of the path, so the payoff
   * must be linear in it.
   */
  public static Feature excess(int asset, Side side, double level, double time) {
    return new Ending.Excess(asset, side, level, Types.time().read(time).value());
  }

  private static Feature mean(
      int asset, boolean logarithms, Monitoring monitoring, double maturity) {
    return monitoring.isContinuous()
        ? new TimeAverage(asset, logarithms, monitoring.isBridged(), maturity)
        : new FixingAverage(asset, logarithms, monitoring.dates(maturity));
  }
}
