package org.mlmc.strategies.estimator.internal.error;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.numerics.Normal;
import org.mlmc.strategies.estimator.internal.SyntheticLevels;

class LevelErrorsTest {
  @Test
  void ordinarySamplesHaveTheirOwnVariance() {
    LevelErrors errors = SyntheticErrors.of(SyntheticLevels.regular(), 1, 2, 4096);
    assertThat(errors.variance(errors.simulation().correction(2, 1), 0))
        .isCloseTo(1.0 / 16 / 4096, withinPercentage(10));
  }

  /** The payoff's outliers are 5 sqrt(3), and two of them may have been missed. */
  @Test
  void aCorrectionThatHasShownNothingIsNotZero() {
    LevelErrors errors = SyntheticErrors.of((level, z) -> level == 0 ? 5 * z : 0, 1, 1, 4096);
    assertThat(Math.sqrt(errors.variance(errors.simulation().correction(1, 0), 0)))
        .isCloseTo(2 * 5 * Math.sqrt(3) / 4096, withinPercentage(15));
  }

  /** One path in 700 has an outlier on level 1, and the few samples of level 2 have none. */
  @Test
  void aLevelInheritsTheOutliersOfTheOneBefore() {
    LevelErrors errors =
        SyntheticErrors.of(
            (level, z) -> level == 0 ? z : level == 1 && z > 3 ? 10 : 1e-3 * z, 1, 1, 1 << 14);
    Rung sparse = SyntheticLevels.extend(errors.simulation().correction(2, 1), 256);
    assertThat(errors.variance(sparse, 0)).isGreaterThan(0.25 * 100 * Normal.cdf(-3) / 256);
  }

  @Test
  void thePriceKeepsItsSamplesWhenTheBumpsChange() {
    Samples before = SyntheticErrors.of(SyntheticLevels.regular(), 1, 0, 4096).samples();
    Samples after =
        before.movedTo(
            new SyntheticLevels(
                Method.plain().withBumpScale(0.5), SyntheticLevels.regular(), 1, 1));
    Rung fresh = SyntheticLevels.extend(after.simulation().base(0), 256);
    assertThat(after.tally(fresh, 0).count()).isEqualTo(4096);
    assertThat(after.tally(fresh, 1).count()).isEqualTo(256);
  }

  /** A value of 1,000 with the chance 1e-4 adds 0.1 to the mean. */
  @Test
  void aTailIsARiskUntilItsValuesAreDue() {
    Tail tail = Tail.of(new double[] {0, 0, 1000}, new double[] {0.5, 0.5 - 1e-4, 1e-4});
    assertThat(Math.sqrt(tail.risk(100, 1))).isCloseTo(0.1, withinPercentage(1));
    assertThat(Math.sqrt(tail.risk(200_000, 1))).isLessThan(1e-4);
  }

  @Test
  void oneOutlierIsOneHit() {
    double[] values = new double[1000];
    values[7] = 3;
    assertThat(TallyErrors.hits(Tally.of(values))).isCloseTo(1, withinPercentage(1));
    assertThat(TallyErrors.outlierSquare(Tally.of(values))).isCloseTo(9, withinPercentage(1));
    assertThat(TallyErrors.hits(Tally.of(2, 2, 2))).isZero();
  }
}
