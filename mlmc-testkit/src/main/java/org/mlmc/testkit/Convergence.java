package org.mlmc.testkit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Tally;
import org.mlmc.core.Job;
import org.mlmc.core.Monitor;
import org.mlmc.core.Pricer;

/** Measures how a job's levels converge. */
public final class Convergence {
  private static final long SAMPLES = 1 << 14;

  private Convergence() {}

  /**
   * The tallies of a job's corrections on some levels, counted from the first that holds all its
   * dates. It uses Sobol points unless the job names a sampler.
   */
  public static List<Tally> corrections(Pricer pricer, Job job, int from, int to, long samples) {
    return sample(
            pricer,
            job,
            2,
            samples,
            simulation ->
                IntStream.rangeClosed(from, to)
                    .map(k -> simulation.completeLevel() + k)
                    .mapToObj(l -> simulation.correction(l, l - 1))
                    .toList())
        .stream()
        .map(rung -> rung.tally(0))
        .toList();
  }

  /** The rate beta at which the variance of consecutive corrections falls: as 2^(-beta level). */
  public static double varianceRate(List<Tally> corrections) {
    double ratio =
        corrections.get(0).variance() / corrections.get(corrections.size() - 1).variance();
    return Math.log(ratio) / Math.log(2) / (corrections.size() - 1);
  }

  /**
   * Fails unless each correction's mean is the difference of the mean payoffs on its two levels.
   */
  public static void assertTelescopes(Pricer pricer, Job job, int refinement) {
    List<Rung> rungs =
        sample(
            pricer,
            job,
            refinement,
            SAMPLES,
            simulation -> {
              List<Rung> triples = new ArrayList<>();
              for (int level :
                  new TreeSet<>(List.of(1, 2, Math.max(1, simulation.completeLevel())))) {
                triples.addAll(
                    List.of(
                        simulation.correction(level, level - 1),
                        simulation.base(level),
                        simulation.base(level - 1)));
              }
              return triples;
            });
    for (int k = 0; k < rungs.size(); k += 3) {
      List<Tally> three = rungs.subList(k, k + 3).stream().map(rung -> rung.tally(0)).toList();
      ComponentContract.assertNear(
          three.get(1).mean(),
          three.get(2).mean() + three.get(0).mean(),
          Math.sqrt(three.stream().mapToDouble(Tally::varianceOfMean).sum()),
          "level "
              + rungs.get(k).level()
              + " does not telescope at refinement "
              + refinement
              + " in "
              + job);
    }
  }

  private static List<Rung> sample(
      Pricer pricer,
      Job job,
      int refinement,
      long samples,
      Function<Simulation, List<Rung>> wanted) {
    return pricer.inspect(
        job,
        Monitor.none(),
        problem -> {
          Method method = Method.plain().withRefinement(refinement);
          List<Rung> rungs =
              wanted.apply(
                  problem.simulation(
                      problem.needsIndependentPaths()
                          ? method
                          : method.withWiener(Map.of("type", "sobol"))));
          Map<Rung, Long> totals = new LinkedHashMap<>();
          rungs.forEach(rung -> totals.put(rung, samples));
          problem.extend(totals);
          return rungs;
        });
  }
}
