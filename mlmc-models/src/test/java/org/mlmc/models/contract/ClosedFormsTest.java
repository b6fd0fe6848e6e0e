package org.mlmc.models.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.option.Control;
import org.mlmc.api.option.Option;
import org.mlmc.models.formula.FlatModel;
import org.mlmc.models.lognormal.Gbm;
import org.mlmc.models.lognormal.Merton;

/** That each contract asks for the right formula, by identities between contracts. */
class ClosedFormsTest {
  private static final Gbm GBM = Gbm.of(100, 0.05, 0.2);
  private static final double DISCOUNT = Math.exp(-0.05);

  @ParameterizedTest
  @EnumSource
  void aEuropeanIsInPlusOutAndADifferenceOfDigitals(Right right) {
    European option = European.of(right, 105, 1);
    assertPrice(
        option,
        price(Barrier.of(option, Barrier.Knock.UP_IN, 125))
            + price(Barrier.of(option, Barrier.Knock.UP_OUT, 125)));
    assertPrice(
        option,
        right.sign()
            * (price(Digital.asset(right, 105, 1)) - price(Digital.cash(right, 105, 1, 105))));
    assertPrice(
        Asian.of(right, 105, 1)
            .withMonitoring(Monitoring.evenly(1))
            .withAverage(Asian.Average.GEOMETRIC),
        price(option));
  }

  @Test
  void rebatesArePaidAtTheHitOrAtMaturity() {
    European nothing = European.of(Right.PUT, 0, 1);
    FlatModel model = new FlatModel(100, 0.05, 0.05, 0.2, 1);
    assertPrice(
        Barrier.of(nothing, Barrier.Knock.DOWN_OUT, 90).withRebate(3), 3 * model.hitValue(-1, 90));
    assertPrice(
        Barrier.of(nothing, Barrier.Knock.DOWN_IN, 90).withRebate(3),
        3 * DISCOUNT * model.survival(-1, 90));
    assertPrice(Barrier.of(nothing, Barrier.Knock.DOWN_OUT, 101).withRebate(3), 3);
    assertPrice(new ZeroCouponBond(1), DISCOUNT);
  }

  /** For a strike K above the spot, max(M - K, 0) = max(M, K) - S + (S - K). */
  @Test
  void aFixedLookbackIsAFloatingOneAndAForward() {
    assertPrice(
        Lookback.of(Right.CALL, 110, 1),
        price(Lookback.floating(Right.PUT, 1).withRunningExtreme(110)) + 100 - 110 * DISCOUNT);
    assertPrice(
        Lookback.of(Right.PUT, 110, 1),
        price(Lookback.floating(Right.CALL, 1)) - 100 + 110 * DISCOUNT);
  }

  @Test
  void noFormulaIsOfferedBeyondItsAssumptions() {
    Barrier barrier = Barrier.of(European.of(Right.CALL, 100, 1), Barrier.Knock.DOWN_OUT, 90);
    assertThat(barrier.withMonitoring(Monitoring.evenly(12)).closedForm(GBM)).isEmpty();
    assertThat(barrier.closedForm(Merton.of(GBM, 1, -0.1, 0.1))).isEmpty();
    assertThat(
            Lookback.floating(Right.PUT, 1).withMonitoring(Monitoring.evenly(12)).closedForm(GBM))
        .isEmpty();
    assertThat(Asian.of(Right.CALL, 100, 1).closedForm(GBM)).isEmpty();
  }

  @Test
  void aSeasonedAsiansControlHasTheStrikeThatIsLeftToReach() {
    Monitoring two = Monitoring.evenly(2);
    Asian geometric =
        Asian.of(Right.CALL, 115, 1).withMonitoring(two).withAverage(Asian.Average.GEOMETRIC);
    assertThat(Asian.of(Right.CALL, 100, 1).withFixings(List.of(80.0, 90.0), two).controls(GBM))
        .containsExactly(new Control("geometric-asian", geometric, price(geometric)));
    assertThat(geometric.controls(GBM)).isEmpty();
  }

  @Test
  void aBarriersControlIsTheVanillaUnlessThatIsTheContractItself() {
    European call = European.of(Right.CALL, 110, 1);
    assertThat(Barrier.of(call, Barrier.Knock.UP_IN, 120).controls(GBM))
        .containsExactly(new Control("vanilla", call, price(call)));
    assertThat(Barrier.of(call, Barrier.Knock.UP_IN, 105).controls(GBM)).isEmpty();
    assertThat(Barrier.of(call, Barrier.Knock.DOWN_IN, 100).controls(GBM)).isEmpty();
  }

  private static double price(Option option) {
    return option.closedForm(GBM).orElseThrow();
  }

  private static void assertPrice(Option option, double expected) {
    assertThat(price(option)).isCloseTo(expected, within(1e-10));
  }
}
