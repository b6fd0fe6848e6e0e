package org.mlmc.models.lognormal;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.internal.ReversibleModel;

/**
 * The reverse of the exact step x + (growth - s^2 / 2) h + s dW. Its coefficients are the growth
 * and s.
 */
record ReversedAsset(DoubleUnaryOperator growth, Curve volatility)
    implements ReversibleModel.LogPrice {
  @Override
  public double[] coefficients(double t) {
    return new double[] {growth.applyAsDouble(t), volatility.at(t)};
  }

  @Override
  public Optional<ReversibleModel.Reverser> reverser(int capacity) {
    return Optional.of(
        (t, h, x, dw, bar, varianceBar, coefficientBars, dwBar, n) -> {
          double sigma = volatility.at(t);
          double[] sigmaBar = coefficientBars[1];
          for (int i = 0; i < n; i++) {
            sigmaBar[i] += bar[i] * (dw[i] - sigma * h) + 2 * sigma * varianceBar[i];
          }
          Rows.scale(sigma, bar, dwBar, Math.min(n, dwBar.length));
        });
  }
}
