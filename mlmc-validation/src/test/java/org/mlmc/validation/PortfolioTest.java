package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.mlmc.api.estimator.Level;
import org.mlmc.api.estimator.Value;
import org.mlmc.core.Greek;
import org.mlmc.core.Job;
import org.mlmc.core.Result;
import org.mlmc.models.contract.European;
import org.mlmc.models.contract.Portfolio;
import org.mlmc.models.contract.Right;

class PortfolioTest {
  private static final European CALL = European.of(Right.CALL, 100, 1);

  @Test
  void eachLegHasItsOwnPrice() {
    List<String> legs =
        List.of(
            "european, right = put, strike = 90, maturity = 0.5",
            "digital, right = call, strike = 110, maturity = 2, payout = 10",
            "barrier, right = call, strike = 100, maturity = 1, knock = up-out, barrier = 130",
            "lookback, right = call, strike = floating, maturity = 0.25");
    Result result =
        Jobs.converged(
            Jobs.of(
                Jobs.GBM
                    + legs.stream()
                        .map(leg -> "{ quantity = -2, option { type = " + leg + " } }")
                        .collect(
                            Collectors.joining(
                                ", ",
                                "option { type = portfolio, legs = [",
                                "] }, tolerance = 0.01"))));
    double total = 0;
    for (int k = 0; k < legs.size(); k++) {
      double price = Jobs.closedForm(Jobs.of(Jobs.GBM + "option { type = " + legs.get(k) + " }"));
      Value leg = result.legs().get(Integer.toString(k + 1));
      assertThat(leg.mean()).as(legs.get(k)).isCloseTo(price, within(4 * leg.rmse()));
      total -= 2 * price;
    }
    assertThat(result.price()).isCloseTo(total, within(4 * result.rmse()));
  }

  @Test
  void theNoiseOfAHedgeCancels() {
    Job job = Jobs.of(Jobs.HESTON + "tolerance = 0.002");
    Result spread =
        Jobs.converged(
            job.with(
                "option",
                new Portfolio(
                    List.of(
                        new Portfolio.Leg("long", 1, CALL),
                        new Portfolio.Leg("short", -1, European.of(Right.CALL, 101, 1))))));
    assertThat(spread.rmse()).isLessThan(spread.legs().get("long").rmse() / 3);
    assertThat(spread.price())
        .isCloseTo(spread.closedForm().orElseThrow(), within(4 * spread.rmse()));
  }

  @Test
  void eachLegHasItsOwnDatesAndPast() {
    String day =
        Jobs.GBM + "valuation-date = 2026-12-18, history { 2026-11-16 = 130 }, tolerance = 0.005, ";
    String asian =
        "option { type = asian, right = call, strike = 100, maturity = 2027-02-16, monitoring = [2026-11-16, 2027-01-15, 2027-02-16] }";
    Result alone = Jobs.converged(Jobs.of(day + asian));
    Value leg =
        Jobs.converged(
                Jobs.of(
                    day
                        + "option { type = portfolio, legs = [{ id = a, "
                        + asian
                        + " }, { option { type = european, right = put, strike = 90, maturity = 1y } }] }"))
            .legs()
            .get("a");
    assertThat(leg.mean())
        .isCloseTo(alone.price(), within(4 * Math.hypot(leg.rmse(), alone.rmse())));
  }

  @Test
  void aBumpStaysBetweenTheLimitsOfAllLegs() {
    String terms = "right = call, strike = 100, maturity = 1";
    Job job =
        Jobs.of(
            Jobs.GBM
                + "option { type = portfolio, legs = [{ option { type = lookback, running-extreme = 100.3, "
                + terms
                + " } }, { option { type = barrier, knock = down-out, barrier = 99.7, "
                + terms
                + " } }] }, tolerance = 0.05");
    Value delta = Jobs.converged(job.withGreeks(Greek.DELTA)).greek(Greek.DELTA);
    assertThat(delta.mean())
        .isCloseTo(
            (Jobs.closedForm(job.with("process.spot", 100.01))
                    - Jobs.closedForm(job.with("process.spot", 99.99)))
                / 0.02,
            within(4 * delta.rmse()));
  }

  @Test
  void legsThatAreExactAloneNeedNoLevelsTogether() {
    String terms = "right = call, strike = 100, maturity = 1";
    Result result =
        Jobs.converged(
            Jobs.of(
                Jobs.GBM
                    + "option { type = portfolio, legs = [{ option { type = lookback, "
                    + terms
                    + " } }, { option { type = barrier, knock = up-out, barrier = 140, "
                    + terms
                    + " } }] }, tolerance = 0.002"));
    assertThat(result.levels()).singleElement().extracting(Level::steps).isEqualTo(1);
    assertThat(result.price())
        .isCloseTo(result.closedForm().orElseThrow(), within(4 * result.rmse()));
  }

  @Test
  void aLegThatCannotSharePathsIsRefusedByName() {
    assertThatThrownBy(
            () ->
                Jobs.PRICER.price(
                    Jobs.of(
                        Jobs.GBM
                            + "option { type = portfolio, legs = [{ id = early, option { type = american, right = put, strike = 90, maturity = 1 } }] }")))
        .hasMessageContainingAll("option.legs[0].option", "early", "cannot share paths");
  }
}
