package org.mlmc.strategies.estimator;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;

/**
 * Estimates the bias of a finest level from the corrections just below it. With weak order alpha
 * and refinement M, a correction Y leaves |Y| / (M^alpha - 1). The largest such extrapolation of
 * the last three counts, since one correction can be small by chance or by a change of sign.
 */
final class BiasTest {
  private static final int PROBES = 3;
  private static final double SLOWEST_ORDER = 0.5;

  /** The corrections, finest first; none if the finest level is exact. */
  final List<Rung> probes = new ArrayList<>();

  private final Simulation simulation;
  private final Gauge gauge;

  BiasTest(Simulation simulation, Gauge gauge, int first, int finest) {
    this.simulation = simulation;
    this.gauge = gauge;
    for (int level = finest;
        !simulation.isExact()
            && level > Math.max(first, simulation.completeLevel())
            && probes.size() < PROBES;
        level--) {
      probes.add(simulation.correction(level, level - 1));
    }
  }

  /** The bias; empty if there is none to go by. */
  OptionalDouble bias(int output) {
    if (simulation.isExact()) {
      return OptionalDouble.of(0);
    }
    if (probes.isEmpty() || probes.get(0).samples() == 0) {
      return OptionalDouble.empty();
    }
    return IntStream.range(0, probes.size())
        .mapToDouble(k -> weight(k, output) * size(k, output))
        .max();
  }

  /** Whether a bias is above a limit by more than the corrections' noise. */
  boolean clearlyExceeds(int output, double limit) {
    return IntStream.range(0, probes.size())
        .anyMatch(k -> weight(k, output) * (size(k, output) - 2 * noise(k, output)) > limit);
  }

  /**
   * Asks for the samples that make each extrapolation's noise small beside the limit. The finest is
   * the dearest, and may be the noisiest. One that seems over the limit is sampled further before
   * it costs a new level.
   */
  void sharpen(int output, double limit, Map<Rung, Long> totals) {
    for (int k = 0; k < probes.size(); k++) {
      Rung probe = probes.get(k);
      double weight = weight(k, output);
      double share = weight * size(k, output) > limit ? 0.35 : k == 0 ? 0.75 : 0.5;
      double goal = Math.pow(share * limit / weight, 2);
      if (gauge.variance(probe, output) > goal) {
        double planned = gauge.forecast(probe, output).samplesFor(goal);
        totals.merge(
            probe, gauge.towards(probe, Math.min(planned, 8.0 * probe.samples())), Math::max);
      }
    }
  }

  private double weight(int k, int output) {
    double decay = decay(output);
    return 1 / (Math.pow(decay, k) * (decay - 1));
  }

  /** M^alpha: as declared, unless the last corrections clearly fall more slowly. */
  private double decay(int output) {
    double refinement = simulation.method().refinement();
    double declared = Math.pow(refinement, simulation.weakOrder());
    double last = size(0, output) - 1.5 * noise(0, output);
    if (probes.size() < 2 || last <= 0) {
      return declared;
    }
    double seen = (size(1, output) + 1.5 * noise(1, output)) / last;
    return Math.min(declared, Math.max(seen, Math.pow(refinement, SLOWEST_ORDER)));
  }

  private double size(int k, int output) {
    return Math.abs(probes.get(k).tally(output).mean());
  }

  private double noise(int k, int output) {
    return Math.sqrt(gauge.variance(probes.get(k), output));
  }
}
