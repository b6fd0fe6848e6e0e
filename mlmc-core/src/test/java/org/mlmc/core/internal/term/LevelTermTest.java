package org.mlmc.core.internal.term;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.estimator.Tilt;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Features;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.feature.Side;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.option.Option;
import org.mlmc.api.process.Process;
import org.mlmc.core.Bachelier;
import org.mlmc.core.IndependentPaths;
import org.mlmc.core.internal.layout.Conditioner;
import org.mlmc.core.internal.layout.Grids;
import org.mlmc.core.internal.layout.Layout;
import org.mlmc.core.internal.layout.Smoothing;
import org.mlmc.core.internal.layout.Variant;

/** The kernel on Brownian motion, where the bridge is exact and every answer is known. */
class LevelTermTest {
  private static final int SAMPLES = 1 << 14;
  private static final double VOLATILITY = 20;
  private static final Process MODEL = new Bachelier(1, VOLATILITY);

  private static LevelTerm term(Feature feature, Method method, int fine, int coarse) {
    Layout layout =
        new Layout(
            MODEL,
            Bachelier.scheme(1),
            List.of(Option.paying(1, feature, x -> x)),
            Conditioner.NONE);
    SampleSpec spec =
        new SampleSpec(
            layout,
            new Grids(layout, method.refinement(), 0),
            new IndependentPaths(),
            method,
            List.of(new Variant(MODEL, 0, Smoothing.NONE, Map.of(0, 1.0))),
            Optional.empty(),
            List::of,
            0,
            List.of(),
            1);
    return new LevelTerm(spec, fine, coarse);
  }

  private static Tally tally(LevelTerm term, long from, long to) {
    return term.kernel(to - from).tally(from, to, () -> false).orElseThrow().get(0);
  }

  private static void assertMean(Tally tally, double expected) {
    assertThat(tally.mean()).isCloseTo(expected, within(4 * Math.sqrt(tally.varianceOfMean())));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aCoarseStepsBridgeIsTheFinePath(int refinement) {
    Method method = Method.plain().withRefinement(refinement);
    for (Feature feature :
        List.of(
            Features.average(0, Monitoring.continuous(), 1),
            Features.extreme(0, Side.ABOVE, Monitoring.continuous(), 1),
            Features.survival(0, Side.BELOW, 90, Monitoring.continuous(), 1))) {
      Tally correction = tally(term(feature, method, 2, 1), 0, 256);
      assertThat(Math.abs(correction.mean()) + correction.variance())
          .as("%s", feature)
          .isLessThan(1e-12);
    }
  }

  /** The reflection principle, and the variance T / 3 of Brownian motion's mean. */
  @Test
  void oneStepGivesTheLawOfThePathWithinIt() {
    Method plain = Method.plain();
    assertMean(
        tally(
            term(Features.extreme(0, Side.ABOVE, Monitoring.continuous(), 1), plain, 0, -1),
            0,
            SAMPLES),
        100 + VOLATILITY * Math.sqrt(2 / Math.PI));
    assertMean(
        tally(
            term(Features.survival(0, Side.BELOW, 90, Monitoring.continuous(), 1), plain, 0, -1),
            0,
            SAMPLES),
        2 * Normal.cdf(0.5) - 1);
    double variance = VOLATILITY * VOLATILITY / 3;
    assertThat(
            tally(term(Features.average(0, Monitoring.continuous(), 1), plain, 0, -1), 0, SAMPLES)
                .variance())
        .isCloseTo(variance, within(4 * variance * Math.sqrt(2.0 / SAMPLES)));
  }

  @Test
  void importanceSamplingLeavesTheMeanAndFindsARareEvent() {
    Method tilted = Method.plain().withTilt(new Tilt(List.of(5.0, 5.0, 5.0, 5.0), 1));
    Tally survival =
        tally(
            term(Features.survival(0, Side.ABOVE, 200, Monitoring.continuous(), 1), tilted, 0, -1),
            0,
            SAMPLES);
    assertMean(survival, 1 - 2 * Normal.cdf(-5));
    assertThat(Math.sqrt(survival.varianceOfMean())).isLessThan(Normal.cdf(-5) / 2);
  }

  @Test
  void aRangeOfSamplesIsTheSameHoweverItIsCut() {
    LevelTerm term = term(Features.price(0, 1), Method.plain(), 3, -1);
    Tally parts = tally(term, 0, 700).merge(tally(term, 700, 2000));
    assertThat(parts.mean()).isCloseTo(tally(term, 0, 2000).mean(), within(1e-12));
  }

  @Test
  void aStoppedKernelGivesUpBetweenBlocks() {
    LevelTerm term = term(Features.price(0, 1), Method.plain(), 0, -1);
    assertThat(term.kernel(SAMPLES).tally(0, SAMPLES, () -> true)).isEmpty();
    assertThat(term.kernel(SAMPLES).tally(0, term.blockSize(), () -> true)).isPresent();
  }

  /**
   * So many variants do not all stay in memory. Each has a weight of 1 and twice the volatility.
   */
  @Test
  void variantsThatAreMadeAgainForEachBlockCountAlike() {
    int count = 30;
    Process model = new Bachelier(100, VOLATILITY);
    Layout layout =
        new Layout(
            model,
            Bachelier.scheme(1),
            List.of(Option.paying(1, Features.price(99, 1), x -> x)),
            Conditioner.NONE);
    List<Variant> variants =
        new ArrayList<>(List.of(new Variant(model, 0, Smoothing.NONE, Map.of(0, 1.0))));
    IntStream.rangeClosed(1, count)
        .forEach(
            k ->
                variants.add(
                    new Variant(
                        new Bachelier(100, 2 * VOLATILITY), 0, Smoothing.NONE, Map.of(k, 1.0))));
    SampleSpec spec =
        new SampleSpec(
            layout,
            new Grids(layout, 2, 0),
            new IndependentPaths(),
            Method.plain(),
            variants,
            Optional.empty(),
            List::of,
            count,
            List.of(),
            1);
    List<Tally> tallies =
        new LevelTerm(spec, 0, -1).kernel(1024).tally(0, 1024, () -> false).orElseThrow();
    assertThat(tallies.subList(1, count + 1))
        .allSatisfy(
            tally -> assertThat(tally.mean()).isCloseTo(tallies.get(0).mean() - 100, within(1e-9)));
  }
}
