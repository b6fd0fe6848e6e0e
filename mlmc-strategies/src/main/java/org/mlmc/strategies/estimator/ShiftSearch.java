package org.mlmc.strategies.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Tilt;
import org.mlmc.api.numerics.Rows;

/**
 * Finds the drift that minimises the estimator's second moment, for any payoff. Scouts go out in
 * all directions until they see the payoff move, and all samples are pooled as one mixture. The
 * second moment is convex in the drift, and counts every region that a scout saw. So a payoff that
 * is rare on two sides gets no shift, and not one that serves one side and misses the other.
 */
final class ShiftSearch {
  private static final int MOST_FACTORS = 12;
  private static final int SCOUTS = 32;
  private static final int FOLLOWERS = 256;

  /** How far the scouts go, in standard deviations. */
  private static final double[] DISTANCES = {2.5, 5, 7.5, 10, 13, 16};

  private final Problem problem;
  private final Method method;
  private final int level;
  private final int factors;
  private final double maturity;
  private final double offset;
  private final TiltObjective objective;
  private int stream = Streams.SHIFT_SEARCH;

  ShiftSearch(Problem problem, Method method, int level, Rung.Draws unshifted) {
    this.problem = problem;
    this.method = method;
    this.level = level;
    factors = Math.min(MOST_FACTORS, problem.factors());
    maturity = problem.option().maturity();
    offset = usualValue(unshifted.payoffs());
    objective = new TiltObjective(problem.simulation(method).grid(level), factors);
    pool(new double[Tilt.PERIODS * factors], unshifted);
  }

  /** The best tilt; empty if no scout saw the payoff move. */
  Optional<Tilt> find() {
    boolean common = objective.hits() >= 4 * Errors.ENOUGH_HITS;
    int roundsLeft = common ? 1 : 2;
    for (int k = 0; k < DISTANCES.length && roundsLeft > 0; k++) {
      for (double[] direction : directions()) {
        Rows.scale(DISTANCES[k] / Math.sqrt(maturity), direction, direction, direction.length);
        sample(direction, SCOUTS);
      }
      roundsLeft -= objective.hits() > 0 ? 1 : 0;
    }
    if (objective.hits() == 0) {
      return Optional.empty();
    }
    double[] drift = objective.minimise();
    for (int round = 0; round < 12; round++) {
      sample(drift, FOLLOWERS);
      double[] next = objective.minimise();
      Rows.add(-1, next, drift, drift.length);
      boolean settled = Vectors.dot(drift, drift) * maturity / Tilt.PERIODS < 0.1;
      drift = next;
      if (settled) {
        break;
      }
    }
    return Optional.of(tilt(drift));
  }

  /**
   * Whether the search saw the payoff move, but too rarely to change a digit of its usual value.
   */
  boolean isConstant() {
    return objective.hits() > 0 && objective.meanSize() < 1e-11 * Math.abs(offset);
  }

  /** The value that most samples share to within rounding, or else 0. */
  private static double usualValue(double[] payoffs) {
    double[] sorted = payoffs.clone();
    Arrays.sort(sorted);
    double median = sorted[sorted.length / 2];
    double spread = sorted[3 * sorted.length / 4] - sorted[sorted.length / 4];
    if (spread > 0.01 * Math.abs(median)) {
      return 0;
    }
    // A smoothed payoff only nears its usual value, from one side.
    double low = sorted[0];
    double high = sorted[sorted.length - 1];
    return median - low < 0.01 * (high - low)
        ? low
        : high - median < 0.01 * (high - low) ? high : median;
  }

  /** Each factor alone, all together, and the first one out and back; each both ways. */
  private List<double[]> directions() {
    List<IntToDoubleFunction> shapes = new ArrayList<>();
    IntStream.range(0, factors).forEach(factor -> shapes.add(k -> k % factors == factor ? 1 : 0));
    if (factors > 1) {
      shapes.add(k -> 1 / Math.sqrt(factors));
    }
    if (problem.simulation(method).grid(level).steps() > 2) {
      shapes.add(k -> k % factors != 0 ? 0 : k / factors < Tilt.PERIODS / 2 ? 1 : -1);
    }
    List<double[]> directions = new ArrayList<>();
    for (IntToDoubleFunction shape : shapes) {
      directions.add(IntStream.range(0, Tilt.PERIODS * factors).mapToDouble(shape).toArray());
      directions.add(
          IntStream.range(0, Tilt.PERIODS * factors)
              .mapToDouble(k -> -shape.applyAsDouble(k))
              .toArray());
    }
    return directions;
  }

  private void sample(double[] drift, int count) {
    Method shifted = method.withTilt(tilt(drift)).withStream(stream++);
    problem.simulation(shifted).base(level).draw(count).ifPresent(draws -> pool(drift, draws));
  }

  private void pool(double[] drift, Rung.Draws draws) {
    double[] deviations =
        Arrays.stream(draws.payoffs()).map(payoff -> Math.abs(payoff - offset)).toArray();
    double[][] motions = new double[drift.length][];
    Arrays.setAll(motions, k -> draws.motion(k / factors * problem.factors() + k % factors));
    objective.add(drift.clone(), deviations, motions);
  }

  private Tilt tilt(double[] drift) {
    int all = problem.factors();
    return new Tilt(
        IntStream.range(0, Tilt.PERIODS * all)
            .mapToObj(k -> k % all < factors ? drift[k / all * factors + k % all] : 0)
            .toList(),
        offset);
  }
}
