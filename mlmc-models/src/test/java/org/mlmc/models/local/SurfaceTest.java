package org.mlmc.models.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.api.numerics.Black;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.FittedQuote;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.models.market.Market;

class SurfaceTest {
  private static final Market MARKET = new Market(100, Curve.flat(0.03), Curve.flat(0.01));
  private static final Quotes FEW =
      Quotes.grid(List.of(1.0), List.of(90.0, 100.0, 110.0), List.of(List.of(0.243, 0.207, 0.175)));

  private static double[] wing(Surface surface) {
    double[] volatility = new double[1];
    surface.after(0).volatility(new double[] {Math.log(60)}, new double[1], volatility, 1);
    return volatility;
  }

  @Test
  void aBumpedSurfaceIsThatOfItsOwnJobBeyondTheQuotesToo() {
    Surface near = Surface.fit(MARKET, List.of(), FEW, null);
    Market moved = MARKET.shifted(RiskFactor.SPOT, 2);
    Quotes raised = FEW.shifted(0.01);
    double fresh = wing(Surface.fit(moved, List.of(), raised, null))[0];
    assertThat(wing(Surface.fit(moved, List.of(), raised, near))[0])
        .isCloseTo(fresh, within(Math.abs(fresh - wing(near)[0]) / 100));
  }

  /** The check is an equation on other strikes, with a step for each few days. */
  @Test
  void aSteepSmileWithCarryReturnsItsQuotes() {
    Market market = Market.of(100, 0.02);
    List<Double> strikes = List.of(60.0, 70.0, 80.0, 90.0, 100.0, 110.0, 120.0, 130.0, 150.0);
    List<Double> implied =
        List.of(
            0.320939, 0.291, 0.262751, 0.235764, 0.210023, 0.186226, 0.166245, 0.152498, 0.142983);
    Surface surface =
        Surface.fit(market, List.of(), Quotes.grid(List.of(2.0), strikes, List.of(implied)), null);
    Dupire equation = Dupire.fine(market, List.of(), 0.1, 4);
    double[] puts = equation.payoffs();
    for (int step = 0; step < 8; step++) {
      puts = equation.advance(puts, step / 4.0, (step + 1) / 4.0, surface.after(0));
    }
    double forward = market.forward(2);
    for (FittedQuote quote : surface.quotes()) {
      double value = equation.at(puts, 2, quote.strike()) - Math.max(0, quote.strike() - forward);
      assertThat(Black.impliedDeviation(forward, quote.strike(), value) / Math.sqrt(2))
          .isCloseTo(quote.model(), within(3e-5))
          .isCloseTo(quote.market(), within(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.2, false", "0.24, true", "0.12, true"})
  void aFarQuoteHasNoValueOnlyIfItCannotBeToldFromTheModel(double quote, boolean isMissed) {
    SmileFit fit =
        new SmileFit(
            0.25, 100, new double[] {100, 155}, new double[] {0.2, quote}, new double[] {1, 1});
    assertThat(fit.implied(1, Black.option(-1, 100, 155, 0.01)))
        .isCloseTo(isMissed ? 0.2 : Double.NaN, within(1e-6));
  }

  @Test
  void aQuoteThatTheModelGivesNothingForIsMissed() {
    assertThat(
            new SmileFit(0.25, 100, new double[] {155}, new double[] {0.39}, new double[] {1})
                .implied(0, 55))
        .isLessThan(0.2);
  }
}
