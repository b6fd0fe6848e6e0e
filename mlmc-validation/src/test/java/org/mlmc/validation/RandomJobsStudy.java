package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.api.estimator.Status;
import org.mlmc.core.Result;

/**
 * Is a converged price ever far from the truth? Each row is many random jobs with closed forms, at
 * tolerances of 1% and 0.2% of the price in turn, and on a budget.
 */
class RandomJobsStudy {
  private static final long BUDGET = 30_000_000;

  private record Outcome(String job, double error, boolean covered) {}

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gbm|estimator = auto|10000",
        "merton|estimator = auto|5000",
        "cev|estimator = auto|2000",
        "heston|estimator = auto|500",
        "bates|estimator = auto|500",
        "sabr|estimator = auto|500",
        "multi-asset|estimator = auto|500",
        "local-volatility|estimator = auto|500",
        "cir|estimator = auto|500",
        "vasicek|estimator = auto|500",
        "gbm|scheme = milstein|1000",
        "cev|scheme = euler|500",
        "merton|estimator = mlmc|500"
      })
  void prices(String model, String method, int count) {
    List<Outcome> outcomes =
        IntStream.range(0, count)
            .parallel()
            .mapToObj(
                k ->
                    outcome(
                        model, RandomJobs.job(model, k) + ", " + method, k % 2 == 0 ? 0.01 : 0.002))
            .flatMap(Optional::stream)
            .toList();
    double n = outcomes.size();
    double error = Math.sqrt(outcomes.stream().mapToDouble(o -> o.error() * o.error()).sum() / n);
    double coverage = outcomes.stream().filter(Outcome::covered).count() / n;
    Outcome worst = Collections.max(outcomes, Comparator.comparingDouble(Outcome::error));
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %d | %.0f | %.2f | %.1f | %.1f%% |%n",
        model,
        method,
        count,
        n,
        error,
        worst.error(),
        100 * coverage);
    assertThat(error).isLessThan(1 + 3 / Math.sqrt(2 * n));
    assertThat(coverage).isGreaterThan(0.95 - 3 * Math.sqrt(0.95 * 0.05 / n));
    // A normal error is beyond five deviations once in two million.
    assertThat(worst.error()).as(worst.job()).isLessThan(5);
  }

  /** The error in tolerances, if the job converged and has a closed form that is not 0. */
  private static Optional<Outcome> outcome(String model, String job, double tolerance) {
    Twin twin = Twin.of(model, Jobs.of(job));
    Result result =
        Jobs.PRICER.price(
            twin.job().withRelativeTolerance(tolerance).withMaxCost(BUDGET).withThreads(1));
    double exact = twin.price();
    // A series or an integral gives a closed form only to about this much.
    double miss = Math.max(0, Math.abs(result.price() - exact) - 1e-10 * (1 + exact));
    return result.status() == Status.CONVERGED && exact > 0
        ? Optional.of(
            new Outcome(
                job,
                miss / (tolerance * exact),
                miss <= result.confidenceInterval().upper() - result.price()))
        : Optional.empty();
  }
}
