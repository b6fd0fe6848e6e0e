package org.mlmc.strategies.estimator.internal.sampling;

import java.util.Arrays;
import java.util.List;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;

/**
 * Drifts on the places of some pilots, each with its share of the paths. The other paths take none.
 */
public record Mixture(List<double[]> drifts, List<Double> shares) {
  // A density stays finite, and so does a payoff over it. The upper limit lies beyond any payoff
  // that
  // a double holds, since a density that is cut off makes an ordinary sample look like an outlier.
  private static final double LEAST_LOG = -500;
  private static final double LARGEST_LOG = 708;

  /** One drift for all paths. */
  public static Mixture of(double[] drift) {
    return new Mixture(List.of(drift), List.of(1.0));
  }

  public double unshifted() {
    return 1 - shares.stream().mapToDouble(Double::doubleValue).sum();
  }

  /** By part and by sample, the part's share times its density over that of the pricing measure. */
  public double[][] terms(PilotMixture pilots, List<PilotMixture.Sample> samples) {
    double[][] terms = new double[drifts.size()][samples.size()];
    for (int part = 0; part < terms.length; part++) {
      double[] drift = drifts.get(part);
      double constant = Math.log(shares.get(part)) - pilots.halfSquare(drift);
      for (int i = 0; i < samples.size(); i++) {
        double log = constant + Vectors.dot(drift, samples.get(i).motion);
        terms[part][i] = Elementary.exp(Math.max(LEAST_LOG, Math.min(LARGEST_LOG, log)));
      }
    }
    return terms;
  }

  /** The whole mixture's density at each sample, which is one over its likelihood ratio. */
  public double[] densities(PilotMixture pilots, List<PilotMixture.Sample> samples) {
    double[] densities = new double[samples.size()];
    Arrays.fill(densities, unshifted());
    for (double[] term : terms(pilots, samples)) {
      Rows.add(1, term, densities, densities.length);
    }
    return densities;
  }

  boolean moves(int place) {
    return drifts.stream().anyMatch(drift -> drift[place] != 0);
  }
}
