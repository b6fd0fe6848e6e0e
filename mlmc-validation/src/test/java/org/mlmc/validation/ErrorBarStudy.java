package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.core.Job;
import org.mlmc.core.Result;

/**
 * Are the error bars true? Each row is some jobs over 200 seeds, at three times their tolerances.
 */
class ErrorBarStudy {
  private static final int SEEDS = 200;
  private static final double WORST_ERROR = 1 + 3 / Math.sqrt(2 * SEEDS);
  private static final double WORST_COVERAGE = 0.95 - 3 * Math.sqrt(0.95 * 0.05 / SEEDS);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "core|estimator = auto",
        "contracts|estimator = auto",
        "models|estimator = auto",
        "tails|estimator = auto",
        "scripts|estimator = auto",
        "smile|estimator = auto",
        "core|wiener = pseudo-random",
        "core|wiener = antithetic",
        "core|wiener = stratified",
        "core|wiener = lattice",
        "core|scheme = milstein, wiener = stratified, estimator = mlmc"
      })
  void prices(String group, String method) throws IOException {
    Map<String, Double> errors = new TreeMap<>();
    Map<String, Double> coverages = new TreeMap<>();
    for (Reference reference : Reference.matching(group + "/.*")) {
      Map<String, Object> tree = new HashMap<>(reference.job().tree());
      tree.putAll(Jobs.of(method).tree());
      List<Result> results =
          repeat(Job.of(tree).withTolerance(3 * reference.tolerance()), reference);
      errors.put(
          reference.name(),
          rootMeanSquare(results, result -> reference.miss(result) / (3 * reference.tolerance())));
      coverages.put(
          reference.name(),
          share(
              results,
              result ->
                  reference.miss(result) <= result.confidenceInterval().upper() - result.price()));
    }
    report(group + " | " + method, errors, coverages);
  }

  @ParameterizedTest
  @ValueSource(strings = {"greeks", "script-greeks", "risk"})
  void greeks(String group) throws IOException {
    Map<String, Double> errors = new TreeMap<>();
    Map<String, Double> coverages = new TreeMap<>();
    for (Reference reference : Reference.matching(group + "/.*")) {
      List<Result> results =
          repeat(reference.job().withTolerance(3 * reference.tolerance()), reference);
      for (Reference.Derivative own : reference.derivatives()) {
        double claimed = rootMeanSquare(results, result -> own.estimate().apply(result).rmse());
        errors.put(reference + " " + own.name(), rootMeanSquare(results, own::miss) / claimed);
        coverages.put(
            reference + " " + own.name(),
            share(results, result -> own.miss(result) <= own.estimate().apply(result).margin()));
      }
    }
    report(group + " | estimator = auto", errors, coverages);
  }

  private static List<Result> repeat(Job job, Reference reference) {
    return IntStream.range(0, SEEDS)
        .parallel()
        .mapToObj(
            seed ->
                Jobs.converged(
                    job.withThreads(1).withSeed(1000L * reference.name().hashCode() + seed)))
        .toList();
  }

  private static double rootMeanSquare(List<Result> results, ToDoubleFunction<Result> value) {
    return Math.sqrt(results.stream().mapToDouble(value).map(x -> x * x).average().orElseThrow());
  }

  private static double share(List<Result> results, Predicate<Result> holds) {
    return (double) results.stream().filter(holds).count() / results.size();
  }

  private static void report(
      String row, Map<String, Double> errors, Map<String, Double> coverages) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %.2f | %.1f%% | %.1f%% |%n",
        row,
        errors.size(),
        Collections.max(errors.values()),
        100 * coverages.values().stream().mapToDouble(c -> c).average().orElseThrow(),
        100 * Collections.min(coverages.values()));
    assertThat(errors)
        .allSatisfy((name, error) -> assertThat(error).as(name).isLessThan(WORST_ERROR));
    assertThat(coverages)
        .allSatisfy(
            (name, coverage) -> assertThat(coverage).as(name).isGreaterThan(WORST_COVERAGE));
  }
}
