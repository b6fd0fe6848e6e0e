package org.mlmc.models.reverting;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.SquareRootVariance;
import org.mlmc.api.wiener.Grid;

/**
 * The adjoint of a {@link VarianceCoupler}: the derivatives of a block's value by v0, rho, kappa,
 * theta and sigma. Fine and coarse paths leave theirs by the variance's nodes and by the fine
 * shocks, and one pass then takes them all back to today.
 */
final class VarianceReverser implements ConditionalScheme.Reverser {
  // The places of the numbers, in the order of what they cost.
  private static final int RHO = 1;
  private static final int KAPPA = 2;
  private static final int THETA = 3;
  private static final int SIGMA = 4;

  /**
   * The step of the central differences of a stride's terms: a share of the number, or of 1 for
   * rho.
   */
  private static final double NUDGE = 1e-5;

  /** A stride's terms, and their derivatives by each number after v0. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Terms(double[] values, List<double[]> slopes) {}

  private final VarianceCoupler coupler;
  private final Grid grid;
  private final double[][] bars;
  private final Map<Double, Terms> moves = new HashMap<>();
  private final Map<Double, Terms> spreads = new HashMap<>();
  private final Map<Double, Terms> transitions = new HashMap<>();

  /**
   * By fine node, the derivative by the variance; by fine step, by the shock and by its variance.
   */
  private final double[][] nodeBars;

  private final double[][] shockBars;
  private final double[][] spreadBars;
  private final double[][] quantileSlopes;
  private final double[][] work;

  VarianceReverser(VarianceCoupler coupler, double[][] bars) {
    this.coupler = coupler;
    this.bars = bars;
    grid = coupler.grid;
    int capacity = bars[0].length;
    nodeBars = new double[grid.steps() + 1][capacity];
    shockBars = new double[grid.steps()][capacity];
    spreadBars = new double[grid.steps()][capacity];
    quantileSlopes = new double[bars.length > KAPPA ? 2 : 1][capacity];
    work = new double[5][capacity];
  }

  static double[] numbers(SquareRootVariance model) {
    return new double[] {
      model.initialState()[1], model.rho(), model.kappa(), model.theta(), model.sigma()
    };
  }

  @Override
  public void retreat(
      int from, int to, double[] moveBar, double[] shockBar, double[] varianceBar, int n) {
    pass(terms(moves, from, to, VarianceReverser::move), from, to, moveBar, n);
    if (to == from + 1) {
      Rows.add(1, moveBar, shockBars[from], n);
      Rows.add(1, shockBar, shockBars[from], n);
      Rows.add(1, varianceBar, spreadBars[from], n);
      return;
    }
    double[] spread = work[0];
    double[] spreadBar = work[1];
    coupler
        .stride(grid.time(to) - grid.time(from))
        .measure(coupler.variances[from], coupler.variances[to], spreadBar, spread, n);
    Rows.copy(varianceBar, spreadBar, n);
    if (coupler.fineShocks != null) {
      double[] sum = work[2];
      double[] sumVariance = work[3];
      double[] sumBar = work[4];
      coupler.fineShocks.sum(from, to, sum, sumVariance, n);
      Rows.combine(1, moveBar, 1, shockBar, sumBar, n);
      for (int i = 0; i < n; i++) {
        sumBar[i] *= Math.sqrt(spread[i] / sumVariance[i]);
      }
      Rows.multiply(sumBar, sum, sum, n);
      for (int i = 0; i < n; i++) {
        spreadBar[i] += 0.5 * sum[i] / spread[i];
        sumVariance[i] = -0.5 * sum[i] / sumVariance[i];
      }
      for (int k = from; k < to; k++) {
        Rows.add(1, sumBar, shockBars[k], n);
        Rows.add(1, sumVariance, spreadBars[k], n);
      }
    }
    passSpread(from, to, spread, spreadBar, n);
  }

  @Override
  public void finish(double[][] increments, int n) {
    if (coupler.fineShocks != null) {
      coupler.fineShocks.reverse(increments, shockBars, spreadBars, n);
    }
    int factors = increments.length / Math.max(1, grid.steps());
    for (int k = grid.steps() - 1; k >= 0; k--) {
      PriceStride stride = coupler.stride(grid.length(k));
      stride.measure(coupler.variances[k], coupler.variances[k + 1], work[1], work[0], n);
      passSpread(k, k + 1, work[0], spreadBars[k], n);
      passTransition(k, stride.variance(), increments[k * factors], n);
      Rows.fill(0, nodeBars[k + 1], n);
      Rows.fill(0, shockBars[k], n);
      Rows.fill(0, spreadBars[k], n);
    }
    Rows.add(1, nodeBars[0], bars[0], n);
    Rows.fill(0, nodeBars[0], n);
  }

