package org.mlmc.strategies.estimator.internal.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Level;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Value;
import org.mlmc.strategies.estimator.internal.SyntheticLevels;

class DriverTest {
  private static final LevelPlan ALL = LevelPlan.of(LevelChoice.ALL);
  private static final long NO_BUDGET = Long.MAX_VALUE;

  private static Estimate run(double tolerance, long seed, LevelPlan plan, Policy policy) {
    return new SyntheticProblem(SyntheticLevels.regular(), tolerance, NO_BUDGET, seed)
        .run(plan, policy);
  }

  static List<Policy> policies() {
    return List.of(new AdaptivePolicy(), new ThesisPolicy());
  }

  @ParameterizedTest
  @MethodSource("policies")
  void theTrueErrorIsWithinTheTolerance(Policy policy) {
    int seeds = 50;
    double squares = 0;
    for (int seed = 0; seed < seeds; seed++) {
      Estimate estimate = run(0.05, seed, ALL, policy);
      assertThat(estimate.status()).isEqualTo(Status.CONVERGED);
      squares += Math.pow((estimate.values().get(0).mean() - 11) / 0.05, 2) / seeds;
    }
    assertThat(Math.sqrt(squares)).isBetween(0.5, 1 + 3 / Math.sqrt(2 * seeds));
  }

  /** Level l leaves the bias 2^-l, which may be half of the tolerance. */
  @Test
  void theFinestLevelIsTheFirstWhoseBiasFits() {
    assertThat(run(0.045, 1, ALL, new AdaptivePolicy()).levels())
        .last()
        .extracting(Level::level)
        .isEqualTo(6);
  }

  @Test
  void aLevelLimitIsReported() {
    Estimate estimate = run(0.05, 1, ALL.withLevelRange(0, 3), new AdaptivePolicy());
    assertThat(estimate.status()).isEqualTo(Status.LEVEL_LIMIT);
    assertThat(estimate.values().get(0).bias().orElseThrow())
        .isCloseTo(0.125, withinPercentage(20));
  }

  @Test
  void fixedSamplesAreTakenExactly() {
    Estimate estimate =
        run(0.05, 1, LevelPlan.of(LevelChoice.FINEST).fixedAt(2), new FixedPolicy(1000));
    assertThat(estimate.status()).isEqualTo(Status.FIXED);
    assertThat(estimate.levels())
        .singleElement()
        .extracting(Level::samples, Level::steps)
        .containsExactly(1000L, 4);
    assertThat(estimate.values().get(0).bias()).isEmpty();
  }

  /**
   * The corrections' variance does not fall, so each level that noise adds makes the answer worse.
   */
  @Test
  void aBudgetIsNotSpentOnLevelsThatOnlyNoiseAsksFor() {
    SyntheticLevels.Law uncoupled =
        (level, z) -> level == 0 ? 10 + 5 * z : Math.scalb(0.25, -level) + 3 * z;
    for (int seed = 0; seed < 10; seed++) {
      SyntheticProblem problem = new SyntheticProblem(uncoupled, 1e-4, 2_000_000, seed);
      Estimate estimate = problem.run(LevelPlan.of(LevelChoice.BEST), new AdaptivePolicy());
      Value price = estimate.values().get(0);
      assertThat(estimate.status()).isEqualTo(Status.BUDGET_EXHAUSTED);
      assertThat(problem.cost()).isBetween(1_000_000L, 2_000_000L);
      assertThat(price.mean()).isCloseTo(10.25, within(4 * price.rmse()));
      assertThat(price.rmse()).isLessThan(0.1);
    }
  }

  @Test
  void aPayoffThatNeverShowsIsUnreliable() {
    assertThat(
            new SyntheticProblem((level, z) -> 0, 0.01, 100_000, 1)
                .run(ALL, new AdaptivePolicy())
                .status())
        .isEqualTo(Status.UNRELIABLE);
  }

  /** The corrections fall as 2^-l + 4^-l, and their noise does not, so fine levels are dear. */
  @Test
  void extrapolationSavesLevelsAndItsErrorIsTrue() {
    SyntheticLevels.Law law =
        (level, z) ->
            level == 0 ? 10 + z : Math.scalb(1.0, -level) + Math.scalb(1.0, -2 * level) + 0.2 * z;
    Estimate plain = new SyntheticProblem(law, 0.01, NO_BUDGET, 1).run(ALL, new AdaptivePolicy());
    for (int seed = 0; seed < 10; seed++) {
      Estimate estimate =
          new SyntheticProblem(law, 0.01, NO_BUDGET, seed)
              .run(ALL.extrapolating(), new AdaptivePolicy());
      Value price = estimate.values().get(0);
      assertThat(estimate.method()).containsEntry("extrapolated", true);
      assertThat(estimate.levels().size()).isLessThan(plain.levels().size() - 1);
      assertThat(price.mean()).isCloseTo(11 + 1.0 / 3, within(3 * price.rmse()));
      assertThat(estimate.levels().stream().mapToDouble(Level::mean).sum())
          .isCloseTo(price.mean(), within(1e-12));
    }
  }

  @Test
  void correctionsOfAnotherOrderAreNotExtrapolated() {
    SyntheticLevels.Law slow =
        (level, z) -> level == 0 ? 10 + z : Math.pow(2, -0.5 * level) * (1 + 0.1 * z);
    assertThat(
            new SyntheticProblem(slow, 0.2, NO_BUDGET, 1)
                .run(ALL.extrapolating(), new AdaptivePolicy())
                .method())
        .doesNotContainKey("extrapolated");
  }
}
