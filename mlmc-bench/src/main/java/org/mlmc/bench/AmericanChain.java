package org.mlmc.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A chain of American calls and puts on a skewed smile, priced on a binomial tree. */
final class AmericanChain {
  private static final int MATURITIES = 20;
  private static final int STRIKES = 250;
  private static final int STEPS = 400;

  private AmericanChain() {}

  static List<String> lines(double spot, double rate, double dividendYield) {
    List<String> lines = new ArrayList<>(List.of("maturity,strike,type,bid,ask"));
    for (int k = 0; k < MATURITIES * STRIKES; k++) {
      int row = k / STRIKES;
      double maturity = 0.1 * (row + 1);
      double deviations = 4.0 * (k % STRIKES) / STRIKES - 2;
      double strike = spot * Math.exp(0.25 * Math.sqrt(maturity) * deviations);
      double volatility = 0.25 - 0.015 * deviations + 0.003 * deviations * deviations;
      for (int sign : new int[] {1, -1}) {
        double price =
            spot * price(sign, strike / spot, maturity / STEPS, volatility, rate, dividendYield);
        lines.add(
            String.format(
                Locale.ROOT,
                "%.1f,%.4f,%s,%.4f,%.4f",
                maturity,
                strike,
                sign > 0 ? "call" : "put",
                0.99 * price,
                1.01 * price));
      }
    }
    return lines;
  }

  private static double price(
      int sign, double strike, double step, double volatility, double rate, double dividendYield) {
    double up = Math.exp(volatility * Math.sqrt(step));
    double chance = (Math.exp((rate - dividendYield) * step) - 1 / up) / (up - 1 / up);
    double discount = Math.exp(-rate * step);
    double[] values = new double[STEPS + 2];
    for (int date = STEPS; date >= 0; date--) {
      double price = Math.pow(up, -date);
      for (int node = 0; node <= date; node++, price *= up * up) {
        values[node] =
            Math.max(
                sign * (price - strike),
                discount * (chance * values[node + 1] + (1 - chance) * values[node]));
      }
    }
    return values[0];
  }
}
