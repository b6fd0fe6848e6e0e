package org.mlmc.strategies.estimator.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.estimator.Tilt;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.api.wiener.Grid;

/** Levels with known means and variances, in place of paths. Level l has 2^l steps. */
public final class SyntheticLevels implements Simulation {
  /** One sample of what a level adds to the one before, from a standard normal number. */
  @FunctionalInterface
  public interface Law {
    double sample(int level, double normal);
  }

  private final Method method;
  private final Law law;
  private final double weakOrder;
  private final long seed;
  private final Map<List<Integer>, SyntheticRung> rungs = new HashMap<>();

  public SyntheticLevels(Method method, Law law, double weakOrder, long seed) {
    this.method = method;
    this.law = law;
    this.weakOrder = weakOrder;
    this.seed = seed;
  }

  /**
   * The sum is 11. Level 0 has the variance 25, and the corrections' means and variances fall as
   * 2^-l and 4^-l.
   */
  public static Law regular() {
    return (level, z) -> level == 0 ? 10 + 5 * z : Math.scalb(1 + z, -level);
  }

  /** Samples a rung up to a total. */
  public static Rung extend(Rung rung, long total) {
    ((SyntheticRung) rung).extend(total);
    return rung;
  }

  @Override
  public Method method() {
    return method;
  }

  @Override
  public Map<String, Object> description() {
    return Map.of();
  }

  @Override
  public Grid grid(int level) {
    return Grid.of(
        IntStream.rangeClosed(0, 1 << level).mapToDouble(k -> Math.scalb(k, -level)).toArray());
  }

  @Override
  public int completeLevel() {
    return 0;
  }

  @Override
  public int regularLevel() {
    return 0;
  }

  @Override
  public int deepestLevel() {
    return 16;
  }

  @Override
  public double weakOrder() {
    return weakOrder;
  }

  @Override
  public Rung base(int level) {
    return correction(level, -1);
  }

  @Override
  public Rung correction(int fine, int coarse) {
    return rungs.computeIfAbsent(List.of(fine, coarse), key -> new SyntheticRung(fine, coarse));
  }

  @Override
  public List<Scenario> scenarios(int level) {
    return List.of();
  }

  @Override
  public List<Scenario> scenarios(Grid grid) {
    return List.of();
  }

  private final class SyntheticRung implements Rung {
    private final int fine;
    private final int coarse;
    private final RandomStream random;
    private final Tally.Builder values = new Tally.Builder(Dependence.INDEPENDENT);
    private final Tally.Builder payoffs = new Tally.Builder(Dependence.INDEPENDENT);
    private long samples;

    SyntheticRung(int fine, int coarse) {
      this.fine = fine;
      this.coarse = coarse;
      random = new RandomStream(RandomStream.key(RandomStream.key(seed, fine), coarse));
    }

    void extend(long total) {
      while (samples < total) {
        int n = (int) Math.min(4096, total - samples);
        double[][] drawn = next(random, n);
        values.add(samples, drawn[0], n);
        payoffs.add(samples, drawn[1], n);
        samples += n;
      }
    }

    /** The samples, and their payoffs on the fine level. */
    private double[][] next(RandomStream stream, int n) {
      double[][] drawn = new double[2][n];
      double[] normals = new double[n];
      for (int level = 0; level <= fine; level++) {
        stream.normals(normals, n, 1);
        for (int i = 0; i < n; i++) {
          double part = law.sample(level, normals[i]);
          drawn[0][i] += level > coarse ? part : 0;
          drawn[1][i] += part;
        }
      }
      return drawn;
    }

    @Override
    public int level() {
      return fine;
    }

    @Override
    public int coarseLevel() {
      return coarse;
    }

    @Override
    public int steps() {
      return 1 << fine;
    }

    @Override
    public long sampleCost() {
      return steps() + (coarse < 0 ? 0 : 1 << coarse);
    }

    @Override
    public Dependence dependence() {
      return Dependence.INDEPENDENT;
    }

    @Override
    public long samples() {
      return samples;
    }

    @Override
    public Tally tally(int output) {
      return values.build();
    }

    @Override
    public Tally fineTally() {
      return payoffs.build();
    }

    /** No drift moves these samples, so pilots find no tail. */
    @Override
    public Optional<Draws> draw(int count) {
      double[] drawn = next(new RandomStream(method.stream()), count)[0];
      return Optional.of(
          new Draws() {
            @Override
            public double[] values(int output) {
              return drawn;
            }

            @Override
            public double[] unweighted(int output) {
              return drawn;
            }

            @Override
            public double[] motion(int index) {
              List<Double> drift = method.tilt().drift();
              return DoubleStream.generate(
                      () -> drift.isEmpty() ? 0 : drift.get(index) / Tilt.PERIODS)
                  .limit(count)
                  .toArray();
            }
          });
    }
  }
}
