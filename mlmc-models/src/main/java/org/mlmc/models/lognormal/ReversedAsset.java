package org.mlmc.models.lognormal;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.Curve;
import org.mlmc.api.scheme.Reversal;

/**
 * The reverse of the exact step x + (growth - s^2 / 2) h + s dW. Its coefficients are the growth
 * and s.
 */
record ReversedAsset(DoubleUnaryOperator growth, Curve volatility) implements Reversal.Steps {
  @Override
  public double[] coefficients(double t) {
    return new double[] {growth.applyAsDouble(t), volatility.at(t)};
  }

  @Override
  public Optional<String> objection(double maturity) {
    return Optional.of(
            "a derivative by a volatility of zero cannot be had from that by a bridge's variance")
        .filter(reason -> volatility.values().contains(0.0));
  }

  @Override
  public Reversal.Reverser reverser(int capacity) {
    return (t, h, x, dw, bars, n) -> {
      double sigma = volatility.at(t);
      double[] bar = bars.state()[0];
      double[] sigmaBar = bars.coefficients()[1];
      Rows.add(h, bar, bars.coefficients()[0], n);
      for (int i = 0; i < n; i++) {
        sigmaBar[i] += bar[i] * (dw[0][i] - sigma * h);
      }
      for (double[] driftBar : bars.drifts()) {
        Rows.add(1, driftBar, bars.coefficients()[0], n);
        Rows.add(-sigma, driftBar, sigmaBar, n);
      }
      for (double[] varianceBar : bars.variances()) {
        Rows.add(2 * sigma, varianceBar, sigmaBar, n);
      }
      for (double[] incrementBar : bars.increments()) {
        Rows.scale(sigma, bar, incrementBar, n);
      }
    };
  }
}
