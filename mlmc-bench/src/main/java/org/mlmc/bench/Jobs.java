package org.mlmc.bench;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mlmc.api.numerics.Black;
import org.mlmc.core.Job;

/** The jobs that the benchmarks share: at-the-money calls of one year. */
final class Jobs {
  static final double DISPLACEMENT = 50;
  static final double DISPLACED_VOLATILITY = 0.14;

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

  /**
   * A call under a local volatility on a grid of quotes up to two years. They are those of {@link
   * #displaced}.
   */
  static Job smile(int maturities, int strikes) {
    List<Double> times =
        IntStream.rangeClosed(1, maturities).mapToObj(k -> 2.0 * k / maturities).toList();
    List<Double> levels =
        IntStream.range(0, strikes).mapToObj(k -> 60 + 90.0 * k / (strikes - 1)).toList();
    List<List<Double>> implied =
        times.stream()
            .map(time -> levels.stream().map(strike -> displaced(time, strike)).toList())
            .toList();
    return call(
        Map.of(
            "type",
            "local-volatility",
            "spot",
            100,
            "rate",
            0,
            "surface",
            Map.of("maturities", times, "strikes", levels, "implied", implied)),
        "european");
  }

  /**
   * The implied volatility where the price plus {@link #DISPLACEMENT} is lognormal, without a rate.
   */
  private static double displaced(double time, double strike) {
    double value =
        Black.option(
            strike < 100 ? -1 : 1,
            100 + DISPLACEMENT,
            strike + DISPLACEMENT,
            DISPLACED_VOLATILITY * DISPLACED_VOLATILITY * time);
    return Black.impliedDeviation(100, strike, value) / Math.sqrt(time);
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
