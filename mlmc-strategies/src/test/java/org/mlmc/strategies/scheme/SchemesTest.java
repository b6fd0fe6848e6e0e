package org.mlmc.strategies.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.DiffusionDerivative;
import org.mlmc.api.process.Flows;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.Stepper;

/** Single steps against their expansions on paper, for dX = Y dt + Y dW1 and dY = X dW2. */
class SchemesTest {
  private static final double H = 0.25;
  private static final double DW1 = 0.3;
  private static final double DW2 = -0.7;

  /** Each factor moves one component by the other, so the noise does not commute. */
  private static class Shears implements Process {
    @Override
    public double[] initialState() {
      return new double[] {2, 3};
    }

    @Override
    public int factors() {
      return 2;
    }

    @Override
    public double discount(double t) {
      return 1;
    }

    @Override
    public void drift(double t, double[][] x, double[][] out, int n) {
      diffusion(t, x, 0, out, n);
    }

    @Override
    public void diffusion(double t, double[][] x, int factor, double[][] out, int n) {
      Rows.copy(x[1 - factor], out[factor], n);
      Rows.fill(0, out[1 - factor], n);
    }
  }

  private static final class SolvedShears extends Shears implements Flows, DiffusionDerivative {
    @Override
    public void driftFlow(double t, double h, double[][] x, int n) {
      Rows.add(h, x[1], x[0], n);
    }

    @Override
    public void diffusionFlow(double t, int factor, double[] dw, double[][] x, int n) {
      Rows.addProduct(dw, x[1 - factor], x[factor], n);
    }

    @Override
    public void diffusionDerivative(
        double t, double[][] x, int factor, double[][] direction, double[][] out, int n) {
      diffusion(t, direction, factor, out, n);
    }
  }

  /** dX = t X dt + X^2 dW. */
  private static final class Quadratic implements Process {
    @Override
    public double[] initialState() {
      return new double[] {2};
    }

    @Override
    public double discount(double t) {
      return 1;
    }

    @Override
    public void drift(double t, double[][] x, double[][] out, int n) {
      Rows.scale(t, x[0], out[0], n);
    }

    @Override
    public void diffusion(double t, double[][] x, int factor, double[][] out, int n) {
      Rows.multiply(x[0], x[0], out[0], n);
    }
  }

  @Test
  void eulerFreezesTheCoefficientsAtTheStart() {
    assertThat(step(Schemes.euler(), new Shears(), 0))
        .containsExactly(new double[] {2 + 3 * H + 3 * DW1, 3 + 2 * DW2}, within(1e-14));
    assertThat(step(Schemes.euler(), new Quadratic(), 0)[0])
        .isCloseTo(2 + 2 * H + 4 * DW1, within(1e-14));
  }

  /** The term is b b' (dW^2 - h) / 2, and the finite difference is right to 1e-5 of it. */
  @Test
  void milsteinAddsItosTerm() {
    assertThat(step(Schemes.milstein(), new Quadratic(), 0)[0])
        .isCloseTo(2 + 2 * H + 4 * DW1 + 8 * (DW1 * DW1 - H), within(1e-5));
  }

  @Test
  void gilesSzpruchKeepsTheSymmetricPartOfTheCrossTerms() {
    double[] expected = {2 + 3 * H + 3 * DW1 + DW1 * DW2, 3 + 2 * DW2 + 1.5 * DW1 * DW2};
    assertThat(step(Schemes.gilesSzpruch(), new SolvedShears(), 0))
        .containsExactly(expected, within(1e-14));
    assertThat(step(Schemes.gilesSzpruch(), new Shears(), 0))
        .containsExactly(expected, within(1e-9));
  }

  @Test
  void ninomiyaVictoirsCoinChoosesTheOrderOfTheFlows() {
    double x = 2 + 3 * H / 2;
    double forwards = 3 + (x + 3 * DW1) * DW2;
    double backwards = 3 + x * DW2;
    assertThat(step(Schemes.ninomiyaVictoir(), new SolvedShears(), 0.51))
        .containsExactly(new double[] {x + 3 * DW1 + forwards * H / 2, forwards}, within(1e-14));
    assertThat(step(Schemes.ninomiyaVictoir(), new SolvedShears(), 0.49))
        .containsExactly(new double[] {x + backwards * (DW1 + H / 2), backwards}, within(1e-14));
  }

  @Test
  void eachSchemeSaysWhatAProcessLacks() {
    assertThat(Schemes.milstein().objection(new Shears()))
        .get()
        .asString()
        .contains("does not commute");
    assertThat(Schemes.ninomiyaVictoir().objection(new Shears()))
        .contains("it does not give its flows");
    assertThat(Schemes.exact().objection(new Shears())).contains("it has no exact transition");
    assertThat(Schemes.gilesSzpruch().objection(new Shears())).isEmpty();
    assertThat(Schemes.gilesSzpruch().hasTwin(new Shears())).isTrue();
    assertThat(Schemes.gilesSzpruch().hasTwin(new Quadratic())).isFalse();
  }

  /** One path's step from time 1. The stepper has been used before, so its buffers are not zero. */
  private static double[] step(Scheme scheme, Process process, double uniform) {
    Stepper stepper = scheme.stepper(process, 1);
    double[][] dw = Arrays.copyOf(new double[][] {{DW1}, {DW2}}, process.factors());
    double[][] x = new double[process.initialState().length][];
    for (int use = 0; use < 2; use++) {
      Arrays.setAll(x, c -> new double[] {process.initialState()[c]});
      stepper.advance(1, H, x, dw, new double[][] {{uniform}}, 1);
    }
    return Arrays.stream(x).mapToDouble(row -> row[0]).toArray();
  }
}
