package org.mlmc.models.distribution;

import java.util.Map;
import org.mlmc.api.capability.SeparableJumps;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;

/** Jumps at a Poisson rate, each of which adds a normal number to the log price. */
public record JumpLaw(double intensity, double mean, double volatility) implements SeparableJumps {
  /**
   * With {@link #LARGEST_VOLATILITY}, keeps a jump's mean factor exp(mean + volatility^2 / 2) at
   * most exp(550), which a double holds.
   */
  private static final double LARGEST_MEAN = 100;

  /** See {@link #LARGEST_MEAN}. */
  private static final double LARGEST_VOLATILITY = 30;

  /** The key {@code jump-intensity}. */
  public static final Parameter<Double> INTENSITY =
      Parameter.of(
          "jump-intensity",
          Types.number().atLeast(0).atMost(1e6),
          "The mean number of jumps per year.");

  /** The key {@code jump-mean}. */
  public static final Parameter<Double> MEAN =
      Parameter.of(
          "jump-mean",
          Types.rate().atLeast(-LARGEST_MEAN).atMost(LARGEST_MEAN),
          "The mean of a jump of the log price.");

  /** The key {@code jump-volatility}. */
  public static final Parameter<Double> VOLATILITY =
      Parameter.of(
          "jump-volatility",
          Types.volatility().atMost(LARGEST_VOLATILITY),
          "The standard deviation of a jump of the log price.");

  /** No jumps. */
  public static final JumpLaw NONE = new JumpLaw(0, 0, 0);

  /** Validates the law. */
  public JumpLaw {
    INTENSITY.check(intensity);
    MEAN.check(mean);
    VOLATILITY.check(volatility);
  }

  /** Whether the price ever jumps. */
  public boolean isPresent() {
    return intensity > 0 && (mean != 0 || volatility > 0);
  }

  /** The logarithm of the mean factor by which a jump multiplies the price. */
  public double logGrowth() {
    return mean + volatility * volatility / 2;
  }

  /** What the drift gives up so that the discounted price stays a martingale. */
  public double compensator() {
    return intensity * Math.expm1(logGrowth());
  }

  /** Its keys as a job would write them. */
  public Map<String, Object> plain() {
    return Map.of(INTENSITY.name(), intensity, MEAN.name(), mean, VOLATILITY.name(), volatility);
  }

  /** The chance of any jump up to a time. */
  public double chance(double t) {
    return -Math.expm1(-intensity * t);
  }

  /**
   * Adds some multiples of moves to the logarithms of prices, which a state holds as such or as
   * prices.
   */
  public static void move(double scale, double[] moves, double[] x, boolean isLogarithmic, int n) {
    if (isLogarithmic) {
      Rows.add(scale, moves, x, n);
      return;
    }
    for (int i = 0; i < n; i++) {
      x[i] *= Elementary.exp(scale * moves[i]);
    }
  }

  /** Given their count N, the jumps of a step add up to a normal number. */
  @Override
  public void add(double t, double h, double[][] uniforms, double[] sizes, int n) {
    double none = Elementary.exp(-intensity * h);
    for (int i = 0; i < n; i++) {
      if (uniforms[0][i] > none) {
        double count = Variates.poisson(uniforms[0][i], intensity * h);
        sizes[i] += count * mean + Math.sqrt(count) * volatility * Normal.quantile(uniforms[1][i]);
      }
    }
  }

  @Override
  public void count(double h, double[][] uniforms, double[] counts, int n) {
    double none = Elementary.exp(-intensity * h);
    for (int i = 0; i < n; i++) {
      counts[i] += uniforms[0][i] > none ? Variates.poisson(uniforms[0][i], intensity * h) : 0;
    }
  }

  /** Given their total, normal sizes are the steps of a Brownian bridge. */
  @Override
  public double oneOf(int count, double total, RandomStream random) {
    return count == 1
        ? total
        : total / count
            + volatility * Math.sqrt(1 - 1.0 / count) * Normal.quantile(random.nextUniform());
  }
}
