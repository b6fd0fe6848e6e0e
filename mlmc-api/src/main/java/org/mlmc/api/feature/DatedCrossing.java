package org.mlmc.api.feature;

import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Normal;

/**
 * Estimates without bias the chance that a Brownian bridge is above zero on some dates.
 *
 * <p>A continuous barrier that is lower by c = 0.5826 deviations of the gap between dates gives
 * nearly that chance (Broadie, Glasserman and Kou): 1 - exp(-2 (x + c) (b + c) / v), from x to the
 * end b over the variance v. With a term for the layer next to the barrier, call that q(x). Let
 * H(x) be the mean of q at the next date, over the values that are above zero there. Then the true
 * chance is the mean of H at the start, plus the sum of H - q over the dates that a path survives.
 * That holds for any q, but for this one H - q vanishes except next to the barrier, and is tiny
 * there.
 *
 * <p>It belongs to one thread. Times are in years, and may run backwards as negative ones.
 */
final class DatedCrossing {
  /** Beyond so many deviations of a gap from the barrier, H - q is below 1e-9. */
  private static final double FAR = 6.25;

  // At y deviations of a gap from the barrier, a random walk survives as if it were c + HEIGHT
  // exp(-FALL y - BEND y^2) further away. They are the least squares fit to the walk's harmonic
  // function, and leave a thousandth of the variance that c alone does.
  private static final double HEIGHT = 0.125;
  private static final double FALL = 1.95;
  private static final double BEND = 1.1;

  /** The quantile reaches down to this chance. Beyond, a survivor's excess is exponential. */
  private static final double RAREST = 0x1p-64;

  private double rate;
  private double end;
  private double endTime;
  private double unit;
  private double shift;
  private double lift;

  /**
   * Fixes the bridge.
   *
   * @param gap the usual time between dates
   */
  void aim(double variancePerYear, double gap, double endValue, double time) {
    rate = Math.max(variancePerYear, 1e-60);
    unit = Math.sqrt(rate * gap);
    shift = Watch.CONTINUITY_CORRECTION * unit;
    end = endValue;
    endTime = time;
  }

  /**
   * H: from x at a time, the chance of surviving the next date and, unless that is the last, q
   * after it.
   */
  double ahead(double x, double time, double next, boolean isLast) {
    double share = (next - time) / (endTime - time);
    double deviation = Math.sqrt(rate * (next - time) * (1 - share));
    double m = (x + (end - x) * share) / deviation;
    if (isLast) {
      return Normal.cdf(m);
    }
    double density = Normal.density(m);
    double slope = slope(next);
    double damping = Elementary.exp(-slope * shift);
    double d = m - slope * deviation;
    double tail = damping * density * Normal.millsRatio(Math.abs(d));
    double reflected = d > 0 ? Elementary.exp(-slope(time) * (x + shift)) - tail : tail;
    return Normal.cdf(m) - reflected + slope * damping * layerAhead(m, density, deviation);
  }

  /**
   * Makes a path survive the next date, which it may seldom do by itself. Its value there moves to
   * the same rank among the survivors, and later values follow as a bridge does.
   *
   * @return the chance of surviving, by which what follows must be weighted
   */
  double survive(double x, double time, double next, double value) {
    double share = (next - time) / (endTime - time);
    double deviation = Math.sqrt(rate * (next - time) * (1 - share));
    double mean = x + (end - x) * share;
    lift = 0;
    if (mean > FAR * deviation) {
      return 1;
    }
    double chance = Normal.cdf(mean / deviation);
    double above = Normal.cdf((mean - value) / deviation);
    double survivor =
        chance * above > RAREST
            ? mean - deviation * Normal.quantile(Math.min(chance * above, 1 - 0x1p-53))
            : mean < 0 ? deviation * deviation * Elementary.log(above) / mean : value;
    lift = (survivor - value) / (endTime - next);
    return chance;
  }

  /** A path's value at a time, as {@link #survive} has moved it. */
  double lifted(double value, double time) {
    return value + lift * (endTime - time);
  }

  /** H - q, at a date before the last on which the path is at x. */
  double residual(double x, double time, double next, boolean isLast) {
    double gap = next - time;
    double left = endTime - time;
    // The next mean is far / left, and its variance rate gap (left - gap) / left.
    double far = x * left + (end - x) * gap;
    boolean isFar =
        far > 0 && far * far > FAR * FAR * rate * gap * (left - gap) * left && x > FAR * unit;
    return !isLast && (isFar || end + shift <= 0)
        ? 0
        : ahead(x, time, next, isLast) - approximate(x, time);
  }

  /** q. */
  private double approximate(double x, double time) {
    double slope = slope(time);
    double y = x / unit;
    return 1
        - Elementary.exp(-slope * (x + shift))
        + slope * unit * HEIGHT * Elementary.exp(-slope * shift - y * (FALL + BEND * y));
  }

  /**
   * The mean of the layer over the positive values of a normal number whose mean is m deviations.
   */
  private double layerAhead(double m, double density, double deviation) {
    double ratio = deviation / unit;
    double narrowing = 1 / Math.sqrt(1 + 2 * BEND * ratio * ratio);
    double k = (m - FALL * ratio) * narrowing;
    double tail = density * Normal.millsRatio(Math.abs(k));
    return unit
        * HEIGHT
        * narrowing
        * (k > 0 ? Elementary.exp(0.5 * (k - m) * (k + m)) - tail : tail);
  }

  /** An end below the moved barrier makes q zero throughout. */
  private double slope(double time) {
    return 2 * Math.max(0, end + shift) / (rate * (endTime - time));
  }
}
