package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.estimator.Value;
import org.mlmc.core.Greek;
import org.mlmc.core.Job;
import org.mlmc.core.Result;
import org.mlmc.models.contract.Accrued;
import org.mlmc.models.contract.Asian;
import org.mlmc.models.contract.Right;

/** Late payments and accrued averages, each held against the plain contract that it equals. */
class SeasonedTradesTest {
  private static final double RATE = 0.05;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "option.type = digital",
        "option.type = asian",
        "option { type = asian, monitoring = 12, strike = floating }",
        "option.type = lookback",
        "option { type = barrier, knock = down-in, barrier = 90, rebate = 2 }",
        "option { type = barrier, knock = up-out, barrier = 130, monitoring = 52 }",
        "process = null, " + Jobs.HESTON,
        "process = null, " + Jobs.HESTON + "option.type = digital",
        "process = null, " + Jobs.HESTON + "option.type = asian"
      })
  void aLatePaymentIsDiscountedFurtherWithItsGreeks(String changes) {
    Job job =
        Jobs.call(changes)
            .with("process.rate", RATE)
            .withRelativeTolerance(0.003)
            .withGreeks(Greek.DELTA, Greek.RHO, Greek.THETA);
    Result due = Jobs.converged(job);
    Result late = Jobs.converged(job.with("option.payment", 3));
    double delay = Math.exp(-2 * RATE);
    assertThat(late.price())
        .isCloseTo(delay * due.price(), within(4 * Math.hypot(late.rmse(), due.rmse())));
    assertClose(late.greek(Greek.DELTA), due.greek(Greek.DELTA), delay, 0);
    assertClose(late.greek(Greek.THETA), due.greek(Greek.THETA), delay, 0);
    assertClose(late.greek(Greek.RHO), due.greek(Greek.RHO), delay, -2 * late.price());
    assertThat(late.closedForm().orElse(0))
        .isCloseTo(delay * due.closedForm().orElse(0), within(1e-12));
  }

  @Test
  void aRebateAtTheHitIsNotDelayed() {
    Job rebate =
        Jobs.call(
            "option { type = barrier, knock = up-out, barrier = 110, strike = 120, rebate = 5 }");
    Jobs.assertPrice(rebate.with("option.payment", 3), Jobs.closedForm(rebate));
  }

  @Test
  void aLateBondIsALongerBond() {
    Job bond =
        Jobs.of(
            "process { type = vasicek, r0 = 0.03, kappa = 0.5, theta = 0.05, sigma = 0.02 }, option { type = zero-coupon-bond, maturity = 5 }");
    Jobs.assertPrice(
        bond.with("option.maturity", 1).with("option.payment", 5), Jobs.closedForm(bond));
  }

  /** With a third of the window past at 112, the rest must average 94, and counts two thirds. */
  @Test
  void anAccruedAverageMovesTheStrike() {
    Result seasoned =
        Jobs.converged(Jobs.call("option { type = asian, accrued { time = 0.5, average = 112 } }"));
    Result fresh = Jobs.converged(Jobs.call("option { type = asian, strike = 94 }"));
    assertThat(seasoned.price())
        .isCloseTo(fresh.price() * 2 / 3, within(4 * Math.hypot(seasoned.rmse(), fresh.rmse())));
  }

  /**
   * It is 112^(1/3) G^(2/3), where ln G has the mean ln S + (r - v/2) T/2 and the variance v T/3.
   */
  @Test
  void anAccruedGeometricAverageIsLognormal() {
    double mean = Math.log(112) / 3 + (Math.log(100) + (RATE - 0.02) / 2) * 2 / 3;
    Jobs.assertPrice(
        Jobs.call(
            "option { type = asian, average = geometric, strike = 0, accrued { time = 0.5, average = 112 } }"),
        Math.exp(mean + 0.04 / 3 * 4 / 9 / 2 - RATE));
  }

  /** On one date, it pays 5 and a call at 95, whatever the spot is today. */
  @ParameterizedTest
  @ValueSource(doubles = {80, 95, 96, 110})
  void aLookbackOnDatesMayBeBeyondItsExtreme(double spot) {
    Job call =
        Jobs.call("option.strike = 95")
            .with("process.spot", spot)
            .withGreeks(Greek.DELTA, Greek.GAMMA);
    Result plain = Jobs.converged(call);
    Result lookback =
        Jobs.converged(
            call.with("option.type", "lookback")
                .with("option.strike", 90)
                .with("option.running-extreme", 95)
                .with("option.monitoring", 1));
    assertThat(lookback.price())
        .isCloseTo(Jobs.closedForm(call) + 5 * Math.exp(-RATE), within(4 * lookback.rmse()));
    assertClose(lookback.greek(Greek.DELTA), plain.greek(Greek.DELTA), 1, 0);
    assertClose(lookback.greek(Greek.GAMMA), plain.greek(Greek.GAMMA), 1, 0);
  }

  @Test
  void anAverageThatIsAllPastIsCertain() {
    Jobs.assertPrice(
        Jobs.call("option { type = asian, maturity = 0, accrued { time = 1, average = 112 } }"),
        12);
  }

  private static void assertClose(Value late, Value due, double delay, double more) {
    assertThat(late.mean())
        .isCloseTo(
            delay * due.mean() + more,
            within(4 * Math.hypot(late.rmse(), due.rmse()) + 0.01 * Math.abs(more)));
  }

  /** Half the window is past at 120, so this is half a call struck at 80. */
  @Test
  void aTypedAsianTakesItsAccruedAverage() {
    Result half =
        Jobs.converged(Jobs.call("option { type = asian, strike = 80 }, tolerance = 0.005"));
    Result whole =
        Jobs.converged(
            Jobs.call("tolerance = 0.005")
                .with("option", Asian.of(Right.CALL, 100, 1).withAccrued(new Accrued(1, 120))));
    assertThat(whole.price())
        .isCloseTo(half.price() / 2, within(4 * (whole.rmse() + half.rmse() / 2)));
  }
}
