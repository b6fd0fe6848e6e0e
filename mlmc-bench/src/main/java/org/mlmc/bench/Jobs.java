package org.mlmc.bench;

import java.util.Map;
import org.mlmc.core.Job;

/** The jobs that the benchmarks share: at-the-money calls of one year. */
final class Jobs {
  private Jobs() {}

  static Job gbm(String option) {
    return call(Map.of("type", "gbm", "spot", 100, "rate", 0.05, "volatility", 0.2), option);
  }

  static Job heston() {
    return heston(0.05, 5, 0.04, 0.25, -0.5);
  }

  static Job heston(double rate, double kappa, double theta, double sigma, double rho) {
    return call(
        Map.of(
            "type", "heston", "spot", 100, "rate", rate, "v0", 0.04, "kappa", kappa, "theta", theta,
            "sigma", sigma, "rho", rho),
        "european");
  }

  static Job upAndOut(int dates) {
    return gbm("barrier")
        .with("option.knock", "up-out")
        .with("option.barrier", 130)
        .with("option.monitoring", dates);
  }

  static Job barrier() {
    return gbm("barrier").with("option.knock", "down-out").with("option.barrier", 85);
  }

  /** Plain Monte Carlo of a fixed size, on one thread. */
  static Job fixed(Job job, String scheme, int steps, long samples) {
    return job.with("scheme", scheme)
        .with("estimator", Map.of("type", "mc", "steps", steps, "samples", samples))
        .withThreads(1);
  }

  private static Job call(Map<String, Object> process, String option) {
    return Job.of(
        Map.of(
            "process",
            process,
            "option",
            Map.of("type", option, "right", "call", "strike", 100, "maturity", 1)));
  }
}
