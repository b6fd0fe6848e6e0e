package org.mlmc.market.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.estimator.Status;
import org.mlmc.core.Job;
import org.mlmc.core.Monitor;
import org.mlmc.core.Pricer;
import org.mlmc.core.ResolvedJob;

class CalibratorTest {
  private static final Pricer PRICER = Pricer.create();
  private static final Map<String, Object> HESTON =
      Map.of("type", "heston", "v0", 0.05, "kappa", 1.7, "theta", 0.07, "sigma", 0.6, "rho", -0.65);

  static Stream<Map<String, Object>> models() {
    return Stream.of(
        HESTON,
        Map.of("type", "cev", "sigma", 1.5, "beta", 0.6),
        Map.of(
            "type",
            "merton",
            "volatility",
            0.17,
            "jump-intensity",
            0.6,
            "jump-mean",
            -0.15,
            "jump-volatility",
            0.12));
  }

  @ParameterizedTest
  @MethodSource("models")
  void recoversTheParametersThatMadeTheQuotes(Map<String, Object> model) {
    Map<String, Object> start = new HashMap<>(model);
    start.replaceAll((key, value) -> value instanceof Double number ? 0.6 * number : value);
    Calibration fit = Calibrator.of(PRICER, job(start)).fit(quotes(model), Set.of());
    assertThat(fit.isConverged()).isTrue();
    assertThat(fit.isSimulated()).isFalse();
    assertThat(fit.parameters())
        .hasSize(model.size() - 1)
        .allSatisfy(
            own ->
                assertThat(own.value())
                    .as(own.key())
                    .isCloseTo((Double) model.get(own.key()), withinPercentage(0.01)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void cevIsFoundFromAnyOrdinaryStart(boolean hasCurve) {
    Object rate = hasCurve ? Map.of("times", List.of(0.5, 2), "values", List.of(0.01, 0.05)) : 0.03;
    List<Quote> quotes = quotes(Map.of("type", "cev", "sigma", 1.5, "beta", 0.6, "rate", rate));
    for (double sigma : new double[] {0.2, 2, 30}) {
      for (double beta : new double[] {0, 0.5, 1}) {
        Map<String, Object> start =
            Map.of("type", "cev", "sigma", sigma, "beta", beta, "rate", rate);
        Calibration fit = Calibrator.of(PRICER, job(start)).fit(quotes, Set.of());
        assertThat(fit.isConverged()).as("%s", start).isTrue();
        assertThat(fit.isSimulated()).as("%s", start).isFalse();
        assertThat(fit.parameters().stream().mapToDouble(Calibration.Estimate::value).toArray())
            .as("%s", start)
            .containsExactly(new double[] {1.5, 0.6}, within(1e-4));
      }
    }
  }

  @Test
  void aCancelledFitHasItsBestValuesSoFar() {
    List<Quote> quotes = quotes(HESTON);
    Calibrator calibrator = Calibrator.of(PRICER, job(HESTON).with("process.v0", 0.07));
    Calibration first = calibrator.fit(quotes, Set.of(), cancellingAfter(1), System.nanoTime());
    Calibration later = calibrator.fit(quotes, Set.of(), cancellingAfter(10), System.nanoTime());
    assertThat(later.stopped()).contains(Status.INTERRUPTED);
    assertThat(later.isConverged()).isFalse();
    assertThat(later.rmsError()).isLessThan(first.rmsError());
  }

  @Test
  void theTimeOfTheSetUpCounts() {
    long anHourAgo = System.nanoTime() - Duration.ofHours(1).toNanos();
    Calibration fit =
        Calibrator.of(PRICER, job(HESTON)).fit(quotes(HESTON), Set.of(), Monitor.none(), anHourAgo);
    assertThat(fit.stopped()).contains(Status.BUDGET_EXHAUSTED);
    assertThat(fit.isConverged()).isFalse();
    assertThat(fit.seconds()).isGreaterThanOrEqualTo(3600);
  }

  /**
   * Over ten years at 60%, Euler's bias is several times the least error of a quote. SABR with nu =
   * 0 is CEV, so the true value is known.
   */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aStandardErrorCoversTheSimulationsError(long seed) {
    Job sabr =
        job(Map.of("type", "sabr", "alpha", 0.5, "beta", 1, "nu", 0, "rho", 0))
            .with("scheme", "euler")
            .withSeed(seed);
    Calibration fit =
        Calibrator.of(PRICER, sabr)
            .fit(
                List.of(Quote.of(10, 100, 0.6), Quote.of(10, 110, 0.6)),
                Set.of("beta", "nu", "rho"));
    Calibration.Estimate alpha = fit.parameters().get(0);
    assertThat(fit.isConverged()).isTrue();
    assertThat(alpha.value()).isCloseTo(0.6, within(3 * alpha.standardError()));
    assertThat(alpha.standardError()).isLessThan(3 * Math.abs(alpha.value() - 0.6));
  }

  /** SABR with nu = 0 is CEV, but has no closed form. */
  @Test
  void aModelWithoutAClosedFormIsSimulated() {
    Calibration fit =
        Calibrator.of(
                PRICER, job(Map.of("type", "sabr", "alpha", 1, "beta", 0.6, "nu", 0, "rho", 0)))
            .fit(
                quotes(Map.of("type", "cev", "sigma", 1.5, "beta", 0.6)).subList(5, 10),
                Set.of("beta", "nu", "process.rho"));
    assertThat(fit.isSimulated()).isTrue();
    assertThat(fit.parameters())
        .singleElement()
        .satisfies(alpha -> assertThat(alpha.value()).isCloseTo(1.5, withinPercentage(0.5)));
  }

  @Test
  void aWeightDrawsTheFitToItsQuote() {
    Calibration fit =
        Calibrator.of(PRICER, job(Map.of("type", "gbm", "volatility", 0.5)))
            .fit(List.of(new Quote(1, 90, 0.3, 3), Quote.of(1, 110, 0.2)), Set.of());
    assertThat((Double) fit.process().get("volatility")).isCloseTo(0.275, within(1e-6));
    assertThat(fit.quotes().get(1).error()).isCloseTo(0.075, within(1e-6));
  }

  @Test
  void aParameterOnItsBoundOrPoorlyDeterminedIsTold() {
    List<Quote> rising =
        List.of(Quote.of(1, 80, 0.18), Quote.of(1, 100, 0.2), Quote.of(1, 120, 0.22));
    assertThat(
            Calibrator.of(PRICER, job(Map.of("type", "cev", "sigma", 0.5, "beta", 0.8)))
                .fit(rising, Set.of())
                .warnings())
        .contains("beta ends on its bound 1");
    assertThat(
            Calibrator.of(PRICER, job(HESTON))
                .fit(quotes(HESTON).subList(5, 10), Set.of())
                .warnings())
        .anyMatch(warning -> warning.startsWith("kappa is poorly determined"));
  }

  @Test
  void aFitThatEndsFarFromTheQuotesHasFailed() {
    Calibration fit =
        Calibrator.of(PRICER, job(Map.of("type", "gbm", "volatility", 0.2)))
            .fit(List.of(Quote.of(1, 90, 0.9), Quote.of(1, 110, 0.1)), Set.of());
    assertThat(fit.isConverged()).isFalse();
    assertThat(fit.warnings()).anyMatch(warning -> warning.startsWith("the fit failed"));
  }

  @Test
  void badInputIsNamed() {
    Calibrator heston = Calibrator.of(PRICER, job(HESTON));
    assertThatThrownBy(() -> heston.fit(List.of(Quote.of(1, 100, 0.2)), Set.of()))
        .hasMessageContaining("5 parameters to fit, but there are only 1 quotes");
    assertThatThrownBy(() -> heston.fit(List.of(), Set.of("kapa")))
        .hasMessageContaining("did you mean kappa?");
    assertThatThrownBy(() -> heston.impliedVolatility(1, 50, true, 40))
        .hasMessageContaining("not above the intrinsic value");
  }

  private static Job job(Map<String, Object> model) {
    return Job.of(Map.of("process", model))
        .with("process.spot", 100)
        .with("process.rate", model.getOrDefault("rate", 0.03));
  }

  private static Monitor cancellingAfter(int questions) {
    AtomicInteger asked = new AtomicInteger();
    return new Monitor() {
      @Override
      public void progress(Progress progress) {}

      @Override
      public boolean isCancelled() {
        return asked.incrementAndGet() > questions;
      }
    };
  }

  private static List<Quote> quotes(Map<String, Object> model) {
    Calibrator market = Calibrator.of(PRICER, job(model));
    List<Quote> quotes = new ArrayList<>();
    for (double maturity : new double[] {0.25, 1, 3}) {
      for (double strike = 80; strike <= 120; strike += 10) {
        ResolvedJob call =
            PRICER
                .registry()
                .resolve(
                    job(model)
                        .with(
                            "option",
                            Map.of(
                                "type",
                                "european",
                                "right",
                                "call",
                                "strike",
                                strike,
                                "maturity",
                                maturity)));
        quotes.add(
            Quote.of(
                maturity,
                strike,
                market.impliedVolatility(
                    maturity,
                    strike,
                    true,
                    call.option().closedForm(call.process()).orElseThrow())));
      }
    }
    return quotes;
  }
}
