package org.mlmc.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Condition;
import org.mlmc.api.option.Payoff;

/** A script's own adjoint, path by path beside differences, with its conditions smoothed. */
class ReverseTest {
  private static final int PATHS = 6;
  private static final double STEP = 1e-6;

  private static final Condition SMOOTH =
      new Condition() {
        @Override
        public void test(double[] margin, double[] out, int n) {
          IntStream.range(0, n).forEach(i -> out[i] = 0.5 + 0.5 * Math.tanh(margin[i] / 10));
        }

        @Override
        public void slope(double[] margin, double[] out, int n) {
          IntStream.range(0, n)
              .forEach(i -> out[i] = 0.05 / Math.pow(Math.cosh(margin[i] / 10), 2));
        }
      };

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for t in [0.5, 1] { w = min(S(t, 0), S(t, 1)); if w > 90 { pay 3 at t }; if w > 100 { pay 100 at t; stop } }; pay min(w, 100) at 1",
        "if lowest(evenly(4)) > 85 and not S(1) > 120 { pay highest(evenly(4), 1) - 100 at 1 }",
        "if S(0.5) > 100 or S(1) < 90 { pay 10 at 1 } else { pay S(1) / S(0.25) at 1 }",
        "pay sqrt(abs(S(1) - S(0))) * exp(-average(evenly(4)) / 100) + log(S(0.5)) ^ (S(1, 1) / 100) at 1",
        "if S(0) > 200 { pay sqrt(S(1) - 200) * S(0.5) at 1 } else { pay S(1) at 1 }",
        "pay min(5, 1 / max(S(1) - 100, 0)) at 1"
      })
  void agreesWithDifferences(String text) {
    Random random = new Random(1);
    double[][][] prices = new double[2][GivenPaths.QUARTERS + 1][PATHS];
    for (double[][] asset : prices) {
      IntStream.range(0, asset.length)
          .forEach(
              k -> Arrays.setAll(asset[k], path -> k == 0 ? 100 : 80 + 40 * random.nextDouble()));
    }
    GivenPaths paths =
        new GivenPaths(prices, k -> SMOOTH).run(Script.of(1, text, Map.of()).smoothed(true));
    Map<double[], double[]> bars = new IdentityHashMap<>();
    paths.payments.forEach(
        (time, row) ->
            bars.put(row, DoubleStream.generate(() -> 1 - time / 10).limit(PATHS).toArray()));
    ((Payoff.Reversible) paths.payoff)
        .reverse(row -> bars.computeIfAbsent(row, key -> new double[PATHS]), PATHS);
    for (double[] row : paths.features.values().stream().flatMap(Arrays::stream).toList()) {
      double[] expected = new double[PATHS];
      for (int side = -1; side <= 1; side += 2) {
        Rows.affine(1, row, side * STEP, row, PATHS);
        paths.payments.values().forEach(paid -> Arrays.fill(paid, 0));
        paths.payoff.pay(PATHS);
        for (Map.Entry<Double, double[]> paid : paths.payments.entrySet()) {
          Rows.add(side * (1 - paid.getKey() / 10) / (2 * STEP), paid.getValue(), expected, PATHS);
        }
        Rows.affine(1, row, -side * STEP, row, PATHS);
      }
      assertThat(bars.get(row)).containsExactly(expected, within(1e-6));
    }
  }
}
