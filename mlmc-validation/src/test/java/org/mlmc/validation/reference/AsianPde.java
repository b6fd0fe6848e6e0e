package org.mlmc.validation.reference;

import java.util.Arrays;
import java.util.List;

/**
 * An arithmetic average with a fixed strike under a lognormal price, by Vecer, "Unified pricing of
 * Asian options".
 *
 * <p>Holding H(t) shares, dividends reinvested, and a bond replicates the average less the strike.
 * With z that portfolio's value in such shares, the price is S u(0, z), where u_t + ½ σ² (H − z)²
 * u_zz = 0 and u(T, z) = max(φ z, 0).
 */
final class AsianPde implements Method {
  /** The coarsest mesh's spacing, which gives about 100 nodes. */
  private static final double SPACING = 0.08;

  /** The coarsest time steps, and the least between two fixings. */
  private static final int STEPS = 24;

  private static final int LEAST_STEPS = 1;

  /** Implicit steps that damp the payoff's kink, each taken as two halves. */
  private static final int RESTART_STEPS = 2;

  /** Standard deviations of ln(H − z) to the lower end. */
  private static final double REACH = 5.5;

  /** The upper end as a multiple of H(0), above which u is linear; the excess is for bumps. */
  private static final double TOP = 1.2;

  /** The focus at the kink, as a share of z's spread; narrow, as z hardly moves near maturity. */
  private static final double WIDTH = 0.15;

  /** Nodes times steps of the finest solve: about a fifth of a second. */
  private static final double BUDGET = 5e6;

  private final List<Period> periods;
  private final Mesh mesh;
  private final int[] steps;

  AsianPde(Market market, Contract contract) {
    double end = lastFixing(contract);
    periods = Period.of(market, contract).stream().filter(p -> p.middle() < end).toList();
    steps = periods.stream().mapToInt(p -> p.steps(STEPS, LEAST_STEPS, end)).toArray();
    double holding = holding(market, contract);
    double deviation = market.deviation(0, end);
    double low = holding - Math.max(holding, bond(market, contract)) * Math.exp(REACH * deviation);
    double high = TOP * Math.max(holding, holding - bond(market, contract));
    mesh =
        new Mesh(
            List.of(new Mesh.Focus(0, WIDTH * holding * Math.min(1, deviation))),
            low,
            high,
            0,
            0,
            SPACING);
  }

  static boolean covers(Market market, Contract contract) {
    return market.isLognormal() && lastFixing(contract) > 0;
  }

  private static double lastFixing(Contract contract) {
    return contract.dates().isEmpty()
        ? contract.maturity()
        : contract.dates().get(contract.dates().size() - 1);
  }

  private static double weight(Contract contract) {
    return 1.0 / Math.max(1, contract.dates().size() + contract.pastFixings().size());
  }

  /** The strike less the past fixings' part of the average, discounted, per unit of the spot. */
  private static double bond(Market market, Contract contract) {
    double past = contract.pastFixings().stream().mapToDouble(Double::doubleValue).sum();
    return market.discount(0, contract.maturity())
        * (contract.strike() - past * weight(contract))
        / market.spot();
  }

  /** The shares that replicate one price at a time, paid at maturity. */
  private static double shares(Market market, Contract contract, double time) {
    return market.discount(0, contract.maturity()) * Math.exp(market.carry(0, time));
  }

  /** The shares that replicate a continuous average's part over a span of constant carry. */
  private static double accrual(Market market, Contract contract, double from, double to) {
    if (!contract.dates().isEmpty()) {
      return 0;
    }
    double carry = market.carry(from, to);
    return shares(market, contract, from)
        * (carry == 0 ? 1 : Math.expm1(carry) / carry)
        * (to - from)
        / contract.maturity();
  }

  /** H before any fixing today. */
  private double holding(Market market, Contract contract) {
    return weight(contract)
            * contract.dates().stream().mapToDouble(t -> shares(market, contract, t)).sum()
        + periods.stream().mapToDouble(p -> accrual(market, contract, p.start(), p.end())).sum();
  }

  @Override
  public boolean isSecondOrder() {
    return true;
  }

  @Override
  public int finestLevel() {
    return Method.levelWithin(BUDGET, (double) mesh.size(0) * Arrays.stream(steps).sum(), 4);
  }

  @Override
  public Solution solve(Market market, Contract contract, int level) {
    double[] z = mesh.nodes(level);
    double[] u = Arrays.stream(z).map(x -> Math.max(contract.sign() * x, 0)).toArray();
    int kink = mesh.anchorIndex(level);
    u[kink] = (z[kink + 1] - z[kink - 1]) / 16; // The payoff's mean over the kink's cell.
    double[] change = new double[z.length];
    double later = 0;
    int taken = 0;
    for (int p = periods.size() - 1; p >= 0; p--) {
      Period period = periods.get(p);
      later += period.endsOnDate() ? weight(contract) * shares(market, contract, period.end()) : 0;
      double half = Math.pow(market.volatility().after(period.middle()), 2) / 2;
      int count = steps[p] << level;
      double dt = period.length() / count;
      for (int k = 0; k < count; k++) {
        double held =
            later + accrual(market, contract, period.end() - (k + 0.5) * dt, period.end());
        Operator operator =
            new Operator(z, 0, z.length - 1, -1, x -> half * (held - x) * (held - x), x -> 0, 0);
        if (taken++ < RESTART_STEPS) {
          operator.solve(dt / 2, u);
        } else {
          operator.apply(u, change);
          Arrays.setAll(u, i -> u[i] + dt / 2 * change[i]);
        }
        operator.solve(dt / 2, u);
      }
      later += accrual(market, contract, period.start(), period.end());
    }
    double bond = bond(market, contract);
    Stencil stencil = new Stencil(z, holding(market, contract) - bond);
    double price = market.spot() * stencil.value(u);
    double delta = stencil.value(u) + bond * stencil.derivative(1, u);
    double gamma = bond * bond * stencil.derivative(2, u) / market.spot();
    return new Solution(price, delta, gamma, market.theta(price, delta, gamma));
  }
}
