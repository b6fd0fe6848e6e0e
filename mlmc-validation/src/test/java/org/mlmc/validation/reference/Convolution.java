package org.mlmc.validation.reference;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A knock-out on dates under a lognormal price. From each date to the one before, V(x) = D (∫ V(y)
 * p(y − x) dy + R P(out)), where x is ln S, p is its normal step, D the discount, and the integral
 * covers the live side. Gauss-Legendre panels start at the barrier, so each holds a smooth
 * function; the last step is in closed form. See Andricopoulos, Widdicks, Duck and Newton,
 * "Universal option valuation using quadrature methods".
 */
final class Convolution implements Method {
  /** Standard deviations at which a density is cut; the tail is 3e-14. */
  private static final double REACH = 7.5;

  /** A panel's width, in standard deviations of the shortest step. */
  private static final double PANEL = 4;

  /** Points in a panel at level 0, for about 1e-9 a step; each level adds two. */
  private static final int POINTS = 11;

  /** Dates so uneven that a solve takes more products than this are left to the PDE. */
  private static final double BUDGET = 1e8;

  /** The spot's bump, in standard deviations of the first step; its error is of fourth order. */
  private static final double BUMP = 0.02;

  /** Today, the later dates, and maturity. */
  private final double[] times;

  /** ln S at the barrier, and 1 if the live side is above it or −1 if below. */
  private final double edge;

  private final int side;
  private final double width;
  private final int firstPanel;
  private final int panels;
  private final double work;

  Convolution(Market market, Contract contract) {
    double maturity = contract.maturity();
    TreeSet<Double> all = new TreeSet<>(contract.dates());
    all.addAll(List.of(0.0, maturity));
    times = all.stream().mapToDouble(Double::doubleValue).toArray();
    edge = Math.log(contract.barrier().level());
    side = contract.barrier().up() ? -1 : 1;
    double shortest = Double.POSITIVE_INFINITY;
    double sum = 0;
    double drift = 0;
    for (int k = 1; k < times.length; k++) {
      double deviation = market.deviation(times[k - 1], times[k]);
      shortest = Math.min(shortest, deviation);
      sum += deviation;
      drift += Math.abs(market.carry(times[k - 1], times[k])) + deviation * deviation / 2;
    }
    width = PANEL * shortest;
    double reach = REACH * market.deviation(0, maturity) + drift;
    double distance = side * (Math.log(market.spot()) - edge);
    firstPanel = (int) Math.max(0, (distance - reach) / width);
    panels = (int) Math.max(1, Math.ceil((distance + reach) / width) - firstPanel);
    work = (2 * REACH * sum / width + times.length) * panels * POINTS * POINTS;
  }

  static boolean covers(Market market, Contract contract) {
    return market.isLognormal()
        && contract.hasBarrier()
        && !contract.hasContinuousBarrier()
        && new Convolution(market, contract).work < BUDGET;
  }

  @Override
  public boolean isSecondOrder() {
    return false;
  }

  @Override
  public int finestLevel() {
    return 2;
  }

  @Override
  public Solution solve(Market market, Contract contract, int level) {
    int last = times.length - 1;
    DoubleUnaryOperator today;
    if (!contract.hasBarrier() || last == 1) {
      today = closedForm(market, contract, 0);
    } else {
      GaussIntegrator rule = new GaussIntegratorFactory().legendre(POINTS + 2 * level, 0, width);
      int n = rule.getNumberOfPoints();
      double[] nodes = new double[panels * n];
      Arrays.setAll(nodes, i -> (firstPanel + Math.floorDiv(i, n)) * width + rule.getPoint(i % n));
      double[] values =
          Arrays.stream(nodes).map(closedForm(market, contract, times[last - 1])).toArray();
      for (int k = last - 1; k > 1; k--) {
        values =
            back(
                step(market, times[k - 1], times[k]),
                rule,
                nodes,
                values,
                contract.barrier().rebate());
      }
      double[] atFirstDate = values;
      Step step = step(market, 0, times[1]);
      today =
          x -> {
            double sum = contract.barrier().rebate() * step.chanceOut(x);
            for (int i = 0; i < nodes.length; i++) {
              sum += rule.getWeight(i % n) * step.density(nodes[i] - x) * atFirstDate[i];
            }
            return step.discount() * sum;
          };
    }
    return differentiate(market, today, BUMP * market.deviation(0, times[1]) / (1 << level));
  }

