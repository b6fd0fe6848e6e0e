package org.mlmc.market.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.mlmc.api.parameter.Words;

/** How well some quotes determine the parameters that were fitted to them. */
final class Estimates {
  /** No quote is taken to be better than a tenth of a point. */
  private static final double LEAST_ERROR = 1e-3;

  /**
   * A parameter is poorly determined if its standard error is over this share of it, and over the
   * least size.
   */
  private static final double POOR = 0.5;

  private static final double LEAST_SIZE = 0.01;

  private Estimates() {}

  /**
   * The values with their errors. It adds a warning for each that is on a bound or poorly
   * determined.
   */
  static List<Calibration.Estimate> of(
      List<String> keys, List<Range> ranges, LeastSquares fit, List<String> warnings) {
    double noise =
        Math.max(
            LEAST_ERROR,
            Math.sqrt(
                StatUtils.sumSq(fit.residuals) / Math.max(1, fit.residuals.length - keys.size())));
    SingularValueDecomposition parts = new SingularValueDecomposition(fit.slopes());
    double[] singular = parts.getSingularValues();
    List<Calibration.Estimate> estimates = new ArrayList<>();
    for (int k = 0; k < keys.size(); k++) {
      double[] direction = parts.getV().getRow(k);
      double error =
          noise
              * Math.sqrt(
                  IntStream.range(0, singular.length)
                      .mapToDouble(
                          j ->
                              Math.pow(
                                  direction[j] / (singular[j] + 1e-12 * singular[0] + 1e-100), 2))
                      .sum());
      estimates.add(new Calibration.Estimate(keys.get(k), fit.values[k], error));
      OptionalDouble end = ranges.get(k).endAt(fit.values[k]);
      if (end.isPresent()) {
        warnings.add(
            keys.get(k) + " ends on its bound " + Words.quote((double) (float) end.getAsDouble()));
      } else if (error > Math.max(LEAST_SIZE, POOR * Math.abs(fit.values[k]))) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "%s is poorly determined by these quotes: %.4g +/- %.2g",
                keys.get(k),
                fit.values[k],
                error));
      }
    }
    return estimates;
  }
}
