package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.mlmc.api.estimator.Status;
import org.mlmc.core.Job;
import org.mlmc.core.Result;

/** What each named method costs on the reference jobs, beside {@code auto} with its pilots. */
class MethodChoiceStudy {
  private static final int SEEDS = 5;
  private static final double TOO_SMALL_TO_MATTER = 1e5;
  private static final List<String> METHODS =
      List.of(
          "estimator = mlmc",
          "estimator = mlmc, wiener = antithetic",
          "estimator = mlmc, wiener = stratified",
          "estimator = mlmc, wiener = lattice",
          "estimator = mlmc, wiener = sobol",
          "estimator = mc, wiener = sobol",
          "estimator = mlmc, wiener { type = sobol, construction = pca }",
          "estimator = mlmc, wiener = sobol, control-variates = true",
          "estimator = mlmc, wiener = sobol, importance-sampling = true");

  @Test
  void autoCostsAtMostThreeTimesTheBestNamedMethod() throws IOException {
    Map<String, Double> ratios = new TreeMap<>();
    System.out.println("| Job | auto | " + String.join(" | ", METHODS) + " |");
    for (Reference reference : Reference.matching("(core|contracts|models|tails)/(?!.*10y).*")) {
      double auto = cost(reference.job(), "", Long.MAX_VALUE);
      double[] named =
          METHODS.stream()
              .mapToDouble(method -> cost(reference.job(), method, (long) Math.max(2e7, 2 * auto)))
              .toArray();
      System.out.println(
          DoubleStream.concat(DoubleStream.of(auto), Arrays.stream(named))
              .mapToObj(
                  cost ->
                      Double.isFinite(cost)
                          ? String.format(Locale.ROOT, "%.0e", cost).replace("e+0", "e")
                          : "more")
              .collect(Collectors.joining(" | ", "| " + reference + " | ", " |")));
      ratios.put(
          reference.name(),
          auto < TOO_SMALL_TO_MATTER ? 0 : auto / Arrays.stream(named).min().orElseThrow());
    }
    System.out.println(
        "The largest ratio of auto to the best named method: "
            + Collections.max(ratios.entrySet(), Map.Entry.comparingByValue()));
    assertThat(ratios).allSatisfy((name, ratio) -> assertThat(ratio).as(name).isLessThan(3));
  }

  /** The mean cost; infinite if a run does not converge within the budget. */
  private static double cost(Job job, String method, long budget) {
    Map<String, Object> tree = new HashMap<>(job.tree());
    tree.putAll(Jobs.of(method).tree());
    double sum = 0;
    for (int seed = 0; seed < SEEDS && Double.isFinite(sum); seed++) {
      Result result = Jobs.PRICER.price(Job.of(tree).withSeed(seed).withMaxCost(budget));
      sum += result.status() == Status.CONVERGED ? result.cost() : Double.POSITIVE_INFINITY;
    }
    return sum / SEEDS;
  }
}
