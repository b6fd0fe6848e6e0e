package org.mlmc.api.estimator;

import java.util.List;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.wiener.Grid;

/**
 * A change of measure by exponential tilting: the sources of randomness get a drift, and a sample
 * is {@code offset + L (payoff - offset)}, where L is the likelihood ratio. Fine and coarse paths
 * share L.
 *
 * <p>The sources are the {@link Problem#factors}, and then the {@link Problem#uniforms}. A uniform
 * number u of a step of length h counts as the Brownian increment sqrt(h) times u's normal
 * quantile.
 *
 * <p>It may be a mixture of parts, each with its own drift and its share of the paths. The paths
 * that are left take no drift, and L is then never above one over their share.
 *
 * @param drift the drift per year of each source in each period, at index {@code source * periods +
 *     period}; 0 beyond the end of the list. A mixture has one such list for each part, all of one
 *     length, one after another.
 * @param offset the payoff's usual value, which is kept out of the weighting
 * @param ends the time at which each period ends; none for {@link #PERIODS} equal parts of the time
 *     to maturity
 * @param shares each part's share of the paths
 */
public record Tilt(List<Double> drift, double offset, List<Double> ends, List<Double> shares) {
  /** The number of periods on each of which the drift is constant, unless their ends are given. */
  public static final int PERIODS = 4;

  private static final List<Double> WHOLE = List.of(1.0);

  /** Copies the lists. */
  public Tilt {
    drift = List.copyOf(drift);
    ends = List.copyOf(ends);
    shares = List.copyOf(shares);
    if (shares.isEmpty()
        || drift.size() % shares.size() != 0
        || shares.stream().anyMatch(share -> !(share > 0))
        || shares.stream().mapToDouble(Double::doubleValue).sum() > 1) {
      throw new IllegalArgumentException(
          "each part of a tilt needs as many drifts, and a share of at most 1 in all");
    }
  }

  /** One drift for all paths, on equal periods. */
  public Tilt(List<Double> drift, double offset) {
    this(drift, offset, List.of(), WHOLE);
  }

  /**
   * The share of a step that lies in one of equal periods. A step's drift is the mean by these
   * shares.
   */
  public static double share(Grid grid, int step, int period) {
    return none().overlap(grid, step, period);
  }

  /** The pricing measure itself. */
  public static Tilt none() {
    return new Tilt(List.of(), 0);
  }

  /** The number of periods. */
  @Internal
  public int periods() {
    return ends.isEmpty() ? PERIODS : ends.size();
  }

  /** When a period ends; today, for the one before the first. */
  @Internal
  public double end(int period, double maturity) {
    return ends.isEmpty() || period < 0 ? (period + 1) * (maturity / PERIODS) : ends.get(period);
  }

  /** The share of a step that lies in one of this tilt's periods. */
  @Internal
  public double overlap(Grid grid, int step, int period) {
    double maturity = grid.time(grid.steps());
    double overlap =
        Math.min(grid.time(step + 1), end(period, maturity))
            - Math.max(grid.time(step), end(period - 1, maturity));
    return Math.max(0, overlap) / grid.length(step);
  }

  /** Whether paths differ in their drifts. */
  @Internal
  public boolean isMixture() {
    return !shares.equals(WHOLE);
  }

  /** The share of the paths that take no part's drift. */
  @Internal
  public double unshifted() {
    return 1 - shares.stream().mapToDouble(Double::doubleValue).sum();
  }

  /** The drift of one part. */
  @Internal
  public List<Double> part(int index) {
    int size = drift.size() / shares.size();
    return drift.subList(index * size, (index + 1) * size);
  }
}
