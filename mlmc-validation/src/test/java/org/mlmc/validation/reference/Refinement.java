package org.mlmc.validation.reference;

import java.util.ArrayList;
import java.util.List;

/**
 * Refines a method until its figures settle, and estimates their errors.
 *
 * <p>A second-order method's values v are extrapolated, R(l) = v(l) + (v(l) − v(l − 1)) / 3, and
 * the uncertainty is |R(l) − R(l − 1)|. A quadrature's is |v(l) − v(l − 1)|. The bumps for vega and
 * rho halve with each level, so their error is removed and measured with the grid's.
 */
final class Refinement {
  /** Refinement stops at a quarter of the relative errors that a study can bear. */
  private static final double PRICE_TARGET = 2.5e-5;

  private static final double GREEK_TARGET = 2.5e-4;

  /** Two extrapolations may agree by chance: this share of the last correction always counts. */
  private static final double CORRECTION_SHARE = 0.03;

  /** For the same reason the change before counts, at the rate at which a third order falls. */
  private static final double EARLIER_SHARE = 0.125;

  /** Rounding and cut tails, as a share of the spot; levels do not show them. */
  private static final double FLOOR = 1e-12;

  /** Differences magnify the floor by about this much. */
  private static final double GREEK_MAGNIFICATION = 1e3;

  /** A bump moves the boundary of exercise across nodes. On random jobs levels hid up to 2.3e-4. */
  private static final double EXERCISE_NOISE = 3e-4;

  /** Against the Fourier integral on random jobs, the levels of Heston's PDE hid up to 1e-5. */
  private static final double TWO_FACTOR_NOISE = 2e-5;

  /** The coarsest bump, in standard deviations: wide enough to span a grid's irregularity. */
  private static final double GRID_BUMP = 0.04;

  /** The same for a quadrature, which is smooth and is not extrapolated. */
  private static final double QUADRATURE_BUMP = 4e-4;

  /** Early exercise turns on the rate itself, so a rate's bump is at most a share of this. */
  private static final double RATE_SCALE = 0.1;

  private final Method method;
  private final Market market;
  private final Contract contract;
  private final List<Solution> solutions = new ArrayList<>();

  Refinement(Method method, Market market, Contract contract) {
    this.method = method;
    this.market = market;
    this.contract = contract;
  }

  /** Refines until "price" or the named Greek meets its target, or the levels run out. */
  Figure figure(String name) {
    boolean price = name.equals("price");
    double target = price ? PRICE_TARGET : GREEK_TARGET;
    boolean bySpot = name.equals("delta") || name.equals("gamma");
    double floor = FLOOR * (bySpot ? 1 : market.spot()) * (price ? 1 : GREEK_MAGNIFICATION);
    int least = method.isSecondOrder() ? 2 : 1;
    List<Double> values = new ArrayList<>();
    for (int level = 0; ; level++) {
      values.add(value(name, level));
      if (level >= least) {
        Figure figure = estimate(values);
        boolean settled = figure.uncertainty() <= target * Math.abs(figure.value()) + floor;
        if (settled || level >= method.finestLevel()) {
          double noise = hiddenError(name) * Math.abs(figure.value());
          return new Figure(figure.value(), figure.uncertainty() + floor + noise);
        }
      }
    }
  }

  /** The relative error that a comparison of levels may miss. */
  private double hiddenError(String name) {
    if (contract.kind() == Contract.Kind.AMERICAN && (name.equals("vega") || name.equals("rho"))) {
      return EXERCISE_NOISE;
    }
    return market.isHeston() && method.isSecondOrder() ? TWO_FACTOR_NOISE : 0;
  }

  private Figure estimate(List<Double> values) {
    int last = values.size() - 1;
    if (!method.isSecondOrder()) {
      return new Figure(values.get(last), Math.abs(values.get(last) - values.get(last - 1)));
    }
    double best = extrapolated(values, last);
    double previous = extrapolated(values, last - 1);
    double error =
        Math.max(Math.abs(best - previous), CORRECTION_SHARE * Math.abs(best - values.get(last)));
    if (last > 2) {
      error = Math.max(error, EARLIER_SHARE * Math.abs(previous - extrapolated(values, last - 2)));
    }
    return new Figure(best, error);
  }

  private static double extrapolated(List<Double> values, int level) {
    return (4 * values.get(level) - values.get(level - 1)) / 3;
  }

  private double value(String name, int level) {
    if (level == solutions.size()) {
      solutions.add(solve(market, level));
    }
    Solution solution = solutions.get(level);
    double share = (method.isSecondOrder() ? GRID_BUMP : QUADRATURE_BUMP) / (1 << level);
    double maturity = contract.maturity();
    double deviation = market.deviation(0, maturity);
    double volatility =
        deviation / Math.sqrt(maturity) * Math.pow(market.spot(), 1 - market.beta());
    return switch (name) {
      case "price" -> solution.price();
      case "delta" -> solution.delta();
      case "gamma" -> solution.gamma();
      case "theta" -> solution.theta();
      case "vega" -> solution.vega().orElseGet(() -> slope(0, share * volatility, level));
      case "rho" -> slope(share * Math.min(RATE_SCALE, deviation / maturity), 0, level);
      default -> throw new IllegalArgumentException("No such Greek: " + name);
    };
  }

  /** The central difference by whichever bump is not zero. */
  private double slope(double rateBump, double volatilityBump, int level) {
    double up = solve(market.bumped(rateBump, volatilityBump), level).price();
    double down = solve(market.bumped(-rateBump, -volatilityBump), level).price();
    return (up - down) / (2 * (rateBump + volatilityBump));
  }

  /** A knock-in is a difference on one grid, where the errors far from the barrier cancel. */
  private Solution solve(Market bumped, int level) {
    if (contract.hasBarrier() && contract.barrier().knocksIn()) {
      return method
          .solve(bumped, contract.european(), level)
          .minus(method.solve(bumped, contract.complement(), level));
    }
    return method.solve(bumped, contract, level);
  }
}