  /** The log price's move without its growth and shock, as the terms in 1, v and v'. */
  private static double[] move(PriceStride stride) {
    SquareRootSteps.Stride own = stride.variance();
    double onEnds = stride.loading() * own.weight();
    return new double[] {
      own.length() * stride.drift() + stride.loading() * own.floor(),
      onEnds - stride.leverage(),
      onEnds + stride.leverage()
    };
  }

  /** The same for the shock's variance. */
  private static double[] spread(PriceStride stride) {
    double onEnds = stride.share() * stride.variance().weight();
    return new double[] {stride.share() * stride.variance().floor(), onEnds, onEnds};
  }

  /** Those of v' = inflow + decay v + scale G(decay v / scale, degrees). */
  private static double[] transition(PriceStride stride) {
    SquareRootSteps.Stride own = stride.variance();
    return new double[] {
      own.inflow(), own.decay(), own.scale(), SquareRootSteps.degrees(own.reversion())
    };
  }

  private Terms terms(
      Map<Double, Terms> known, int from, int to, Function<PriceStride, double[]> of) {
    return known.computeIfAbsent(
        grid.time(to) - grid.time(from),
        h ->
            new Terms(
                of.apply(coupler.stride(h)),
                IntStream.range(RHO, bars.length)
                    .mapToObj(place -> slopes(of, h, place))
                    .toList()));
  }

  private double[] slopes(Function<PriceStride, double[]> of, double h, int place) {
    double step = NUDGE * (place == RHO ? 1 : numbers(coupler.model)[place]);
    double[] slopes = of.apply(moved(h, place, step));
    Rows.combine(
        0.5 / step, slopes, -0.5 / step, of.apply(moved(h, place, -step)), slopes, slopes.length);
    return slopes;
  }

  private PriceStride moved(double h, int place, double step) {
    double[] own = numbers(coupler.model);
    own[place] += step;
    return PriceStride.of(new Reversion(own[KAPPA], own[THETA], own[SIGMA]), own[RHO], h);
  }

  /** A variance that was raised to its least value does not move. */
  private void passSpread(int from, int to, double[] spread, double[] bar, int n) {
    for (int i = 0; i < n; i++) {
      bar[i] *= (spread[i] - Elementary.TINY) / spread[i];
    }
    pass(terms(spreads, from, to, VarianceReverser::spread), from, to, bar, n);
  }

  /** Passes on the derivative by a sum of terms in 1, v and v'. */
  private void pass(Terms terms, int from, int to, double[] bar, int n) {
    Rows.add(terms.values()[1], bar, nodeBars[from], n);
    Rows.add(terms.values()[2], bar, nodeBars[to], n);
    for (int place = RHO; place < bars.length; place++) {
      addTerms(
          terms.slopes().get(place - RHO),
          coupler.variances[from],
          coupler.variances[to],
          bar,
          bars[place],
          n);
    }
  }

  private void passTransition(int k, SquareRootSteps.Stride stride, double[] dw, int n) {
    double[] v = coupler.variances[k];
    double[] bar = nodeBars[k + 1];
    double[] lambdas = work[2];
    double[] normals = work[3];
    double[] surprises = work[4];
    double scale = stride.scale();
    Rows.positivePart(stride.decay() / scale, v, 0, lambdas, n);
    Rows.scale(1 / Math.sqrt(stride.length()), dw, normals, n);
    Rows.combine(1 / scale, coupler.variances[k + 1], -stride.decay() / scale, v, surprises, n);
    Rows.affine(1, surprises, -stride.inflow() / scale, surprises, n);
    coupler.quantiles.slopes(lambdas, normals, surprises, work, quantileSlopes, n);

    double[] byDecay = work[0];
    Rows.affine(1, quantileSlopes[0], 1, byDecay, n);
    Rows.multiply(byDecay, bar, work[1], n);
    Rows.add(stride.decay(), work[1], nodeBars[k], n);
    if (bars.length > KAPPA) {
      double[] byScale = work[1];
      Rows.multiply(byDecay, v, byDecay, n);
      Rows.multiply(lambdas, quantileSlopes[0], byScale, n);
      Rows.combine(1, surprises, -1, byScale, byScale, n);
      Rows.multiply(quantileSlopes[1], bar, quantileSlopes[1], n);
      Terms terms = terms(transitions, k, k + 1, VarianceReverser::transition);
      for (int place = KAPPA; place < bars.length; place++) {
        double[] slopes = terms.slopes().get(place - RHO);
        addTerms(slopes, byDecay, byScale, bar, bars[place], n);
        Rows.add(scale * slopes[3], quantileSlopes[1], bars[place], n);
      }
    }
  }

  private static void addTerms(
      double[] terms, double[] x, double[] y, double[] bar, double[] sum, int n) {
    double a = terms[0];
    double b = terms[1];
    double c = terms[2];
    for (int i = 0; i < n; i++) {
      sum[i] += bar[i] * (a + b * x[i] + c * y[i]);
    }
  }
}
