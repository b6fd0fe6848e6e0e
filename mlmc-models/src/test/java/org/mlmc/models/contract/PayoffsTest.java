package org.mlmc.models.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.mlmc.models.Expectations.assertRefused;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mlmc.api.feature.Features;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.feature.Side;
import org.mlmc.api.option.Option;

class PayoffsTest {
  private static final European CALL = European.of(Right.CALL, 100, 1);
  private static final Monitoring ALWAYS = Monitoring.continuous();

  @Test
  void europeansPayOnTheirUnderlying() {
    OnePath three =
        new OnePath(3)
            .with(Features.price(0, 1), 110)
            .with(Features.price(1, 1), 130)
            .with(Features.price(2, 1), 80);
    assertPays(beyondTheStrikeBy(12), CALL, 12);
    assertThat(beyondTheStrikeBy(0).cash(CALL)).isEmpty();
    assertPays(three, CALL.on(Underlying.best()), 30);
    assertPays(three, European.of(Right.PUT, 100, 1).on(Underlying.worst()), 20);
    assertPays(
        three, new European(Right.PUT, -5, 1, Underlying.basket(List.of(0.5, -1.0, 0.25))), 50);
    assertPays(new OnePath(0), new ZeroCouponBond(1), 1);
  }

  @Test
  void digitalsScaleTheirSmoothedIndicator() {
    OnePath path = new OnePath(1).with(Features.endsOn(0, Side.BELOW, 90, 1), 0.25, 21);
    assertPays(path, Digital.cash(Right.PUT, 90, 1, 8), 2);
    assertPays(path, Digital.asset(Right.PUT, 90, 1), 21);
    assertPays(path, Digital.cash(Right.CALL, 0, 1, 8), 8);
  }

  @Test
  void asiansWeighPastFixingsLikeThoseToCome() {
    Monitoring two = Monitoring.evenly(2);
    OnePath path =
        OnePath.endingAt(120)
            .with(Features.average(0, ALWAYS, 1), 106)
            .with(Features.average(0, two, 1), 115)
            .with(Features.logAverage(0, two, 1), Math.log(125));
    assertPays(path, Asian.of(Right.CALL, 100, 1), 6);
    assertPays(path, Asian.floating(Right.CALL, 1), 14);
    assertPays(path, Asian.of(Right.PUT, 110, 1).withFixings(List.of(70.0), two), 10);
    assertPays(
        path,
        Asian.of(Right.CALL, 90, 1)
            .withFixings(List.of(64.0), two)
            .withAverage(Asian.Average.GEOMETRIC),
        10);
  }

  @Test
  void lookbacksTakeTheFurtherOfTheirPathAndTheirPast() {
    OnePath path =
        OnePath.endingAt(105)
            .with(Features.extreme(0, Side.ABOVE, ALWAYS, 1), 120)
            .with(Features.extreme(0, Side.BELOW, ALWAYS, 1), 92);
    assertPays(path, Lookback.of(Right.CALL, 110, 1), 10);
    assertPays(path, Lookback.of(Right.PUT, 110, 1), 18);
    assertPays(path, Lookback.floating(Right.CALL, 1), 13);
    assertPays(path, Lookback.floating(Right.PUT, 1).withRunningExtreme(110), 15);
    assertPays(path, Lookback.floating(Right.CALL, 1).withRunningExtreme(80), 25);
  }

  @Test
  void barriersAreLinearInTheChanceOfSurvival() {
    OnePath path =
        OnePath.endingAt(120)
            .with(Features.survival(0, Side.BELOW, 90, ALWAYS, 1), 0.75)
            .with(Features.survivalAndHit(0, Side.BELOW, 90, ALWAYS, 1), 0.75, 0.125);
    Barrier out = Barrier.of(CALL, Barrier.Knock.DOWN_OUT, 90);
    assertPays(path, out, 15);
    assertPays(path, Barrier.of(CALL, Barrier.Knock.DOWN_IN, 90).withRebate(4), 8);
    assertThat(path.cash(out.withRebate(4))).containsOnly(entry(0.0, 0.5), entry(1.0, 15.0));
  }

