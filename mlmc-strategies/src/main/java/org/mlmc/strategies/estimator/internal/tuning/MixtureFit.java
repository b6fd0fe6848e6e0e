package org.mlmc.strategies.estimator.internal.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.strategies.estimator.internal.sampling.Mixture;
import org.mlmc.strategies.estimator.internal.sampling.PilotMixture;

/**
 * Gives each region of a payoff its own drift, and leaves a share of the paths without any. That
 * share bounds every weight, so no region is seen much more rarely than without a shift
 * (Hesterberg, "Weighted average importance sampling and defensive mixture distributions").
 *
 * <p>A mixture's second moment is the least, over all ways of splitting each payoff among the
 * parts, of the sum of the parts' own. The best split goes by their densities. So splitting, and
 * then minimising each part's moment, never raises it.
 */
record MixtureFit(PilotMixture pilots, SecondMoment objective) {
  /** Shares are multiples of one over this, which the first points of a replicate fill evenly. */
  private static final int UNITS = 8;

  private static final int MOST_PARTS = 4;
  private static final int SPLITS = 3;

  /** A drift that serves its one region leaves a kurtosis well below this. */
  private static final double HEAVY = 10;

  /**
   * A further part must divide the fourth moment by this. The second would not show a rare region,
   * which is all the error that evenly spread points leave.
   */
  private static final double WORTHWHILE = 4;

  Mixture best() {
    Mixture best = even(List.of(objective.minimise()));
    while (best.drifts().size() < MOST_PARTS) {
      double[] densities = logDensities(best);
      double[] terms = logTerms(densities, 4);
      double fourth = logSum(terms);
      if (!(fourth - 2 * logSum(logTerms(densities, 2)) > Math.log(HEAVY))) {
        break;
      }
      int gravest =
          IntStream.range(0, terms.length)
              .reduce((a, b) -> terms[b] > terms[a] ? b : a)
              .orElseThrow();
      List<double[]> drifts = new ArrayList<>(best.drifts());
      drifts.add(objective.movable(pilots.driftTo(objective.hits.get(gravest))));
      Mixture next = even(drifts);
      for (int split = 0; split < SPLITS; split++) {
        next = improved(next);
      }
      if (!(logSum(logTerms(logDensities(next), 4)) < fourth - Math.log(WORTHWHILE))) {
        break;
      }
      best = next;
    }
    return best;
  }

  private static Mixture even(List<double[]> drifts) {
    return shared(drifts, drifts.stream().mapToDouble(drift -> 1).toArray());
  }

  /** One unit stays unshifted, each part has one, and the rest go by the parts' needs. */
  private static Mixture shared(List<double[]> drifts, double[] needs) {
    int[] units = new int[needs.length];
    Arrays.fill(units, 1);
    for (int given = 1 + units.length; given < UNITS; given++) {
      IntToDoubleFunction gain = k -> needs[k] / units[k] / (units[k] + 1);
      units[
          IntStream.range(0, units.length)
              .reduce((a, b) -> gain.applyAsDouble(b) > gain.applyAsDouble(a) ? b : a)
              .orElseThrow()]++;
    }
    return new Mixture(drifts, Arrays.stream(units).mapToObj(own -> (double) own / UNITS).toList());
  }

  private Mixture improved(Mixture mixture) {
    double[][] terms = mixture.terms(pilots, objective.hits);
    double[] densities = mixture.densities(pilots, objective.hits);
    double[] squares = logTerms(logDensities(mixture), 2);
    double whole = logSum(squares);
    List<double[]> drifts = new ArrayList<>();
    double[] needs = new double[terms.length];
    for (int part = 0; part < terms.length; part++) {
      double[] logParts = new double[densities.length];
      for (int i = 0; i < logParts.length; i++) {
        logParts[i] = Math.log(terms[part][i]) - Math.log(densities[i]);
        needs[part] += mixture.shares().get(part) * Math.exp(squares[i] - whole + logParts[i]);
      }
      drifts.add(objective.minimise(mixture.drifts().get(part), logParts));
    }
    return shared(drifts, needs);
  }

  private double[] logDensities(Mixture mixture) {
    double[] densities = mixture.densities(pilots, objective.hits);
    Elementary.log(densities, densities, densities.length);
    return densities;
  }

  /** The logarithm of what each hit adds to a moment of the weighted payoff. */
  private double[] logTerms(double[] logDensities, int power) {
    double[] terms = new double[logDensities.length];
    Arrays.setAll(
        terms,
        i ->
            power * objective.logSizes[i]
                - (power - 1) * logDensities[i]
                - objective.hits.get(i).logDensity);
    return terms;
  }

  private static double logSum(double[] logs) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double log : logs) {
      largest = Math.max(largest, log);
    }
    double sum = 0;
    for (double log : logs) {
      sum += Elementary.exp(log - largest);
    }
    return largest + Math.log(sum);
  }
}
