package org.mlmc.strategies.estimator.internal.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.mlmc.api.estimator.Rung;
import org.mlmc.strategies.estimator.internal.SyntheticLevels;
import org.mlmc.strategies.estimator.internal.error.Forecaster;
import org.mlmc.strategies.estimator.internal.error.GridBias;
import org.mlmc.strategies.estimator.internal.error.LevelErrors;
import org.mlmc.strategies.estimator.internal.error.SyntheticErrors;

class AllocationTest {
  private static Forecaster forecaster(SyntheticLevels.Law law, int finest) {
    return new Forecaster(SyntheticErrors.of(law, 1, finest, 4096), Map.of());
  }

  /** With variances V and costs C, the least cost is (sum of sqrt(V C))^2 over the budget. */
  @Test
  void theCostIsThatOfTheSquareRootRule() {
    Forecaster forecaster = forecaster(SyntheticLevels.regular(), 2);
    PartialSum sum = sum(forecaster.errors(), 2);
    Allocation allocation = new Allocation(sum, forecaster, new double[] {1e-7}, Double.MAX_VALUE);
    double least = Math.pow(5 + Math.sqrt(3 / 4.0) + Math.sqrt(6 / 16.0), 2) / 1e-7;
    assertThat(allocation.meetsBudgets()).isTrue();
    assertThat(allocation.wholeCost()).isCloseTo(least, withinPercentage(8));

    Allocation cut = new Allocation(sum, forecaster, new double[] {1e-7}, least / 10);
    assertThat(cut.variances()[0]).isCloseTo(1e-6, withinPercentage(10));
  }

  @Test
  void aBudgetThatIsMetAsksForNothing() {
    Forecaster forecaster = forecaster(SyntheticLevels.regular(), 1);
    PartialSum sum = sum(forecaster.errors(), 1);
    assertThat(new Allocation(sum, forecaster, new double[] {1}, 1e9).requests().isEmpty())
        .isTrue();
  }

  @Test
  void levelsThatDoNotCoupleGiveWayToOneAlone() {
    Forecaster uncoupled = forecaster((level, z) -> 5 * z, 3);
    assertThat(
            new LadderSearch(uncoupled, 0, 3, new double[] {1e-7}, 256, 1).best(Double.MAX_VALUE))
        .singleElement()
        .extracting(Rung::level)
        .isEqualTo(3);
    Forecaster coupled = forecaster(SyntheticLevels.regular(), 5);
    assertThat(new LadderSearch(coupled, 0, 5, new double[] {1e-7}, 256, 1).best(Double.MAX_VALUE))
        .hasSizeGreaterThan(2)
        .first()
        .extracting(Rung::level)
        .isEqualTo(0);
  }

  private static PartialSum sum(LevelErrors errors, int finest) {
    return new PartialSum(
        LevelChoice.ALL.rungs(errors.simulation(), 0, finest),
        errors,
        GridBias.of(errors, 0, finest, false),
        Optional.empty());
  }
}