  @Test
  void aSpotOnTheBarrierHasTouchedItOnlyIfTodayIsMonitored() {
    Monitoring later = Monitoring.evenly(4);
    OnePath path = beyondTheStrikeBy(20).with(Features.survival(0, Side.BELOW, 100, later, 1), 0.5);
    Barrier out = Barrier.of(CALL, Barrier.Knock.DOWN_OUT, 100);
    assertThat(path.cash(out.withRebate(4))).containsOnly(entry(0.0, 4.0));
    assertPays(path, Barrier.of(CALL, Barrier.Knock.UP_IN, 100), 20);
    assertPays(path, out.withMonitoring(later), 10);
    assertThat(out.kinks(0)).containsExactly(Math.nextUp(100.0));
    assertThat(out.withMonitoring(later).kinks(0)).isEmpty();
  }

  /** This path fails if it is asked for any feature. */
  @Test
  void worthlessContractsObserveNothing() {
    for (Option option :
        List.of(
            European.of(Right.PUT, 0, 1),
            Digital.cash(Right.CALL, 100, 1, 0),
            Lookback.of(Right.PUT, 0, 1),
            Asian.floating(Right.CALL, 1).withMonitoring(Monitoring.evenly(1)),
            Asian.of(Right.PUT, 100, 1).withFixings(List.of(200.0), Monitoring.evenly(1)),
            Barrier.of(European.of(Right.CALL, 120, 1), Barrier.Knock.UP_OUT, 120))) {
      assertThat(new OnePath(1).cash(option)).as("%s", option).isEmpty();
    }
  }

  @Test
  void earlyExerciseRegressesOnTheRankedPrices() {
    double[][] prices = {{90}, {120}, {60}};
    double[][] out = new double[3][1];
    EarlyExercise best = EarlyExercise.bermudan(CALL.on(Underlying.best()), Monitoring.evenly(2));
    best.exerciseValue(0.5, prices, out[0], 1);
    assertThat(out[0]).containsExactly(20);
    best.regressors(prices, out, 1);
    assertThat(out).isDeepEqualTo(new double[][] {{120}, {0.75}, {60}});
    EarlyExercise.american(CALL.on(Underlying.worst())).regressors(prices, out, 1);
    assertThat(out).isDeepEqualTo(new double[][] {{60}, {1.5}, {120}});
    assertPays(beyondTheStrikeBy(12), EarlyExercise.bermudan(CALL, Monitoring.evenly(2)), 12);
  }

  @Test
  void aRefusalNamesTheKey() {
    assertRefused(
        () -> European.of(Right.CALL, -1, 1), "strike: must be a number of at least 0, but is -1");
    assertRefused(() -> new ZeroCouponBond(-1), "maturity: must be a time in years");
    assertRefused(
        () -> Underlying.basket(List.of()), "weights: must hold one weight for each asset");
    assertRefused(
        () -> new OnePath(3).cash(CALL.on(Underlying.basket(List.of(1.0)))),
        "weights: must hold 3 weights");
    assertRefused(
        () -> Barrier.of(CALL.on(Underlying.best()), Barrier.Knock.UP_IN, 120),
        "barrier: needs an option on one asset, not on best");
    assertRefused(
        () -> Asian.floating(Right.PUT, 1).withFixings(List.of(90.0), ALWAYS),
        "past-fixings: have no weight in a continuous average");
    assertRefused(
        () -> Asian.floating(Right.PUT, 1).withMonitoring(Monitoring.on(List.of())),
        "monitoring: is an empty list");
    assertRefused(
        () -> EarlyExercise.bermudan(CALL, Monitoring.on(List.of(2.0))),
        "exercise: no date may be after the maturity 1");
    assertRefused(
        () -> new OnePath(1).cash(Lookback.floating(Right.PUT, 1).withRunningExtreme(90)),
        "running-extreme: is a maximum, so it must be at least the spot 100, but is 90");
  }

  private static OnePath beyondTheStrikeBy(double excess) {
    return OnePath.endingAt(100 + excess).with(Features.excess(0, Side.ABOVE, 100, 1), excess);
  }

  private static void assertPays(OnePath path, Option option, double atMaturity) {
    Map<Double, Double> cash = path.cash(option);
    assertThat(cash).containsOnlyKeys(1.0);
    assertThat(cash.get(1.0)).isCloseTo(atMaturity, within(1e-10));
  }
}
