package org.mlmc.bench;

import java.util.function.Function;
import net.finmath.exception.CalculationException;
import net.finmath.montecarlo.BrownianMotion;
import net.finmath.montecarlo.BrownianMotionFromMersenneRandomNumbers;
import net.finmath.montecarlo.RandomVariableFactory;
import net.finmath.montecarlo.RandomVariableFromArrayFactory;
import net.finmath.montecarlo.assetderivativevaluation.MonteCarloAssetModel;
import net.finmath.montecarlo.assetderivativevaluation.models.BlackScholesModel;
import net.finmath.montecarlo.automaticdifferentiation.RandomVariableDifferentiable;
import net.finmath.montecarlo.automaticdifferentiation.backward.RandomVariableDifferentiableAADFactory;
import net.finmath.stochastic.RandomVariable;
import net.finmath.time.TimeDiscretizationFromArray;

/**
 * finmath-lib's adjoint on two jobs of {@link Risk}, beside its own price. Run it in a JVM of its
 * own.
 */
public final class FinmathAdjoint {
  private static final int STEPS = 64;
  private static final int PATHS = 1 << 13;

  private FinmathAdjoint() {}

  /** Prints the table. Its times are scaled to the paths that ours take. */
  public static void main(String[] arguments) {
    Table table = new Table("finmath-lib's adjoint", "Job", "Price, ms", "All, ms", "Ratio");
    race("Basket of 50, by the root of the correlations", FinmathAdjoint::basket, 1 << 18, table);
    race("European: delta, vega, rho", FinmathAdjoint::european, 1 << 17, table);
  }

  private static void race(
      String title, Function<RandomVariableFactory, RandomVariable> value, int paths, Table table) {
    double[] seconds =
        Race.seconds(
            () -> value.apply(new RandomVariableFromArrayFactory()).getAverage(),
            () ->
                ((RandomVariableDifferentiable)
                        value.apply(new RandomVariableDifferentiableAADFactory()))
                    .getGradient()
                    .values()
                    .forEach(RandomVariable::getAverage));
    table.row(
        title,
        1000 * seconds[0] * paths / PATHS,
        1000 * seconds[1] * paths / PATHS,
        seconds[1] / seconds[0]);
  }

  private static RandomVariable european(RandomVariableFactory numbers) {
    BrownianMotion motion =
        new BrownianMotionFromMersenneRandomNumbers(
            new TimeDiscretizationFromArray(0, STEPS, 1.0 / STEPS), 1, PATHS, 1);
    MonteCarloAssetModel model =
        new MonteCarloAssetModel(new BlackScholesModel(100, 0.05, 0.2, numbers), motion);
    try {
      return model.getAssetValue(STEPS, 0).sub(100).floor(0).div(model.getNumeraire(STEPS));
    } catch (CalculationException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Its model of several assets takes plain numbers, so this is one exact step on its random
   * variables.
   */
  private static RandomVariable basket(RandomVariableFactory numbers) {
    BrownianMotion motion =
        new BrownianMotionFromMersenneRandomNumbers(
            new TimeDiscretizationFromArray(0, 1, 1.0), Risk.ASSETS, PATHS, 1);
    RandomVariable rate = numbers.createRandomVariable(0.03);
    RandomVariable sum = numbers.createRandomVariable(0.0);
    for (int asset = 0; asset < Risk.ASSETS; asset++) {
      RandomVariable noise = numbers.createRandomVariable(0.0);
      for (int factor = 0; factor <= asset; factor++) {
        noise =
            noise.addProduct(
                numbers.createRandomVariable(1 / Math.sqrt(asset + 1.0)),
                motion.getBrownianIncrement(0, factor));
      }
      RandomVariable volatility = numbers.createRandomVariable(0.15 + 0.004 * asset);
      sum =
          sum.addProduct(
              numbers.createRandomVariable(100.0),
              rate.sub(volatility.squared().div(2)).addProduct(volatility, noise).exp());
    }
    return sum.div(Risk.ASSETS).sub(100).floor(0).div(rate.exp());
  }
}
