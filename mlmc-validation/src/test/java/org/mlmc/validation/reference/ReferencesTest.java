package org.mlmc.validation.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds each method against answers that come from elsewhere, within its own uncertainty. */
class ReferencesTest {
  private static final List<String> GREEKS = List.of("delta", "gamma", "vega", "rho", "theta");
  private static final double RATE = 0.04;
  private static final double VOLATILITY = 0.25;

  private static final Map<String, Object> GBM =
      Map.of("type", "gbm", "spot", 100, "rate", RATE, "volatility", VOLATILITY);

  /** The same law as GBM, by a name that convolution does not take. */
  private static final Map<String, Object> GBM_BY_PDE =
      with(GBM, "type", "merton", "jump-intensity", 0, "jump-mean", 0, "jump-volatility", 0);

  /** Feller's condition fails: 2 κ θ is a fifth of σ². */
  private static final Map<String, Object> HESTON =
      with(
          Map.of(), "type", "heston", "spot", 100, "rate", 0.03, "v0", 0.04, "kappa", 1.5, "theta",
          0.05, "sigma", 0.9, "rho", -0.7);

  @ParameterizedTest
  @CsvSource({"100, 1", "60, 5", "110, 0.02", "300, 2"})
  void aCallHasThePriceAndGreeksOfBlackAndScholes(double strike, double maturity) {
    double deviation = VOLATILITY * Math.sqrt(maturity);
    double d1 = d1(100, strike, maturity);
    double bond = strike * Math.exp(-RATE * maturity) * cdf(d1 - deviation);
    double density = Math.exp(-d1 * d1 / 2) / Math.sqrt(2 * Math.PI);
    Valuation found = value(GBM, option("european", "call", strike, maturity), GREEKS);
    assertMatches(found.price(), call(100, strike, maturity), 0);
    Map.of(
            "delta",
            cdf(d1),
            "gamma",
            density / (100 * deviation),
            "vega",
            100 * density * Math.sqrt(maturity),
            "rho",
            maturity * bond,
            "theta",
            -50 * density * deviation / maturity - RATE * bond)
        .forEach((name, exact) -> assertAgree(greek(found, name), new Figure(exact, 0)));
  }

  @Test
  void digitalsHaveTheirFormulas() {
    Map<String, Object> put = option("digital", "put", 90, 1);
    assertMatches(price(GBM, put), Math.exp(-RATE) * cdf(VOLATILITY - d1(100, 90, 1)), 0);
    assertMatches(price(GBM, with(put, "payout", "asset")), 100 * cdf(-d1(100, 90, 1)), 0);
  }

  @Test
  void aContinuousKnockInIsTheReflectedCall() {
    double exact = Math.pow(0.9, 2 * RATE / (VOLATILITY * VOLATILITY) - 1) * call(81, 100, 1);
    assertMatches(price(GBM, barrier("down-in", 90, "continuous")), exact, 0);
  }

  @Test
  void aCallThatPaysItsDividendAtMaturityHasAHigherStrike() {
    Map<String, Object> paying =
        with(GBM, "cash-dividends", List.of(Map.of("time", 1, "amount", 3)));
    assertMatches(price(paying, option("european", "call", 100, 1)), call(100, 103, 1), 0);
    assertMatches(price(paying, option("american", "call", 100, 1)), call(100, 100, 1), 0);
  }

  @ParameterizedTest
  @CsvSource({"up-out, 115", "down-in, 90", "down-out, 101"})
  void thePdeAgreesWithConvolution(String knock, double level) {
    Map<String, Object> option = with(barrier(knock, level, 12), "rebate", 2);
    assertAgree(value(GBM_BY_PDE, option, GREEKS), value(GBM, option, GREEKS));
  }

  @Test
  void inAndOutMakeTheEuropeanUnderJumps() {
    Map<String, Object> merton =
        with(GBM_BY_PDE, "jump-intensity", 0.5, "jump-mean", -0.12, "jump-volatility", 0.15);
    Figure in = price(merton, barrier("down-in", 90, 4));
    Figure out = price(merton, barrier("down-out", 90, 4));
    // Merton's series: given n jumps, the price is lognormal.
    double series = 0;
    double chance = Math.exp(-0.5);
    double growth = -0.12 + 0.15 * 0.15 / 2;
    for (int n = 0; n < 15; n++) {
      double forward = 100 * Math.exp(RATE - 0.5 * Math.expm1(growth) + n * growth);
      double deviation = Math.sqrt(VOLATILITY * VOLATILITY + n * 0.15 * 0.15);
      double d1 = Math.log(forward / 100) / deviation + deviation / 2;
      series += chance * Math.exp(-RATE) * (forward * cdf(d1) - 100 * cdf(d1 - deviation));
      chance *= 0.5 / (n + 1);
    }
    assertMatches(
        new Figure(in.value() + out.value(), in.uncertainty() + out.uncertainty()), series, 0);
  }

  @Test
  void cevOfElasticityZeroIsBachelierAbsorbedAtZero() {
    Map<String, Object> normal =
        Map.of("type", "cev", "spot", 100, "rate", 0, "sigma", 80, "beta", 0);
    // The call from the spot, less that from its image at −100.
    double z = -200.0 / 80;
    double exact = 80 * ((1 - Math.exp(-z * z / 2)) / Math.sqrt(2 * Math.PI) - z * cdf(z));
    assertMatches(price(normal, option("european", "call", 100, 1)), exact, 0);
  }

