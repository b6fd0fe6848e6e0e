package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.feature.Features;
import org.mlmc.api.numerics.Black;
import org.mlmc.api.option.Option;
import org.mlmc.api.process.Process;
import org.mlmc.core.Job;
import org.mlmc.core.Result;
import org.mlmc.market.calibration.Calibrator;
import org.mlmc.models.cev.Cev;
import org.mlmc.models.composite.MultiAsset;
import org.mlmc.models.composite.Parts;
import org.mlmc.models.local.LocalVolatility;
import org.mlmc.models.local.Quotes;
import org.mlmc.models.lognormal.CashDividend;
import org.mlmc.models.market.Market;
import org.mlmc.models.reverting.Heston;
import org.mlmc.models.reverting.Reversion;

/** The models without a closed form, where each equals another model. */
class SmileModelsTest {
  private static final String CEV =
      "process { type = cev, spot = 100, rate = 0.05, sigma = 2, beta = 0.5 }, ";
  private static final List<Double> MATURITIES = List.of(0.1, 0.25, 0.5, 0.75, 1.0);
  private static final List<Double> STRIKES =
      IntStream.rangeClosed(0, 12).mapToObj(k -> 70.0 + 5 * k).toList();

  /** CEV is a local volatility, so the fit to its smile must give its paths. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "barrier, knock = up-out, barrier = 125",
        "asian, right = put",
        "lookback, strike = floating",
        "american, right = put"
      })
  void localVolatilityOnTheSmileOfCevIsCev(String option) {
    Calibrator market = Calibrator.of(Jobs.PRICER, Jobs.of(CEV));
    List<List<Double>> implied =
        MATURITIES.stream()
            .map(
                time ->
                    STRIKES.stream()
                        .map(
                            strike ->
                                market.impliedVolatility(
                                    time,
                                    strike,
                                    strike > 100,
                                    Jobs.closedForm(
                                        Jobs.of(CEV + Jobs.CALL)
                                            .with("option.maturity", time)
                                            .with("option.strike", strike)
                                            .with("option.right", strike > 100 ? "call" : "put"))))
                        .toList())
            .toList();
    Job job = Jobs.of(CEV + Jobs.CALL + "tolerance = 0.01, option { type = " + option + " }");
    assertSame(
        job,
        job.with(
            "process",
            LocalVolatility.of(
                Market.of(100, 0.05), Quotes.grid(MATURITIES, STRIKES, implied), List.of())));
  }

  @Test
  void localVolatilityRepricesItsQuotesAcrossACashDividend() {
    Job job =
        Jobs.of(
            Jobs.SMILE
                + Jobs.CALL
                + "process.cash-dividends = [{ time = 0.7, amount = 5 }], option.strike = 80, tolerance = 0.01");
    double forward = (100 - 5 * Math.exp(-0.035)) * Math.exp(0.05);
    Jobs.assertPrice(job, Math.exp(-0.05) * Black.option(1, forward, 80, 0.0625));
  }

  /** The forward ends four deviations below the spot. */
  @Test
  void aFlatSurfaceIsBlackScholesUnderAStrongCarry() {
    Job call =
        Jobs.call(
            "process { rate = 0, dividend-yield = 0.08, volatility = 0.06 }, option { strike = 70, maturity = 9 }, relative-tolerance = 0.002");
    Quotes flat =
        Quotes.grid(
            List.of(3.0, 9.0),
            List.of(50.0, 70.0, 100.0),
            Collections.nCopies(2, Collections.nCopies(3, 0.06)));
    Jobs.assertPrice(
        call.with(
            "process",
            LocalVolatility.of(Market.of(100, 0).withDividendYield(0.08), flat, List.of())),
        Jobs.closedForm(call));
  }

