package org.mlmc.bench;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mlmc.api.estimator.Status;
import org.mlmc.core.Greek;
import org.mlmc.core.Job;
import org.mlmc.core.Pricer;
import org.mlmc.core.Result;

/** Scripts beside the built-in contracts, and a structured note. Run it in a JVM of its own. */
public final class Scripts {
  private static final Duration WARM_UP = Duration.ofSeconds(3);
  private static final int SEEDS = 200;
  private static final String QUARTERLY = "low = worst";

  private Scripts() {}

  /** Prints the tables. */
  public static void main(String[] arguments) {
    try (Pricer pricer = Pricer.create()) {
      Table table =
          new Table(
              "Scripts beside built-in contracts, one thread",
              "Job",
              "Built-in, ms",
              "Script, ms",
              "Ratio");
      race(pricer, Contest.EUROPEAN, "pay max(S(1) - 100, 0) at 1", table);
      race(pricer, Contest.ASIAN, "pay max(average(evenly(12)) - 100, 0) at 1", table);
      race(
          pricer,
          Contest.BARRIER,
          "if lowest(continuous) > 85 { pay max(S(1) - 100, 0) at 1 }",
          table);
      race(
          pricer,
          Contest.WEEKLY,
          "if highest(evenly(52)) < 130 { pay max(S(1) - 100, 0) at 1 }",
          table);
      race(pricer, Contest.HESTON_YEAR, "pay max(S(1) - 100, 0) at 1", table);

      Table notes =
          new Table(
              "A phoenix on three assets, two threads",
              "Knock-in",
              "Tolerance",
              "Greeks",
              "Seconds");
      String daily = "d = evenly(504); low = min(lowest(d, 0), lowest(d, 1), lowest(d, 2)) / 100";
      Greek[] greeks = {Greek.DELTA, Greek.GAMMA, Greek.VEGA};
      notes.row("At maturity", 0.01, "None", median(pricer, phoenix(QUARTERLY, 0.01)));
      notes.row(
          "At maturity",
          0.01,
          "Deltas, gammas, vegas",
          median(pricer, phoenix(QUARTERLY, 0.01).withGreeks(greeks)));
      notes.row("Daily", 0.01, "None", median(pricer, phoenix(daily, 0.01)));
      notes.row(
          "Daily",
          0.1,
          "Deltas, gammas, vegas",
          median(pricer, phoenix(daily, 0.1).withGreeks(greeks)));
    }
  }

  private static Job phoenix(String low, double tolerance) {
    String script =
        """
        owed = 0
        for t in evenly(8) {
          worst = min(S(t, 0), S(t, 1), S(t, 2)) / 100
          owed = owed + 2
          if worst >= 70% { pay owed at t; owed = 0 }
          if worst >= 1 { pay 100 at t; stop }
        }
        """
            + low
            + "; if low < 60% { pay 100 * min(worst, 1) at 2 } else { pay 100 at 2 }";
    return Job.of(
            Map.of(
                "process",
                    Map.of(
                        "type",
                        "multi-gbm",
                        "rate",
                        0.03,
                        "assets",
                        Stream.of(0.2, 0.25, 0.3)
                            .map(sigma -> Map.of("spot", 100, "volatility", sigma))
                            .toList(),
                        "correlation",
                        List.of(List.of(1, 0.5, 0.5), List.of(0.5, 1, 0.5), List.of(0.5, 0.5, 1))),
                "option", Map.of("type", "script", "maturity", 2, "script", script)))
        .withTolerance(tolerance)
        .withThreads(2);
  }

  private static double median(Pricer pricer, Job job) {
    return Table.median(5, seed -> seconds(pricer, job.withSeed(seed + 1L)));
  }

  /** The two take turns. A time includes reading the job, and so compiling the script. */
  private static void race(Pricer pricer, Contest contest, String script, Table table) {
    Job builtIn = contest.job().withThreads(1);
    List<Job> jobs =
        List.of(
            builtIn,
            builtIn.with("option", Map.of("type", "script", "maturity", 1, "script", script)));
    for (long end = System.nanoTime() + WARM_UP.toNanos(); System.nanoTime() < end; ) {
      jobs.forEach(pricer::price);
    }
    double[] sums = new double[2];
    for (int run = 0; run < 2 * SEEDS; run++) {
      sums[run % 2] += seconds(pricer, jobs.get(run % 2).withSeed(run / 2));
    }
    table.row(contest.heading(), 1000 * sums[0] / SEEDS, 1000 * sums[1] / SEEDS, sums[1] / sums[0]);
  }

  private static double seconds(Pricer pricer, Job job) {
    long start = System.nanoTime();
    Result result = pricer.price(job);
    if (result.status() != Status.CONVERGED) {
      throw new IllegalStateException(job + " did not converge");
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
