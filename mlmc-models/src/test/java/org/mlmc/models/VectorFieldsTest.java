package org.mlmc.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.DiffusionDerivative;
import org.mlmc.api.process.Flows;
import org.mlmc.api.process.Process;
import org.mlmc.models.cev.Cev;
import org.mlmc.models.lognormal.Asset;
import org.mlmc.models.lognormal.Gbm;
import org.mlmc.models.lognormal.Merton;
import org.mlmc.models.lognormal.MultiGbm;
import org.mlmc.models.market.Market;
import org.mlmc.models.reverting.Cir;
import org.mlmc.models.reverting.Heston;
import org.mlmc.models.reverting.Reversion;
import org.mlmc.models.reverting.Vasicek;

/**
 * A model states its dynamics several times over. Finite differences tie the statements together.
 */
class VectorFieldsTest {
  private static final double BUMP = 1e-6;
  private static final Market MARKET = Market.of(2, 0.05).withDividendYield(0.02);
  private static final Reversion REVERSION = new Reversion(1.5, 0.06, 0.3);

  static Stream<Process> withFlows() {
    MultiGbm pair =
        MultiGbm.of(
            Curve.flat(0.05),
            List.of(Asset.of(2, 0.2, 0.01), Asset.of(3, 0.4, 0)),
            List.of(List.of(1.0, -0.3), List.of(-0.3, 1.0)));
    return Stream.of(
        pair,
        pair.exactScheme().coordinates(pair),
        Merton.of(Gbm.of(2, 0.05, 0.2), 1, -0.1, 0.15),
        new Heston(MARKET, 0.09, REVERSION, -0.6),
        Cir.of(0.09, REVERSION),
        Vasicek.of(0.09, REVERSION));
  }

  static Stream<Process> all() {
    return Stream.concat(withFlows(), Stream.of(new Cev(MARKET, 0.4, 0.3)));
  }

  @ParameterizedTest
  @MethodSource("all")
  void theDerivativeIsThatOfTheDiffusion(Process process) {
    double[][] direction = state(process, 1);
    for (int factor = 0; factor < process.factors(); factor++) {
      double[][] slope = state(process, 0);
      double[][] up = state(process, 1 + BUMP);
      double[][] down = state(process, 1 - BUMP);
      ((DiffusionDerivative) process)
          .diffusionDerivative(0, state(process, 1), factor, direction, slope, 1);
      assertSlope(diffusion(process, up, factor), diffusion(process, down, factor), slope);
    }
  }

  @ParameterizedTest
  @MethodSource("withFlows")
  void theFlowsFollowTheStratonovichFields(Flows process) {
    double[][] x = state(process, 1);
    double[][] drift = state(process, 0);
    process.drift(0, x, drift, 1);
    for (int factor = 0; factor < process.factors(); factor++) {
      double[][] field = diffusion(process, x, factor);
      double[][] up = state(process, 1);
      double[][] down = state(process, 1);
      process.diffusionFlow(0, factor, new double[] {BUMP}, up, 1);
      process.diffusionFlow(0, factor, new double[] {-BUMP}, down, 1);
      assertSlope(up, down, field);
      double[][] correction = state(process, 0);
      ((DiffusionDerivative) process).diffusionDerivative(0, x, factor, field, correction, 1);
      for (int c = 0; c < x.length; c++) {
        drift[c][0] -= correction[c][0] / 2;
      }
    }
    double[][] later = state(process, 1);
    process.driftFlow(0, BUMP / 4, later, 1);
    for (int c = 0; c < x.length; c++) {
      assertThat((later[c][0] - x[c][0]) / (BUMP / 4)).isCloseTo(drift[c][0], within(1e-7));
    }
  }

  private static double[][] state(Process process, double scale) {
    return Arrays.stream(process.initialState())
        .mapToObj(x -> new double[] {scale * x})
        .toArray(double[][]::new);
  }

  private static double[][] diffusion(Process process, double[][] x, int factor) {
    double[][] out = state(process, 0);
    process.diffusion(0, x, factor, out, 1);
    return out;
  }

  private static void assertSlope(double[][] up, double[][] down, double[][] expected) {
    for (int c = 0; c < up.length; c++) {
      assertThat((up[c][0] - down[c][0]) / (2 * BUMP)).isCloseTo(expected[c][0], within(1e-8));
    }
  }
}