  @Test
  void hestonsPdeAgreesWithItsFourierIntegral() {
    // With no dividends, a call is never exercised early.
    List<String> greeks = List.of("delta", "gamma", "vega", "theta");
    assertAgree(
        value(HESTON, with(option("bermudan", "call", 100, 0.5), "exercise", 2), greeks),
        value(HESTON, option("european", "call", 100, 0.5), greeks));
  }

  @Test
  void anAmericanPutMatchesTheIntegralEquationOfAndersenLakeAndOffengenden() {
    Map<String, Object> gbm = with(GBM, "rate", 0.08, "dividend-yield", 0.04, "volatility", 0.2);
    assertMatches(price(gbm, option("american", "put", 100, 3)), 8.94398, 2e-5);
  }

  @Test
  void aNarrowDailyKnockOutMatchesASeparateConvolution() {
    assertMatches(price(GBM, barrier("up-out", 105, 252)), 0.008596173, 5e-8);
  }

  @Test
  void aContinuousAsianMatchesLinetskysSpectralExpansion() {
    Map<String, Object> gbm = with(GBM, "spot", 2, "rate", 0.05, "volatility", 0.5);
    assertMatches(price(gbm, option("asian", "call", 2, 1)), 0.2464156905, 1e-10);
  }

  @Test
  void anAsianOfOneFixingIsEuropean() {
    assertMatches(
        price(GBM, with(option("asian", "call", 100, 1), "monitoring", 1)), call(100, 100, 1), 0);
  }

  @Test
  void aHestonCallMatchesTheCosineSeriesOfFangAndOosterlee() {
    Map<String, Object> heston =
        with(
            HESTON, "rate", 0, "v0", 0.0175, "kappa", 1.5768, "theta", 0.0398, "sigma", 0.5751,
            "rho", -0.5711);
    assertMatches(price(heston, option("european", "call", 100, 10)), 22.318945791, 1e-8);
  }

  @Test
  void aHestonAmericanMatchesTheFineGridOfIkonenAndToivanen() {
    Map<String, Object> heston =
        with(HESTON, "spot", 10, "rate", 0.1, "v0", 0.0625, "kappa", 5, "theta", 0.16, "rho", 0.1);
    assertMatches(price(heston, option("american", "put", 10, 0.25)), 0.52003, 5e-5);
  }

  @Test
  void whatNoMethodCoversIsEmpty() {
    Map<String, Object> asian = option("asian", "call", 100, 1);
    assertThat(
            List.of(
                option("lookback", "call", 100, 1),
                with(asian, "strike", "floating"),
                with(asian, "average", "geometric"),
                with(asian, "monitoring", List.of()),
                with(asian, "unknown-term", 1)))
        .allSatisfy(
            option ->
                assertThat(References.of(Map.of("process", GBM, "option", option))).isEmpty());
    assertThat(References.of(Map.of("process", HESTON, "option", asian))).isEmpty();
  }

  private static void assertMatches(Figure found, double known, double knownUncertainty) {
    assertThat(found.value()).isCloseTo(known, within(found.uncertainty() + knownUncertainty));
    assertThat(found.uncertainty()).isLessThan(1e-4 * known);
  }

  private static void assertAgree(Valuation found, Valuation known) {
    assertMatches(found.price(), known.price().value(), known.price().uncertainty());
    known.greeks().forEach((name, figure) -> assertAgree(greek(found, name), figure));
  }

  private static void assertAgree(Figure found, Figure known) {
    assertThat(found.value())
        .isCloseTo(known.value(), within(found.uncertainty() + known.uncertainty()));
    assertThat(found.uncertainty()).isLessThan(1e-3 * Math.abs(known.value()));
  }

  private static Figure greek(Valuation valuation, String name) {
    return valuation.greeks().getOrDefault(name, new Figure(Double.NaN, 0));
  }

  private static Valuation value(
      Map<String, Object> process, Map<String, Object> option, List<String> greeks) {
    return References.of(Map.of("process", process, "option", option, "greeks", greeks))
        .orElseThrow();
  }

  private static Figure price(Map<String, Object> process, Map<String, Object> option) {
    return value(process, option, List.of()).price();
  }

  private static Map<String, Object> option(
      String type, String right, double strike, double maturity) {
    return Map.of("type", type, "right", right, "strike", strike, "maturity", maturity);
  }

  private static Map<String, Object> barrier(String knock, double level, Object monitoring) {
    return with(
        option("barrier", "call", 100, 1),
        "knock",
        knock,
        "barrier",
        level,
        "monitoring",
        monitoring);
  }

  private static Map<String, Object> with(Map<String, Object> base, Object... keysAndValues) {
    Map<String, Object> map = new HashMap<>(base);
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return map;
  }

  private static double call(double spot, double strike, double maturity) {
    double d1 = d1(spot, strike, maturity);
    return spot * cdf(d1)
        - strike * Math.exp(-RATE * maturity) * cdf(d1 - VOLATILITY * Math.sqrt(maturity));
  }

  private static double d1(double spot, double strike, double maturity) {
    double deviation = VOLATILITY * Math.sqrt(maturity);
    return (Math.log(spot / strike) + RATE * maturity) / deviation + deviation / 2;
  }

  private static double cdf(double x) {
    return Erf.erfc(-x / Math.sqrt(2)) / 2;
  }
}
