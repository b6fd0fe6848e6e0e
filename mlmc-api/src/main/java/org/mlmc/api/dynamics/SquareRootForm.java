package org.mlmc.api.dynamics;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mlmc.api.expression.Node;
import org.mlmc.api.expression.Op;

/**
 * The numbers of a model whose equations are those of a {@link SquareRootVariance}, however they
 * are written. The schemes for any model couple badly where such a variance reaches zero, and its
 * own schemes do not.
 */
record SquareRootForm(double kappa, double theta, double sigma, double rho) {
  /** The variances at which the form is tried. */
  private static final double[] TRIED = {0, 1, 0.03, 0.4, 2.5, 7};

  private static final double ROUNDING = 1e-12;

  /**
   * Whether the price's volatility is the root of the only other component, and nothing but sums
   * and multiples of the two move the state.
   */
  static boolean mayHold(Equations e) {
    if (e.components.size() != 2
        || e.assets() != 1
        || e.factors() != 2
        || !e.isLogarithmic
        || !e.components.get(1).isNonNegative) {
      return false;
    }
    Node state = e.components.get(1).node;
    Node variance = e.graph.of(Op.MAX, state, e.graph.constant(0));
    Node root = e.graph.of(Op.SQRT, variance);
    return e.diffusion(0, 0).equals(root)
        && e.diffusion(0, 1).is(0)
        && Node.needed(Equations.coefficients(e.components)).stream()
            .allMatch(
                node ->
                    !node.equals(e.time)
                        && (!node.isRandom
                            || List.of(state, variance, root).contains(node)
                            || node.op == Op.ADD
                            || (node.op == Op.MULTIPLY && !node.operand(0).isRandom)));
  }

  /**
   * Those of a model for which it {@link #mayHold}, if it does hold, with the same numbers at all
   * times.
   */
  static Optional<SquareRootForm> of(Model model) {
    Optional<SquareRootForm> today = at(model, 0);
    return today.filter(
        form -> model.breakTimes().stream().allMatch(t -> at(model, t).equals(today)));
  }

  /** The drift of the log price without any variance. */
  static double growth(Model model, double t) {
    double[][] drift = new double[2][1];
    model.drift(t, new double[2][1], drift, 1);
    return drift[0][0];
  }

  private static Optional<SquareRootForm> at(Model model, double t) {
    int n = TRIED.length;
    double[][] x = {new double[n], TRIED};
    double[][] drift = new double[2][n];
    double[][] first = new double[2][n];
    double[][] second = new double[2][n];
    model.drift(t, x, drift, n);
    model.diffusion(t, x, 0, first, n);
    model.diffusion(t, x, 1, second, n);
    double inflow = drift[1][0];
    double kappa = inflow - drift[1][1];
    double sigma = Math.hypot(first[1][1], second[1][1]);
    boolean holds =
        kappa > 0
            && inflow >= 0
            && sigma > 0
            && IntStream.range(0, n)
                .allMatch(
                    k ->
                        isSame(drift[0][k], drift[0][0] - TRIED[k] / 2)
                            && isSame(drift[1][k] + kappa * TRIED[k], inflow)
                            && isSame(first[1][k], first[1][1] * Math.sqrt(TRIED[k]))
                            && isSame(second[1][k], second[1][1] * Math.sqrt(TRIED[k])));
    // The second factor's sign changes no law.
    return holds
        ? Optional.of(new SquareRootForm(kappa, inflow / kappa, sigma, first[1][1] / sigma))
        : Optional.empty();
  }

  private static boolean isSame(double a, double b) {
    return Math.abs(a - b) <= ROUNDING * (1e3 + Math.abs(a));
  }
}