  @Test
  void anArbitrageInTheQuotesIsRemovedAndTold() {
    Result result =
        Jobs.converged(
            Jobs.of(
                Jobs.SMILE
                    + Jobs.CALL
                    + "process.surface.implied = [[0.3, 0.3, 0.3], [0.2, 0.2, 0.2]], tolerance = 0.02"));
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("free of arbitrage"));
    assertThat(result.quotes().get(4).model())
        .isGreaterThanOrEqualTo(result.quotes().get(1).model() * Math.sqrt(0.5) - 1e-3);
    assertThat(result.price())
        .isCloseTo(
            Math.exp(-0.05)
                * Black.option(
                    1, 100 * Math.exp(0.05), 100, Math.pow(result.quotes().get(4).model(), 2)),
            within(4 * result.rmse()));
  }

  /** Euler's scheme is a plugin's default, and all that the parts can count on. */
  @ParameterizedTest
  @ValueSource(strings = {"european", "barrier, knock = down-out, barrier = 85", "asian"})
  void jumpsAndDividendsComposeOnAModelOfPrices(String option) {
    Process gbm = new Cev(Market.of(100, 0.05), 0.2, 1);
    Job merton =
        Jobs.call(
            "process { type = merton, jump-intensity = 1, jump-mean = -0.1, jump-volatility = 0.15, cash-dividends = [{ time = 0.5, amount = 4 }] }, tolerance = 0.02, option { type = "
                + option
                + " }");
    assertSame(
        merton,
        merton.with(
            "process",
            Parts.withCashDividends(
                Parts.withJumps(gbm, 1, -0.1, 0.15), List.of(new CashDividend(0.5, 4)))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rainbow, of = worst, right = put",
        "bermudan, of = best, right = put, exercise = 2"
      })
  void anyModelsOfOneAssetCorrelate(String option) {
    Job job =
        Jobs.of(
            Jobs.CALL
                + "process { type = multi-gbm, rate = 0.05, assets = [{ spot = 100, volatility = 0.2 }, { spot = 95, volatility = 0.3 }], correlation = [[1, -0.6], [-0.6, 1]] }, tolerance = 0.03, option { type = "
                + option
                + " }");
    assertSame(
        job,
        job.with(
            "process",
            MultiAsset.of(
                List.of(
                    new Cev(Market.of(100, 0.05), 0.2, 1),
                    new Heston(Market.of(95, 0.05), 0.09, new Reversion(1, 0.09, 0), -0.5)),
                List.of(List.of(1.0, -0.6), List.of(-0.6, 1.0)))));
  }

  /** With beta = 0 and rho = 0, the variance of the price is alpha^2 (exp(nu^2 T) - 1) / nu^2. */
  @Test
  void sabrHasItsVariance() {
    Jobs.assertPrice(
        Jobs.of(
                Jobs.SABR
                    + "process { rate = 0, alpha = 5, beta = 0, nu = 0.5, rho = 0 }, tolerance = 0.05")
            .with(
                "option",
                Option.paying(1, Features.price(0, 1), price -> (price - 100) * (price - 100))),
        100 * Math.expm1(0.25));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "surface.implied = [[0.2, 0.2, 0.2], [0.2, 0.2]]|process.surface.implied[1]: must have 3 entries",
        "surface.strikes = [80%, 100%, 120%]|process.surface.strikes: are all far from the spot",
        "surface.implied = [[0.2, 0, 0.2], [0.2, 0.2, 0.2]]|process.surface.implied[0][1]: must be"
      })
  void aBadQuoteIsNamed(String change, String message) {
    assertThatThrownBy(
            () -> Jobs.PRICER.price(Jobs.of(Jobs.SMILE + Jobs.CALL + "process." + change)))
        .hasMessageContaining(message);
  }

  private static void assertSame(Job known, Job other) {
    Result expected = Jobs.converged(known);
    Result result = Jobs.converged(other.withSeed(2));
    assertThat(result.price())
        .isCloseTo(expected.price(), within(4 * Math.hypot(expected.rmse(), result.rmse())));
  }
}
