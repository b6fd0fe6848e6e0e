package org.mlmc.api.option;

import java.util.Arrays;
import org.mlmc.api.feature.Features;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.numerics.Rows;

/** A contract that its holder may exercise early, for an amount that depends on the prices then. */
public interface Exercisable extends Option {
  /** When it may be exercised. Continuous exercise includes today. */
  Monitoring exercise();

  /** Writes what exercise at time t pays, given {@code prices[asset][path]}. It is not negative. */
  void exerciseValue(double t, double[][] prices, double[] out, int n);

  /** How many variables {@link #regressors} writes. */
  default int regressorCount(int assets) {
    return assets;
  }

  /**
   * Writes the variables on which the value of holding on is regressed, the most telling first. By
   * default they are the prices. The model's other state is added to them.
   */
  default void regressors(double[][] prices, double[][] out, int n) {
    for (int asset = 0; asset < prices.length; asset++) {
      Rows.copy(prices[asset], out[asset], n);
    }
  }

  /** The payoff of exercise at maturity. It also puts the exercise dates on every grid. */
  @Override
  default Payoff payoff(Paths paths) {
    double end = maturity();
    exercise().dates(end).forEach(paths::payment);
    double[][] prices = new double[paths.assets()][];
    Arrays.setAll(prices, asset -> paths.observe(Features.price(asset, end)));
    double[] cash = paths.payment(end);
    return n -> exerciseValue(end, prices, cash, n);
  }
}