  /** The normal move between two dates of the distance of ln S from the barrier. */
  private record Step(double mean, double deviation, double discount) {
    double density(double move) {
      return Normal.density((move - mean) / deviation) / deviation;
    }

    double chanceOut(double distance) {
      return Normal.cdf(-(distance + mean) / deviation);
    }
  }

  private Step step(Market market, double from, double to) {
    double deviation = market.deviation(from, to);
    return new Step(
        side * (market.carry(from, to) - deviation * deviation / 2),
        deviation,
        market.discount(from, to));
  }

  private double[] back(
      Step step, GaussIntegrator rule, double[] nodes, double[] later, double rebate) {
    int n = rule.getNumberOfPoints();
    double reach = (REACH + step.deviation()) * step.deviation() + Math.abs(step.mean());
    int band = (int) Math.ceil(reach / width);
    double[] kernel = new double[(2 * band + 1) * n];
    double[] values = new double[later.length];
    for (int point = 0; point < n; point++) {
      for (int j = 0; j < kernel.length; j++) {
        int panel = j / n - band;
        kernel[j] =
            rule.getWeight(j % n)
                * step.density(panel * width + rule.getPoint(j % n) - rule.getPoint(point));
      }
      for (int i = point; i < values.length; i += n) {
        int start = i - point - band * n;
        int end = Math.min(kernel.length, later.length - start);
        double sum = rebate * step.chanceOut(nodes[i]);
        for (int j = Math.max(0, -start); j < end; j++) {
          sum += kernel[j] * later[start + j];
        }
        values[i] = step.discount() * sum;
      }
    }
    return values;
  }

  /** The value by the distance from the barrier, at a time after which only maturity is left. */
  private DoubleUnaryOperator closedForm(Market market, Contract contract, double time) {
    Step step = step(market, time, contract.maturity());
    double deviation = step.deviation();
    boolean watched = contract.dates().contains(contract.maturity());
    double strike = Math.log(contract.strike());
    double far = Double.POSITIVE_INFINITY;
    double from = Math.max(contract.sign() > 0 ? strike : -far, watched && side > 0 ? edge : -far);
    double to = Math.min(contract.sign() > 0 ? far : strike, watched && side < 0 ? edge : far);
    return x -> {
      double mean = edge + side * (x + step.mean());
      double a = (from - mean) / deviation;
      double b = (to - mean) / deviation;
      double asset =
          Math.exp(mean + deviation * deviation / 2) * mass(a - deviation, b - deviation);
      double out = watched ? step.chanceOut(x) : 0;
      return step.discount()
          * (contract.sign() * (asset - contract.strike() * mass(a, b))
              + contract.cash() * (1 - out)
              + contract.barrier().rebate() * out);
    };
  }

  private static double mass(double a, double b) {
    return Math.max(0, a > 0 ? Normal.cdf(-a) - Normal.cdf(-b) : Normal.cdf(b) - Normal.cdf(a));
  }

  /** Five-point differences in ln S. */
  private Solution differentiate(Market market, DoubleUnaryOperator value, double h) {
    double spot = market.spot();
    double[] v = new double[5];
    Arrays.setAll(v, k -> value.applyAsDouble(side * (Math.log(spot) + (k - 2) * h - edge)));
    double first = (8 * (v[3] - v[1]) - (v[4] - v[0])) / (12 * h);
    double second = (16 * (v[3] + v[1]) - (v[4] + v[0]) - 30 * v[2]) / (12 * h * h);
    double delta = first / spot;
    double gamma = (second - first) / (spot * spot);
    return new Solution(v[2], delta, gamma, market.theta(v[2], delta, gamma));
  }
}
