package org.mlmc.testkit;

import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.estimator.Status;
import org.mlmc.core.Kind;
import org.mlmc.core.Pricer;
import org.mlmc.core.Result;

/** What an {@link Estimator} must do. */
public abstract class EstimatorContract extends ComponentContract<Estimator> {
  /** For subclasses. */
  protected EstimatorContract() {
    super(Kind.ESTIMATOR);
  }

  /** The true price of the surrounding job. By default, its closed form. */
  protected double truePrice() {
    return resolved().option().closedForm(resolved().process()).orElseThrow();
  }

  /** How many seeds the error bars are tried on. */
  protected int seeds() {
    return 100;
  }

  /**
   * Under Milstein's biased scheme, its true error is within the tolerance, and its interval covers
   * the truth.
   */
  @Test
  public void hasTrueErrorBars() {
    double truth = truePrice();
    double tolerance = 0.005 * truth;
    double squares = 0;
    double covered = 0;
    try (Pricer pricer = pricer()) {
      for (int seed = 0; seed < seeds(); seed++) {
        Result result =
            pricer.price(job().with("scheme", "milstein").withTolerance(tolerance).withSeed(seed));
        Assertions.assertEquals(Status.CONVERGED, result.status());
        Assertions.assertTrue(
            result.rmse() <= tolerance, "converged, but with an error of " + result.rmse());
        squares += Math.pow((result.price() - truth) / tolerance, 2) / seeds();
        covered += result.confidenceInterval().contains(truth) ? 1.0 / seeds() : 0;
      }
    }
    // Each bound leaves three standard errors for the number of seeds.
    Assertions.assertTrue(
        Math.sqrt(squares) < 1 + 3 / Math.sqrt(2.0 * seeds()),
        "the true error is " + Math.sqrt(squares) + " tolerances");
    Assertions.assertTrue(
        covered > 0.95 - 3 * Math.sqrt(0.95 * 0.05 / seeds()),
        "the 95% interval covers " + covered);
  }

  /** It says so when the budget ends before the tolerance is met. */
  @Test
  public void admitsWhenItFallsShort() {
    try (Pricer pricer = pricer()) {
      Result result = pricer.price(job().withRelativeTolerance(1e-12).withMaxCost(100_000));
      Assertions.assertEquals(Status.BUDGET_EXHAUSTED, result.status());
      Assertions.assertTrue(result.cost() <= 100_000, "it spent " + result.cost());
    }
  }
}
