package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.numerics.Black;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.core.Job;
import org.mlmc.core.Result;
import org.mlmc.core.Solution;

class SolveTest {
  @ParameterizedTest
  @CsvSource({
    "process.volatility, 0.45",
    "process.volatility, 0.07",
    "option.strike, 123",
    "process.rate, -0.01",
    "option.maturity, 3"
  })
  void findsTheValueThatMadeThePrice(String key, double value) {
    Job job = Jobs.call("tolerance = 0.005");
    Result result = Jobs.converged(job.solving(key, Jobs.closedForm(job.with(key, value))));
    Solution found = result.solution().orElseThrow();
    assertThat(found.value()).isCloseTo(value, within(4 * found.rmse()));
    assertThat(found.rmse()).isLessThan(0.02 * Math.abs(value));
  }

  /** Margrabe's option is Black's with the variance 0.08 (1 - rho). */
  @Test
  void findsACorrelation() {
    Job exchange =
        Jobs.of(
            Jobs.CALL
                + "process { type = multi-gbm, rate = 0, assets = [{ spot = 100, volatility = 0.2 }, { spot = 100, volatility = 0.2 }], correlation = [[1, 0], [0, 1]] }, option { type = basket, weights = [1, -1], strike = 0 }, tolerance = 0.01");
    Solution found =
        Jobs.converged(
                exchange.solving("process.correlation.0.1", Black.option(1, 100, 100, 0.08 * 0.4)))
            .solution()
            .orElseThrow();
    assertThat(found.value()).isCloseTo(0.6, within(4 * found.rmse()));
  }

  /** The price at 20% is that of a binomial tree of 20,000 steps. */
  @Test
  void findsAnAmericansImpliedVolatility() {
    Job put =
        Jobs.call(
            "process { spot = 36, rate = 0.06, volatility = 0.4 }, option { type = american, right = put, strike = 40 }, tolerance = 0.005");
    Solution found =
        Jobs.converged(put.solving("process.volatility", 4.48668)).solution().orElseThrow();
    assertThat(found.value()).isCloseTo(0.2, within(4 * found.rmse()));
  }

  /** The coupon of a digital note at par is (100 / discount - 100) / Phi(d2). */
  @Test
  void findsAScriptsFairCouponWithATrueError() {
    Job note =
        Jobs.of(
            Jobs.GBM
                + "option { type = script, maturity = 1, terms.coupon = 1, script = \"pay 100 at 1; if S(1) > 100 { pay coupon at 1 }\" }, tolerance = 0.02, wiener = pseudo-random");
    double fair = 100 * Math.expm1(0.05) / Normal.cdf(0.15);
    int seeds = 50;
    double square =
        IntStream.range(0, seeds)
            .mapToObj(
                seed ->
                    Jobs.converged(note.solving("option.terms.coupon", 100).withSeed(seed))
                        .solution()
                        .orElseThrow())
            .mapToDouble(found -> Math.pow((found.value() - fair) / found.rmse(), 2))
            .average()
            .orElseThrow();
    assertThat(square).isLessThan(1 + 3 * Math.sqrt(2.0 / seeds));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "european|process.volatility|3|the nearest is 4.8",
        "european, strike = 0|process.volatility|100|the price is flat",
        "european, strike = 110|process.volatility|0|the price is flat",
        "european|process.volatilty|10|did you mean process.volatility?"
      })
  void saysWhyThereIsNoAnswer(String option, String key, double price, String reason) {
    assertThatThrownBy(
            () ->
                Jobs.PRICER.price(
                    Jobs.call("tolerance = 0.01, option { type = " + option + " }")
                        .solving(key, price)))
        .isInstanceOf(InvalidJobException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource({"0.03, 0.08", "0.1, 0.08", "0.125, 0.146", "0.25, 0.146", "0.8, 0.146"})
  void findsTheNearerOfTwoVolatilities(double start, double nearer) {
    Job job = upAndOut(start);
    Solution found =
        Jobs.converged(job.solving("process.volatility", 4.4)).solution().orElseThrow();
    assertThat(found.value()).isCloseTo(nearer, within(0.002));
    assertThat(Jobs.closedForm(job.with("process.volatility", found.value())))
        .isCloseTo(4.4, within(4 * 0.01));
  }

  @Test
  void warnsOfAnotherSolutionThatItHasSeen() {
    assertThat(Jobs.PRICER.price(upAndOut(0.25).solving("process.volatility", 4.4)).warnings())
        .anyMatch(warning -> warning.startsWith("another process.volatility"));
    assertThat(Jobs.PRICER.price(Jobs.call("").solving("process.volatility", 14)).warnings())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {200_000, 2_000_000})
  void aSmallBudgetGivesARoughSolutionWithATrueError(long budget) {
    Job job = Jobs.call("tolerance = 1e-6, wiener = pseudo-random, max-cost = " + budget);
    double price = Jobs.closedForm(job.with("option.strike", 112));
    int seeds = 30;
    double square = 0;
    for (int seed = 0; seed < seeds; seed++) {
      Result result = Jobs.PRICER.price(job.solving("option.strike", price).withSeed(seed));
      Solution found = result.solution().orElseThrow();
      assertThat(result.status()).isEqualTo(Status.BUDGET_EXHAUSTED);
      assertThat(result.cost()).isLessThanOrEqualTo(budget);
      assertThat(found.rmse()).isLessThan(1);
      square += Math.pow((found.value() - 112) / found.rmse(), 2) / seeds;
    }
    assertThat(square).isLessThan(1 + 3 * Math.sqrt(2.0 / seeds));
  }

  private static Job upAndOut(double volatility) {
    return Jobs.call(
        "tolerance = 0.01, option { type = barrier, knock = up-out, barrier = 130 }, process { rate = 0.04, dividend-yield = 0.015, volatility = "
            + volatility
            + " }");
  }

  @Test
  void aBudgetForNoPriceEndsTheSearchWithoutASolution() {
    Result result =
        Jobs.PRICER.price(Jobs.call("tolerance = 1e-6, max-cost = 10").solving("option.strike", 5));
    assertThat(result.status()).isNotEqualTo(Status.CONVERGED);
    assertThat(result.solution()).isEmpty();
  }
}
