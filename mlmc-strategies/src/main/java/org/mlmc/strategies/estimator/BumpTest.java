package org.mlmc.strategies.estimator;

import java.util.List;
import java.util.Map;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;

/** Estimates the error that its bump leaves in each Greek, on a coarse level. */
final class BumpTest {
  /** The share of a Greek's target that its bump may take. */
  static final double SHARE = 0.35;

  final Rung rung;

  private final Gauge gauge;

  BumpTest(Problem problem, Simulation simulation, Gauge gauge, int level) {
    this.gauge = gauge;
    Method method =
        simulation.method().withOutputs(Method.Outputs.BUMP_ERRORS).withControlWeights(List.of());

    rung = problem.simulation(method.withStream(Streams.BUMPS)).base(level);
  }

  double error(int output) {
    return Math.hypot(rung.tally(output).mean(), Math.sqrt(gauge.variance(rung, output)));
  }

  /** Asks for samples until the error is known to be within its share, or known to be beyond it. */
  void sharpen(int output, double target, Map<Rung, Long> totals) {
    double noise = Math.sqrt(gauge.variance(rung, output));
    double margin = Math.abs(rung.tally(output).mean()) - SHARE * target;
    double goal = (error(output) > SHARE * target ? 0.1 : 0.25) * target;
    if (noise > goal && margin < 3 * noise) {
      totals.merge(rung, gauge.towards(rung, 2.0 * rung.samples()), Math::max);
    }
  }
}
