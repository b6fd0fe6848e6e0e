package org.mlmc.validation.reference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Solves V_t + ½ σ² S^2β V_SS + (r − q − λ k) S V_S − r V + λ (E V(S e^Y) − V) = 0, where k = E e^Y
 * − 1.
 *
 * <p>The steps are Crank-Nicolson's, with the jump term by Adams-Bashforth. After each event they
 * restart with implicit Euler (Rannacher, "Finite element solution of diffusion problems with
 * irregular data"), extrapolated to second order since daily dates restart so often.
 */
final class OneFactorPde implements Method {
  /** The coarsest mesh's spacing, which gives 100 to 200 nodes. */
  private static final double SPACING = 0.12;

  /** The coarsest time steps, whose error is then about that of the mesh. */
  private static final int STEPS = 24;

  /** A short period has at least one step of Crank-Nicolson after its restart. */
  private static final int LEAST_STEPS = 3;

  /** Implicit steps after an event; two damp a jump enough for the price. */
  private static final int RESTART_STEPS = 2;

  /** The same in the period that starts today, where gamma would magnify the ripples left. */
  private static final int TODAY_RESTART_STEPS = 4;

  /** Steps per expected jump, which keep the explicit jump term stable. */
  private static final int STEPS_PER_JUMP = 4;

  /** Nodes times steps of the finest solve: about a fifth of a second. */
  private static final double BUDGET = 2e7;

  /** A step with jumps or early exercise takes about this many times as long. */
  private static final double SLOW_STEP = 3;

  private final List<Period> periods;
  private final SpotAxis axis;
  private final int[] steps;
  private final boolean american;
  private final boolean jumping;

  OneFactorPde(Market market, Contract contract) {
    periods = Period.of(market, contract);
    axis = new SpotAxis(market, contract, periods, SPACING);
    american = contract.kind() == Contract.Kind.AMERICAN;
    jumping = market.jumps().intensity() > 0;
    double rate = STEPS_PER_JUMP * market.jumps().intensity();
    steps =
        periods.stream()
            .mapToInt(
                p ->
                    Math.max(
                        p.steps(STEPS, LEAST_STEPS, contract.maturity()),
                        (int) (rate * p.length())))
            .toArray();
  }

  @Override
  public boolean isSecondOrder() {
    return true;
  }

  @Override
  public int finestLevel() {
    double work = (american || jumping ? SLOW_STEP : 1) * axis.size() * Arrays.stream(steps).sum();
    return Method.levelWithin(BUDGET, work, 4);
  }

  @Override
  public Solution solve(Market market, Contract contract, int level) {
    SpotGrid grid = axis.grid(contract, level);
    Sweep sweep = new Sweep(market, grid, level);
    int last = periods.size() - 1;
    double[] values = grid.payoff(periods.get(last));
    for (int p = last; p >= 0; p--) {
      if (p < last) {
        grid.cross(values, periods.get(p));
      }
      values = sweep.through(periods.get(p), steps[p] << level, values);
    }
    double spot = market.spot();
    Stencil stencil = grid.stencil(values, spot);
    double price = stencil.value(values);
    if (grid.isExercised(price, spot)) {
      return Solution.exercised(contract, spot);
    }
    double delta = stencil.derivative(1, values);
    double gamma = stencil.derivative(2, values);
    double jumps = stencil.value(sweep.jumpTerm(values)) - market.jumps().drift() * spot * delta;
    return new Solution(price, delta, gamma, market.theta(price, delta, gamma) - jumps);
  }

  /** The steps of one solve. */
  private final class Sweep {
    private final Market market;
    private final SpotGrid grid;
    private final Optional<JumpIntegral> integral;
    private final double[] floor;
    private final double[] zeros;
    private final boolean[] exercised;

    Sweep(Market market, SpotGrid grid, int level) {
      this.market = market;
      this.grid = grid;
      integral =
          jumping
              ? Optional.of(new JumpIntegral(market.jumps(), grid.prices, level))
              : Optional.empty();
      floor = grid.intrinsic();
      zeros = new double[floor.length];
      exercised = new boolean[floor.length];
    }

    double[] jumpTerm(double[] values) {
      return integral.isPresent() ? integral.get().apply(values) : zeros;
    }

    /** The values at a period's start, from those at its end. */
    double[] through(Period period, int count, double[] atEnd) {
      double time = period.middle();
      double half = Math.pow(market.volatility().after(time), 2) / 2;
      double drift = market.carryAfter(time) - market.jumps().drift();
      Operator operator =
          new Operator(
              grid.prices,
              grid.low,
              grid.high,
              grid.barrierNode,
              s -> half * Math.pow(s, 2 * market.beta()),
              s -> drift * s,
              market.rate().after(time));
      int restart = period.start() == 0 && !american ? TODAY_RESTART_STEPS : RESTART_STEPS;
      double[] values = atEnd;
      double[] earlier = zeros;
      double[] change = new double[values.length];
      for (int i = 0; i < values.length; i++) {
        exercised[i] = floor[i] > 0 && values[i] <= floor[i];
      }
      for (int k = 0; k < count; k++) {
        double dt = period.step(k, count, american);
        double[] jumps = jumpTerm(values);
        // A moving boundary of exercise leaves ripples all along, so the last steps damp too.
        if (k < restart || (american && period.start() == 0 && k >= count - RESTART_STEPS)) {
          values = damped(operator, dt, values, jumps);
        } else {
          double lead = dt / period.step(k - 1, count, american) / 2;
          operator.apply(values, change);
          for (int i = grid.low; i <= grid.high; i++) {
            change[i] = change[i] / 2 + jumps[i] + lead * (jumps[i] - earlier[i]);
          }
          advance(operator, dt, dt / 2, values, change);
        }
        earlier = jumps;
      }
      return values;
    }

    /** Two implicit half steps; extrapolated against one whole, unless a floor forbids it. */
    private double[] damped(Operator operator, double dt, double[] values, double[] jumps) {
      double[] halves = values.clone();
      advance(operator, dt / 2, dt / 2, halves, jumps);
      advance(operator, dt / 2, dt / 2, halves, jumpTerm(halves));
      if (!american) {
        advance(operator, dt, dt, values, jumps);
        for (int i = grid.low; i <= grid.high; i++) {
          halves[i] += halves[i] - values[i];
        }
      }
      return halves;
    }

    /** Replaces V by the solution U of (1 − weight L) U = V + dt source. */
    private void advance(
        Operator operator, double dt, double weight, double[] values, double[] source) {
      for (int i = grid.low; i <= grid.high; i++) {
        values[i] += i == grid.barrierNode ? 0 : dt * source[i];
      }
      if (american) {
        operator.solveAbove(weight, values, floor, exercised);
      } else {
        operator.solve(weight, values);
      }
    }
  }
}
