package org.mlmc.api.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FeaturesTest {
  private static final Monitoring ALWAYS = Monitoring.continuous();
  private static final GivenStep[] ZIGZAG = {
    new GivenStep(0, 0.25, 100, 120),
    new GivenStep(0.25, 0.5, 120, 80),
    new GivenStep(0.5, 1, 80, 110)
  };

  @Test
  void pricesAreReadOnTheirDates() {
    assertThat(GivenStep.track(Features.prices(0, List.of(0.0, 0.5, 1.0)), ZIGZAG))
        .containsExactly(100, 80, 110);
  }

  @Test
  void aTimeAverageIsTheTrapezoidRuleUpToItsMaturity() {
    assertTracks(100, Features.average(0, ALWAYS, 1), ZIGZAG);
    assertTracks(105, Features.average(0, ALWAYS, 0.5), ZIGZAG);
    assertTracks(100, Features.average(0, ALWAYS, 0), ZIGZAG);
  }

  @Test
  void aBridgesAreaIsConvertedToTheAveragesCoordinates() {
    GivenStep plain = new GivenStep(0, 2, 100, 144).withArea(6);
    GivenStep logarithmic = new GivenStep(0, 2, 100, 144).inLogarithms().withArea(0.06);
    assertTracks(125, Features.average(0, ALWAYS, 2), plain);
    assertTracks(122, Features.average(0, Monitoring.gridPoints(), 2), plain);
    assertTracks(122 * 1.03, Features.average(0, ALWAYS, 2), logarithmic);
    assertTracks(Math.log(120) + 0.03, Features.logAverage(0, ALWAYS, 2), logarithmic);
    assertTracks(Math.log(120) + 0.03, Features.logAverage(0, ALWAYS, 2), plain);
  }

  @Test
  void aTimeAverageSeesThePriceBeforeADividendAndAFixingThePriceAfter() {
    for (GivenStep first :
        List.of(new GivenStep(0, 1, 100, 100), new GivenStep(0, 1, 100, 100).inLogarithms())) {
      GivenStep[] path = {first.withDividend(36), new GivenStep(1, 2, 64, 64)};
      assertTracks(82, Features.average(0, ALWAYS, 2), path);
      assertTracks(Math.log(80), Features.logAverage(0, ALWAYS, 2), path);
      assertTracks(64, Features.average(0, Monitoring.evenly(2), 2), path);
    }
  }

  @Test
  void underThetaThePriceHasStoodStillUntilToday() {
    assertTracks(
        0.25 * 100 + 0.75 * 110, Features.average(0, ALWAYS, 1), new GivenStep(0.25, 1, 100, 120));
  }

  @Test
  void fixingsThatAGridLacksAreInterpolated() {
    assertTracks((120 + 80 + 95 + 110) / 4.0, Features.average(0, Monitoring.evenly(4), 1), ZIGZAG);
    assertTracks(90, Features.average(0, Monitoring.on(List.of(0.0, 0.5)), 1), ZIGZAG);
  }

  @Test
  void anExtremeOnDatesSeesTodayAndThoseDatesAlone() {
    assertTracks(120, Features.extreme(0, Side.ABOVE, Monitoring.gridPoints(), 1), ZIGZAG);
    assertTracks(110, Features.extreme(0, Side.ABOVE, Monitoring.evenly(2), 1), ZIGZAG);
    assertTracks(100, Features.extreme(0, Side.BELOW, Monitoring.evenly(1), 1), ZIGZAG);
    assertTracks(100, Features.extreme(0, Side.BELOW, ALWAYS, 0.25), ZIGZAG);
  }

  /** The extreme drawn from u is the barrier that the bridge crosses with chance u. */
  @ParameterizedTest
  @CsvSource({"ABOVE, true, 0.3", "BELOW, true, 0.01", "ABOVE, false, 0.9", "BELOW, false, 0.3"})
  void theExtremeInvertsTheChanceOfCrossing(Side side, boolean logarithmic, double u) {
    GivenStep step =
        new GivenStep(0, 0.5, 100, 104).withUniform(u).withVariance(logarithmic ? 0.04 : 400);
    if (logarithmic) {
      step.inLogarithms();
    }
    double extreme = GivenStep.track(Features.extreme(0, side, ALWAYS, 0.5), step)[0];
    assertTracks(1 - u, Features.survival(0, side, extreme, ALWAYS, 0.5), step);
  }

  @Test
  void survivalMultipliesOverPieces() {
    Feature survival = Features.survival(0, Side.BELOW, 90, ALWAYS, 1);
    assertTracks(
        Math.expm1(-2) * Math.expm1(-1),
        survival,
        new GivenStep(0, 1, 100, 110, 95).withVariance(400));
    assertTracks(0, survival, new GivenStep(0, 1, 100, 89, 95).withVariance(400));
    assertTracks(0, survival, new GivenStep(0, 1, 100, 95).withDividend(5));
  }

  /** Broadie, Glasserman and Kou: 0.5826 deviations of the gap, here 20 sqrt(1 / 4). */
  @Test
  void aStepOfSeveralDatesGetsTheContinuityCorrection() {
    GivenStep step = new GivenStep(0, 1, 100, 100).withVariance(400).withUniform(Math.exp(-2));
    assertTracks(120 - 5.826, Features.extreme(0, Side.ABOVE, Monitoring.evenly(4), 1), step);
    assertTracks(
        -Math.expm1(-15.826 * 15.826 / 200),
        Features.survival(0, Side.ABOVE, 110, Monitoring.evenly(4), 1),
        step);
  }

  @Test
  void aHitIsDiscountedFromItsDateOrFromTheMiddleOfItsStep() {
    assertThat(
            GivenStep.track(
                Features.survivalAndHit(0, Side.BELOW, 80, Monitoring.evenly(2), 1), ZIGZAG))
        .containsExactly(new double[] {0, Math.exp(-GivenStep.RATE / 2)}, within(1e-14));
    assertThat(GivenStep.track(Features.survivalAndHit(0, Side.BELOW, 85, ALWAYS, 1), ZIGZAG))
        .containsExactly(
            new double[] {0, (Math.exp(-GivenStep.RATE / 4) + Math.exp(-GivenStep.RATE / 2)) / 2},
            within(1e-14));
    assertThat(GivenStep.track(Features.survivalAndHit(0, Side.ABOVE, 100, ALWAYS, 1), ZIGZAG))
        .containsExactly(0, 1);
  }

  @ParameterizedTest
  @EnumSource
  void theSmoothedIndicatorIsTheMeanOverTheLastPiece(Side side) {
    Feature feature = Features.endsOn(0, side, 105, 1);
    double[] expected =
        quadrature(side, Math.log(100) + 0.03 + 0.1, Math.sqrt(0.02), Math.log(105), Math::exp);
    assertThat(
            GivenStep.track(
                feature,
                new GivenStep(0, 1, 100, 1, 1)
                    .inLogarithms()
                    .withVariance(0.04)
                    .withMove(0.03, 0.1)))
        .containsExactly(expected, within(1e-9));
    // The same model in prices, and then a price so near 0 that it is taken to be normal.
    assertThat(
            GivenStep.track(
                feature, new GivenStep(0, 1, 100, 1, 1).withVariance(400).withMove(5, 10)))
        .containsExactly(expected, within(1e-9));
    assertThat(
            GivenStep.track(
                feature, new GivenStep(0, 1, 100, 1, 1).withVariance(20_000).withMove(5, 10)))
        .containsExactly(quadrature(side, 115, 100, 105, x -> x), within(1e-9));
  }

  @Test
  void theIndicatorIsSharpWithoutVarianceAtADividendAndAtExpiry() {
    Feature below = Features.endsOn(0, Side.BELOW, 105, 1);
    assertTracks(1, below, new GivenStep(0, 1, 100, 100));
    assertThat(
            GivenStep.track(below, new GivenStep(0, 1, 100, 108).withVariance(400).withDividend(4)))
        .containsExactly(1, 104);
    assertThat(GivenStep.track(Features.endsOn(0, Side.ABOVE, 99, 0), ZIGZAG))
        .containsExactly(1, 100);
  }

  @Test
  void featuresDeclareTheirDatesAndTheirBias() {
    Monitoring four = Monitoring.evenly(4);
    for (Feature feature :
        List.of(
            Features.average(0, four, 1),
            Features.extreme(0, Side.ABOVE, four, 1),
            Features.survivalAndHit(0, Side.ABOVE, 120, four, 1))) {
      assertThat(feature.dates()).containsExactly(0.25, 1.0);
      assertThat(feature.thinnableDates()).containsExactly(0.25, 0.5, 0.75, 1.0);
      assertThat(feature.weakOrder(false)).isInfinite();
    }
    assertThat(Features.average(0, ALWAYS, 1).weakOrder(true)).isEqualTo(2);
    assertThat(Features.logAverage(0, ALWAYS, 1).weakOrder(true)).isInfinite();
    assertThat(Features.extreme(0, Side.ABOVE, ALWAYS, 1).weakOrder(false)).isEqualTo(1);
    assertThat(Features.extreme(0, Side.ABOVE, Monitoring.gridPoints(), 1).weakOrder(true))
        .isEqualTo(0.5);
    assertThat(Features.survivalAndHit(0, Side.ABOVE, 120, ALWAYS, 1).weakOrder(true)).isEqualTo(1);
  }

  /** The mass of a normal law on one side of a level, and the mean of a function there. */
  private static double[] quadrature(
      Side side, double mean, double deviation, double level, DoubleUnaryOperator f) {
    double far = mean + 10 * side.sign() * deviation;
    GaussIntegrator rule =
        new GaussIntegratorFactory().legendre(48, Math.min(level, far), Math.max(level, far));
    NormalDistribution law = new NormalDistribution(mean, deviation);
    return new double[] {
      rule.integrate(law::density), rule.integrate(x -> law.density(x) * f.applyAsDouble(x))
    };
  }

  private static void assertTracks(double expected, Feature feature, GivenStep... steps) {
    assertThat(GivenStep.track(feature, steps)[0]).isCloseTo(expected, within(1e-10));
  }
}
