package org.mlmc.strategies.estimator.internal.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.strategies.estimator.internal.error.TallyErrors;
import org.mlmc.strategies.estimator.internal.sampling.Vectors;

/** Least-squares weights for control variates, from a pilot. */
final class ControlFit {
  /** More controls than this would fit a pilot's noise. */
  private static final int MOST_CONTROLS = 50;

  /** The 32 replicates can support a fit of no more than this many. */
  private static final int FEW_CONTROLS = 6;

  /** The standard errors within which a control's error must have mean 0. */
  private static final double SOUND = 4;

  /** What a fit leaves, or how much a control varies, is rounding below these shares. */
  private static final double ROUNDING_OF_VARIANCE = 1e-12;

  private static final double ROUNDING_OF_SIZE = 1e-10;

  /** It lets controls be constant, or copies of each other. */
  private static final double RIDGE = 1e-9;

  /** Slopes within this share of each other are one but for rounding. */
  private static final double SAME_SLOPE = 1e-9;

  /** A tail is one part in so many of the paths. A payoff that is rarer needs a shift. */
  private static final int TAIL_PART = 50;

  private ControlFit() {}

  /**
   * Sets of weights to try: for all controls and for the first alone, each fitted to single paths
   * and also to the means of the sampler's independent units, whose variance is what counts.
   */
  static List<List<Double>> candidates(Rung.Draws draws, int controls, Dependence dependence) {
    List<List<Double>> candidates = new ArrayList<>();
    for (int count : new TreeSet<>(List.of(1, Math.min(controls, MOST_CONTROLS)))) {
      double[][] rows =
          IntStream.rangeClosed(0, count).mapToObj(draws::values).toArray(double[][]::new);
      for (int k = 1; k <= count; k++) {
        rows[k] = isSound(Tally.of(rows[k])) ? rows[k] : new double[rows[k].length];
      }
      List<Double> weights = fit(rows);
      if (!isSupported(Tally.of(rows[0]), Tally.of(residuals(draws, weights)))) {
        continue;
      }
      candidates.add(weights);
      if (dependence == Dependence.PAIRS
          || (dependence == Dependence.REPLICATES && count <= FEW_CONTROLS)) {
        candidates.add(
            fit(
                Arrays.stream(rows)
                    .map(row -> unitSums(row, dependence))
                    .toArray(double[][]::new)));
      }
    }
    return candidates;
  }

  /**
   * The weights that take the payoff's tail away, where many paths show it to be a multiple of one
   * control, as a call's is of the asset.
   */
  static Optional<List<Double>> cancellingTail(Rung.Draws draws, int controls) {
    double[] payoff = draws.values(0);
    for (int k = 1; k <= Math.min(controls, FEW_CONTROLS); k++) {
      double[] control = draws.values(k);
      int[] order =
          IntStream.range(0, control.length)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> -control[i]))
              .mapToInt(i -> i)
              .toArray();
      int[] top = {order[0], order[order.length / TAIL_PART / 2], order[order.length / TAIL_PART]};
      double slope = (payoff[top[0]] - payoff[top[1]]) / (control[top[0]] - control[top[1]]);
      double next = (payoff[top[1]] - payoff[top[2]]) / (control[top[1]] - control[top[2]]);
      if (Math.abs(slope - next) < SAME_SLOPE * Math.abs(slope)) {
        int own = k;
        return Optional.of(
            IntStream.rangeClosed(1, k).mapToObj(j -> j == own ? slope : 0).toList());
      }
    }
    return Optional.empty();
  }

  /**
   * Whether a control's error is seen to have mean 0. Under a large shift it may hang on rare
   * paths.
   */
  private static boolean isSound(Tally error) {
    return TallyErrors.hits(error) >= TallyErrors.ENOUGH_HITS
        && Math.abs(error.mean()) < SOUND * Math.sqrt(error.varianceOfMean());
  }

  /**
   * Whether many paths carry what the best fit leaves. If a few do, or none, the payoff departs
   * from the controls only rarely. A control's own spread would then pass for the error, and hide
   * that.
   */
  private static boolean isSupported(Tally payoff, Tally residual) {
    return TallyErrors.hits(residual) >= 2 * TallyErrors.ENOUGH_HITS
        && residual.variance() > ROUNDING_OF_VARIANCE * payoff.variance();
  }

  static double[] residuals(Rung.Draws draws, List<Double> weights) {
    double[] residuals = draws.values(0).clone();
    for (int k = 0; k < weights.size(); k++) {
      Rows.add(-weights.get(k), draws.values(k + 1), residuals, residuals.length);
    }
    return residuals;
  }

  private static double[] unitSums(double[] row, Dependence dependence) {
    boolean pairs = dependence == Dependence.PAIRS;
    double[] sums = new double[pairs ? row.length / 2 : dependence.stride()];
    for (int i = 0; i < row.length; i++) {
      sums[pairs ? i / 2 : i % sums.length] += row[i];
    }
    return sums;
  }

  /** Regresses row 0 on the others. */
  private static List<Double> fit(double[][] rows) {
    int count = rows.length - 1;
    double[][] unit = new double[rows.length][rows[0].length];
    double[] scales = new double[rows.length];
    for (int k = 0; k <= count; k++) {
      Tally tally = Tally.of(rows[k]);
      double norm = Math.sqrt(tally.variance() * (double) (tally.count() - 1));
      scales[k] = norm > ROUNDING_OF_SIZE * Math.abs(tally.mean()) && norm > 0 ? 1 / norm : 0;
      Rows.affine(1, rows[k], -tally.mean(), unit[k], unit[k].length);
      Rows.scale(scales[k], unit[k], unit[k], unit[k].length);
    }
    double[][] normal = new double[count][count];
    double[] right = new double[count];
    for (int j = 0; j < count; j++) {
      right[j] = Vectors.dot(unit[0], unit[j + 1]);
      for (int k = 0; k < count; k++) {
        normal[j][k] = Vectors.dot(unit[j + 1], unit[k + 1]) + (j == k ? RIDGE : 0);
      }
    }
    double[] solution = Vectors.solve(normal, right);
    return IntStream.range(0, count)
        .mapToObj(k -> scales[0] > 0 ? solution[k] * scales[k + 1] / scales[0] : 0)
        .toList();
  }
}
