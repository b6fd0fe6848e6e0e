package org.mlmc.api.estimator;

import java.util.List;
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
 * @param drift the drift per year of each source on each of {@link #PERIODS} equal parts of the
 *     time to maturity, at index {@code source * PERIODS + period}; 0 beyond the end of the list
 * @param offset the payoff's usual value, which is kept out of the weighting
 */
public record Tilt(List<Double> drift, double offset) {
  /** The number of periods on each of which the drift is constant. */
  public static final int PERIODS = 4;

  /** Copies the drift. */
  public Tilt {
    drift = List.copyOf(drift);
  }

  /** The share of a step that lies in a period. A step's drift is the mean by these shares. */
  public static double share(Grid grid, int step, int period) {
    double length = grid.time(grid.steps()) / PERIODS;
    double overlap =
        Math.min(grid.time(step + 1), (period + 1) * length)
            - Math.max(grid.time(step), period * length);
    return Math.max(0, overlap) / grid.length(step);
  }

  /** The pricing measure itself. */
  public static Tilt none() {
    return new Tilt(List.of(), 0);
  }
}
