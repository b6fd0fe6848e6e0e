package org.mlmc.bench;

import java.util.Arrays;
import net.finmath.exception.CalculationException;
import net.finmath.montecarlo.BrownianMotion;
import net.finmath.montecarlo.BrownianMotionFromMersenneRandomNumbers;
import net.finmath.montecarlo.BrownianMotionFromRandomNumberGenerator;
import net.finmath.montecarlo.assetderivativevaluation.MonteCarloAssetModel;
import net.finmath.montecarlo.assetderivativevaluation.models.BlackScholesModel;
import net.finmath.montecarlo.assetderivativevaluation.models.HestonModel;
import net.finmath.randomnumbers.MersenneTwister;
import net.finmath.randomnumbers.RandomNumberGenerator;
import net.finmath.stochastic.RandomVariable;
import net.finmath.time.TimeDiscretization;
import net.finmath.time.TimeDiscretizationFromArray;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.wiener.Dependence;

/**
 * finmath-lib's simulation. It has no engine that runs to a tolerance, so this one runs it in
 * batches with antithetic paths, the geometric control for the Asian, and the bridge for the
 * barrier.
 */
public final class Finmath {
  private static final int BATCH = 20_000;
  private static final double DISCOUNT = Math.exp(-0.05);

  private Finmath() {}

  /** Prints the nanoseconds per step of this JVM's first run: 200,000 paths of GBM or of Heston. */
  public static void main(String[] arguments) {
    long start = System.nanoTime();
    plainCall(Boolean.parseBoolean(arguments[0]), Kernels.STEPS, 200_000);
    System.out.println((System.nanoTime() - start) / (200_000.0 * Kernels.STEPS));
  }

  static double plainCall(boolean heston, int steps, int paths) {
    BrownianMotion motion =
        new BrownianMotionFromMersenneRandomNumbers(grid(steps), heston ? 2 : 1, paths, 1);
    return call(price(model(heston, motion), steps)).getAverage();
  }

  /** The price, once its standard error is down to {@code noise}. */
  static double price(Contest contest, int steps, double noise, double geometricPrice) {
    int factors = contest == Contest.HESTON ? 2 : 1;
    RandomNumberGenerator numbers = new Pairs(steps * factors);
    Tally tally = Tally.of(Dependence.PAIRS);
    while (tally.count() == 0 || tally.varianceOfMean() > noise * noise) {
      MonteCarloAssetModel model =
          model(
              factors == 2,
              new BrownianMotionFromRandomNumberGenerator(grid(steps), factors, BATCH, numbers));
      tally =
          tally.merge(
              Tally.of(
                  Dependence.PAIRS,
                  payoff(contest, model, steps, geometricPrice).getRealizations()));
    }
    return tally.mean();
  }

  private static RandomVariable payoff(
      Contest contest, MonteCarloAssetModel model, int steps, double geometricPrice) {
    RandomVariable last = price(model, steps);
    if (contest == Contest.BARRIER) {
      return call(last)
          .mult(last.div(85).log().floor(0).mult(-2 * Math.log(100.0 / 85) / 0.04).exp().bus(1));
    }
    if (contest != Contest.ASIAN) {
      return call(last);
    }
    RandomVariable sum = last;
    RandomVariable product = last;
    for (int step = 1; step < steps; step++) {
      sum = sum.add(price(model, step));
      product = product.mult(price(model, step));
    }
    return call(sum.div(steps)).sub(call(product.pow(1.0 / steps)).sub(geometricPrice).mult(1.03));
  }

  private static RandomVariable call(RandomVariable price) {
    return price.sub(100).floor(0).mult(DISCOUNT);
  }

  private static RandomVariable price(MonteCarloAssetModel model, int step) {
    try {
      return model.getAssetValue(step, 0);
    } catch (CalculationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static TimeDiscretization grid(int steps) {
    return new TimeDiscretizationFromArray(0.0, steps, 1.0 / steps);
  }

  private static MonteCarloAssetModel model(boolean heston, BrownianMotion motion) {
    System.setProperty(
        "net.finmath.montecarlo.process.EulerSchemeFromProcessModel.isUseMultiThreadding", "false");
    return new MonteCarloAssetModel(
        heston
            ? new HestonModel(
                100, 0.05, 0.2, 0.04, 5, 0.25, -0.5, HestonModel.Scheme.FULL_TRUNCATION)
            : new BlackScholesModel(100, 0.05, 0.2),
        motion);
  }

  /** The library's Mersenne twister, with each point followed by its mirror image. */
  private static final class Pairs implements RandomNumberGenerator {
    private static final long serialVersionUID = 1;

    private final MersenneTwister random = new MersenneTwister(1);
    private final double[] point;
    private boolean mirrors = true;

    Pairs(int dimension) {
      point = new double[dimension];
    }

    @Override
    public double[] getNext() {
      mirrors = !mirrors;
      Arrays.setAll(point, k -> mirrors ? 1 - point[k] : random.nextDoubleFast());
      return point;
    }

    @Override
    public int getDimension() {
      return point.length;
    }
  }
}
