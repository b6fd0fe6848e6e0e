package org.mlmc.market.calibration;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.mlmc.api.estimator.Value;
import org.mlmc.core.Job;
import org.mlmc.core.ResolvedJob;
import org.mlmc.core.Result;

/**
 * The volatilities of some quotes by simulation. The random numbers and the scheme are the same for
 * any keys, since a model that chose its scheme by its keys would make the volatilities jump.
 */
final class SimulatedSmile {
  /** The paths of a simulated price. On Sobol points they leave some hundredths of a point. */
  private static final long PATHS = 1 << 15;

  private static final int STEPS = 32;

  /** So many other seeds give a sampling error to about a fifth. */
  private static final int SEEDS = 12;

  /** The bias is seen on so many times the steps. Fewer would leave it within the noise. */
  private static final int FINER = 4;

  /** The seeds on those steps, which together cost what the others do. */
  private static final int FINER_SEEDS = SEEDS / FINER;

  private final Vanillas vanillas;
  private final List<Quote> quotes;
  private final Deadline deadline;
  private final List<List<Integer>> groups;
  private final List<Object> schemes;
  private final long seed;

  /** It takes the scheme that the job has with these keys. */
  SimulatedSmile(
      Vanillas vanillas, List<Quote> quotes, Map<String, Object> keys, Deadline deadline) {
    this.vanillas = vanillas;
    this.quotes = quotes;
    this.deadline = deadline;
    groups = List.copyOf(Vanillas.byMaturity(quotes));
    schemes =
        groups.stream()
            .map(group -> Objects.requireNonNull(resolve(keys, group).tree().get("scheme")))
            .toList();
    seed = vanillas.setting("seed").longValue();
  }

  boolean hasSchemesOf(SimulatedSmile other) {
    return schemes.equals(other.schemes);
  }

  double[] volatilities(Map<String, Object> keys) {
    return volatilities(keys, STEPS, seed).toArray();
  }

  /**
   * Vectors whose outer products add up to the mean square of the volatilities' error: the scatter
   * over other seeds, and then the bias. Whole vectors keep the correlation between the quotes.
   */
  List<RealVector> errors(Map<String, Object> keys) {
    List<RealVector> runs = runs(keys, STEPS, 1, SEEDS);
    RealVector mean = mean(runs);
    RealVector change = mean.subtract(mean(runs(keys, FINER * STEPS, 1 + SEEDS, FINER_SEEDS)));
    ResolvedJob longest = resolve(keys, groups.get(groups.size() - 1));
    double order = Math.min(1, longest.process().weakOrderLimit(longest.option().maturity()));
    return IntStream.rangeClosed(0, SEEDS)
        .mapToObj(
            k ->
                k < SEEDS
                    ? runs.get(k).subtract(mean).mapDivide(Math.sqrt(SEEDS - 1.0))
                    : change.mapDivide(1 - Math.pow(FINER, -order)))
        .toList();
  }

  private List<RealVector> runs(Map<String, Object> keys, int steps, int first, int count) {
    return IntStream.range(first, first + count)
        .mapToObj(k -> volatilities(keys, steps, seed + k))
        .toList();
  }

  private RealVector volatilities(Map<String, Object> keys, int steps, long runSeed) {
    RealVector volatilities = new ArrayRealVector(quotes.size());
    for (int g = 0; g < groups.size(); g++) {
      deadline.check();
      Job job = job(keys, groups.get(g), steps).with("scheme", schemes.get(g)).withSeed(runSeed);
      Result result = vanillas.pricer.price(job, deadline);
      deadline.check(); // A simulation that was cut short is of no use.
      Iterator<Value> prices = result.legs().values().iterator();
      for (int k : groups.get(g)) {
        double time = quotes.get(k).maturity();
        volatilities.setEntry(
            k,
            vanillas.implied(
                time, quotes.get(k).strike(), prices.next().mean() / vanillas.discount(time)));
      }
    }
    return volatilities;
  }

  private ResolvedJob resolve(Map<String, Object> keys, List<Integer> group) {
    return vanillas.pricer.registry().resolve(job(keys, group, STEPS));
  }

  private Job job(Map<String, Object> keys, List<Integer> group, int steps) {
    return vanillas
        .job(keys)
        .with(
            "option",
            Map.of(
                "type", "portfolio", "legs", group.stream().map(k -> leg(quotes.get(k))).toList()))
        .with("wiener", "sobol")
        .with("estimator", Map.of("type", "mc", "steps", steps, "samples", PATHS))
        // The deadline stops it, so a simulation needs no limit that comes sooner.
        .with("max-time", deadline.maxSeconds());
  }

  private Map<String, Object> leg(Quote quote) {
    String right = quote.strike() < vanillas.forward(quote.maturity()) ? "put" : "call";
    return Map.of("option", Vanillas.european(right, quote.strike(), quote.maturity()));
  }

  private static RealVector mean(List<RealVector> runs) {
    return runs.stream().reduce(RealVector::add).orElseThrow().mapDivide(runs.size());
  }
}
