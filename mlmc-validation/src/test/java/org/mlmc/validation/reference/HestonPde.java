package org.mlmc.validation.reference;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.util.FastMath;

/**
 * Solves V_t + ½ v S² V_SS + ρ σ v S V_Sv + ½ σ² v V_vv + (r − q) S V_S + κ (θ − v) V_v − r V = 0.
 *
 * <p>The variances are d sinh² ξ for even ξ. The first cell then shrinks as the square of the
 * spacing, so a one-sided difference at v = 0 keeps the second order, whether or not Feller's
 * condition holds.
 */
final class HestonPde implements Method {
  /** The coarsest grid: 60 to 100 prices, and these many cells of variance and time steps. */
  private static final double SPACING = 0.25;

  private static final int VARIANCE_CELLS = 16;
  private static final int STEPS = 16;

  /** Steps between two near dates: one that damps and one that does not. */
  private static final int LEAST_STEPS = 2;

  /** Standard deviations of √v to the upper end; the tail is about 4e-6. */
  private static final double REACH = 5;

  /** The upper end is at least this multiple of the usual √v, for when σ is small. */
  private static final double LEAST_TOP = 1.3;

  /** d as a share of the mean variance: the cells grow geometrically above it. */
  private static final double KNEE = 0.25;

  /** Nodes times steps of the finest solve: about a second. */
  private static final double BUDGET = 3e7;

  private final List<Period> periods;
  private final SpotAxis axis;
  private final int[] steps;
  private final double knee;
  private final double top;

  HestonPde(Market market, Contract contract) {
    double maturity = contract.maturity();
    periods = Period.of(market, contract);
    axis = new SpotAxis(market, contract, periods, SPACING);
    steps = periods.stream().mapToInt(p -> p.steps(STEPS, LEAST_STEPS, maturity)).toArray();
    Market.Variance variance = market.variance();
    double usual = Math.max(market.volatility().after(0), Math.sqrt(variance.theta()));
    double most =
        LEAST_TOP * usual + REACH * variance.sigma() / 2 * Math.sqrt(variance.memory(maturity));
    knee = KNEE * Math.pow(market.deviation(0, maturity), 2) / maturity;
    top = FastMath.asinh(most / Math.sqrt(knee));
  }

  @Override
  public boolean isSecondOrder() {
    return true;
  }

  @Override
  public int finestLevel() {
    return Method.levelWithin(
        BUDGET, (double) axis.size() * VARIANCE_CELLS * Arrays.stream(steps).sum(), 8);
  }

  @Override
  public Solution solve(Market market, Contract contract, int level) {
    SpotGrid grid = axis.grid(contract, level);
    int cells = VARIANCE_CELLS << level;
    double[] variances = new double[cells + 1];
    Arrays.setAll(variances, j -> knee * Math.pow(Math.sinh(top * j / cells), 2));
    int last = periods.size() - 1;
    double[][] values = new double[cells + 1][];
    Arrays.setAll(values, j -> grid.payoff(periods.get(last)));
    HestonSteps stepper =
        new HestonSteps(market, grid, variances, contract.kind() == Contract.Kind.AMERICAN);
    for (int p = last; p >= 0; p--) {
      for (int j = 0; p < last && j <= cells; j++) {
        grid.cross(values[j], periods.get(p));
      }
      stepper.through(periods.get(p), steps[p] << level, values);
    }
    return read(market, contract, grid, variances, values);
  }

  private static Solution read(
      Market market, Contract contract, SpotGrid grid, double[] variances, double[][] values) {
    double volatility = market.volatility().after(0);
    double v0 = volatility * volatility;
    Stencil across = new Stencil(variances, v0);
    // The value and its two derivatives by v, along v = v0.
    double[][] rows = new double[3][grid.prices.length];
    for (int i = 0; i < grid.prices.length; i++) {
      int node = i;
      double[] column = Arrays.stream(values).mapToDouble(row -> row[node]).toArray();
      for (int order = 0; order < rows.length; order++) {
        rows[order][i] = across.derivative(order, column);
      }
    }
    double spot = market.spot();
    Stencil along = grid.stencil(rows[0], spot);
    double price = along.value(rows[0]);
    if (grid.isExercised(price, spot)) {
      return new Solution(contract.intrinsic(spot), contract.sign(), 0, 0, OptionalDouble.of(0));
    }
    double delta = along.derivative(1, rows[0]);
    double gamma = along.derivative(2, rows[0]);
    double byVariance = along.value(rows[1]);
    Market.Variance p = market.variance();
    double theta =
        market.theta(price, delta, gamma)
            - p.kappa() * (p.theta() - v0) * byVariance
            - p.sigma()
                * v0
                * (p.rho() * spot * along.derivative(1, rows[1])
                    + p.sigma() * along.value(rows[2]) / 2);
    return new Solution(price, delta, gamma, theta, OptionalDouble.of(2 * volatility * byVariance));
  }
}
