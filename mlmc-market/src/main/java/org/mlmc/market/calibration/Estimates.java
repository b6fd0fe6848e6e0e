package org.mlmc.market.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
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

  /** The error of each quote, as the fit's own errors show it. */
  static double noise(double[] residuals, int parameters) {
    return Math.max(
        LEAST_ERROR,
        Math.sqrt(StatUtils.sumSq(residuals) / Math.max(1, residuals.length - parameters)));
  }

  /**
   * The values with their errors. It adds a warning for each that is on a bound or poorly
   * determined.
   *
   * @param modelErrors independent errors of the model's own volatilities, weighted as the fit's
   */
  static List<Calibration.Estimate> of(
      List<String> keys,
      List<Range> ranges,
      LeastSquares fit,
      RealMatrix slopes,
      List<RealVector> modelErrors,
      List<String> warnings) {
    double noise = noise(fit.residuals(), keys.size());
    double[] values = fit.values();
    SingularValueDecomposition parts = new SingularValueDecomposition(slopes);
    double[] singular = parts.getSingularValues();
    // A direction that the quotes do not see gets a huge error, where a pseudo-inverse gives none.
    double[] inverses = Arrays.stream(singular).map(s -> 1 / (s + 1e-12 * singular[0])).toArray();
    RealMatrix response =
        parts
            .getV()
            .multiply(MatrixUtils.createRealDiagonalMatrix(inverses))
            .multiply(parts.getUT());
    List<Calibration.Estimate> estimates = new ArrayList<>();
    for (int k = 0; k < keys.size(); k++) {
      RealVector byQuote = response.getRowVector(k);
      double error =
          modelErrors.stream()
              .mapToDouble(byQuote::dotProduct)
              .reduce(noise * byQuote.getNorm(), Math::hypot);
      estimates.add(new Calibration.Estimate(keys.get(k), values[k], error));
      OptionalDouble end = ranges.get(k).endAt(values[k]);
      if (end.isPresent()) {
        warnings.add(
            keys.get(k) + " ends on its bound " + Words.quote((double) (float) end.getAsDouble()));
      } else if (error > Math.max(LEAST_SIZE, POOR * Math.abs(values[k]))) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "%s is poorly determined by these quotes: %.4g +/- %.2g",
                keys.get(k),
                values[k],
                error));
      }
    }
    return estimates;
  }
}
