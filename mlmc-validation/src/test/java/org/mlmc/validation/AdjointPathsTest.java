package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.core.Job;
import org.mlmc.core.Monitor;
import org.mlmc.core.Sensitivity;

/** Each path's derivative from the adjoint, beside a tiny difference on the same draws. */
class AdjointPathsTest {
  private static final int PATHS = 256;

  /** A bump may take so many paths across a kink. */
  private static final int MOST_KINKED = 4;

  private static final String CURVES =
      "process { rate { times = [0.4, 1], zero-rates = [0.02, 0.04] }, volatility { times = [0.6, 1], implied = [0.25, 0.22] } }, ";
  private static final String DIVIDENDS =
      "process.cash-dividends = [{ time = 0.3, amount = 3 }, { time = 0.8, amount = 1 }], ";
  private static final Map<String, String> MODELS =
      Map.ofEntries(
          Map.entry("gbm", Jobs.GBM + CURVES),
          Map.entry("dividends", Jobs.GBM + DIVIDENDS),
          Map.entry(
              "three",
              "process { type = multi-gbm, rate = 0.03, assets = [{ spot = 100, volatility = 0.2 }, { spot = 95, volatility = 0.3 }, { spot = 105, volatility = 0.25 }], correlation = [[1, 0.5, 0.3], [0.5, 1, 0.4], [0.3, 0.4, 1]] }, sensitivities = [rate, assets], "),
          Map.entry(
              "mixed",
              "process { type = multi-asset, rate = 0.03, correlation = [[1, -0.3], [-0.3, 1]], assets = [{ type = gbm, spot = 100, volatility = 0.2 }, { type = merton, spot = 95, volatility = 0.2, jump-intensity = 1, jump-mean = -0.1, jump-volatility = 0.1 }] }, sensitivities = [rate, assets.0, assets.1.spot, assets.1.volatility], "),
          Map.entry("smile", Jobs.SMILE),
          Map.entry(
              "lognormal",
              Jobs.LOGNORMAL
                  + "process.terms.volatility { times = [0.6, 1], values = [0.25, 0.2] }, "),
          Map.entry("square root", Jobs.SQUARE_ROOT + "scheme = giles-szpruch, "),
          Map.entry("exact root", Jobs.SQUARE_ROOT),
          Map.entry("hybrid", Jobs.HYBRID),
          Map.entry(
              "displaced",
              Jobs.sde(
                  "S = 100", "a = 0.1, b = 50", "dS = rate * S * dt + a * (1 + t) * (S + b) * dW")),
          Map.entry(
              "two prices",
              Jobs.sde(
                      "A = 100, B = 95",
                      "a = 0.2, k = 0.5",
                      "dA = a * A * dW1; dB = k * log(A / B) * B * dt + a * B * (dW1 + dW2)")
                  + "process.prices = [A, B], "),
          Map.entry(
              "members",
              "process { type = multi-asset, rate = 0.03, correlation = [[1, 0.4], [0.4, 1]], assets = [{ type = gbm, spot = 100, volatility = 0.2 }, { type = sde, state { S = 95, a = 0.2 }, terms { k = 0.8, x = 0.1 }, equations = \"dS = a * S * dW1; da = k * (0.2 - a) * dt + x * (dW1 + dW2)\" }] }, sensitivities = [rate, assets], "),
          Map.entry("sabr", Jobs.SABR + DIVIDENDS + "process { alpha = 1.2, nu = 0.2 }, "),
          Map.entry(
              "cev",
              "process { type = cev, spot = 100, rate = 0.05, sigma = 0.8, beta = 0.7 }, scheme = milstein, "),
          Map.entry(
              "bates by euler",
              Jobs.BATES
                  + "scheme = euler, sensitivities = [spot, rate, v0, kappa, theta, sigma, rho], "),
          Map.entry(
              "vasicek",
              "process { type = vasicek, r0 = 0.03, kappa = 0.5, theta = 0.05, sigma = 0.02 }, scheme = euler, "),
          Map.entry("smile and dividends", Jobs.SMILE + DIVIDENDS),
          Map.entry("heston", Jobs.HESTON),
          Map.entry("heston and dividends", Jobs.HESTON + DIVIDENDS),
          Map.entry(
              "bates",
              Jobs.BATES + "sensitivities = [spot, rate, v0, kappa, theta, sigma, rho], "));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gbm|european",
        "gbm|european, payment = 1.5",
        "gbm|digital, payout = 20",
        "gbm|digital, payout = asset",
        "gbm|asian",
        "gbm|asian, average = geometric, strike = floating",
        "gbm|asian, monitoring = 60",
        "gbm|lookback, strike = 105",
        "gbm|lookback, monitoring = 6, right = put, strike = floating",
        "gbm|barrier, knock = up-out, barrier = 130",
        "gbm|barrier, knock = down-in, barrier = 90, rebate = 2",
        "gbm|double-barrier, knock = out, lower = 80, upper = 140",
        "dividends|european",
        "dividends|asian",
        "dividends|lookback, strike = 105",
        "dividends|asian, monitoring = 4",
        "three|basket, weights = [0.3, 0.3, 0.4]",
        "three|rainbow, of = worst, right = put",
        "mixed|rainbow, of = best",
        "smile|european",
        "smile|digital, payout = 20",
        "smile|asian",
        "smile|barrier, knock = down-out, barrier = 85",
        "smile|lookback, strike = 105",
        "smile and dividends|european",
        "heston|european",
        "heston|asian, monitoring = 4",
        "heston|asian",
        "heston|digital, payout = 20",
        "heston|digital, right = put, payout = asset",
        "heston and dividends|european",
        "bates|european, right = put",
        "lognormal|european",
        "lognormal|digital, payout = 20",
        "lognormal|lookback, strike = 105",
        "square root|european",
        "exact root|european",
        "square root|asian",
        "hybrid|digital, payout = 20",
        "square root|barrier, knock = down-out, barrier = 85",
        "hybrid|european, payment = 1.5",
        "hybrid|lookback, strike = 105",
        "displaced|european",
        "displaced|asian, monitoring = 12",
        "displaced|asian, monitoring = 12, average = geometric",
        "displaced|barrier, knock = up-out, barrier = 130",
        "displaced|double-barrier, knock = out, lower = 80, upper = 140",
        "two prices|rainbow, of = worst",
        "members|basket, weights = [0.5, 0.5]",
        "sabr|european",
        "cev|european",
        "bates by euler|european"
      })
  void ofAContract(String model, String option) {
    assertAgree(MODELS.get(model) + Jobs.CALL + "option { type = " + option + " }");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "three|pay max(S(0.5, 0), S(1, 1)) / min(S(1, 2), 110) ^ 0.7 at 1",
        "gbm|pay 100 * sqrt(log(S(1) / S(0.5)) ^ 2 + 0.01) + abs(S(0.5) - S(0)) - exp(average(evenly(4)) / 100) at 1",
        "gbm|if lowest(continuous) > 85 { pay S(1) at 1 } else { pay 50 at 1 }",
        "smile|pay highest(continuous) ^ (S(1) / 200) at 1",
        "displaced|pay max(S(1) / S(0) - 1, 0) at 1",
        "hybrid|pay S(0.5) at 0.5; pay max(S(1) - S(0), 0) at 1",
        "vasicek|pay 3 at 0.5; pay 100 at 1"
      })
  void ofAScript(String model, String script) {
    assertAgree(
        MODELS.get(model) + "option { type = script, maturity = 1, script = \"" + script + "\" }");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gbm", "heston", "hybrid"})
  void ofAPortfolio(String model) {
    assertAgree(
        MODELS.get(model)
            + """
   option { type = portfolio, legs = [
     { quantity = 2, option { type = european, right = call, strike = 100, maturity = 0.5, payment = 0.7 } }
     { quantity = -1, option { type = asian, right = put, strike = 100, maturity = 1, monitoring = 4 } }
     { quantity = 3, option { type = script, maturity = 1, script = "pay max(S(1) - S(0.5), 0) at 1" } }] }
   """);
  }

  private static void assertAgree(String keys) {
    Job job = Jobs.of("sensitivities = all, " + keys).with("adjoint", true);
    Map<String, Sensitivity> all = Jobs.PRICER.price(job.withMaxCost(1)).sensitivities();
    assertThat(all).allSatisfy((key, own) -> assertThat(own.isAdjoint()).as(key).isTrue());
    // A surface's fit stops short of its last digits, so its quotes take the step of the adjoint's
    // own refits.
    boolean isFitted = keys.contains("surface");
    List<Rung.Draws> adjoint = draws(job, 1);
    List<Rung.Draws> tiny = draws(job.with("adjoint", false), isFitted ? 0.015 : 1e-4);
    List<Rung.Draws> ofQuotes = isFitted ? draws(job.with("adjoint", false), 0.1) : tiny;
    int output = 0;
    for (String key : all.keySet()) {
      output++;
      List<Rung.Draws> bumped = key.contains("surface") ? ofQuotes : tiny;
      // On one step, some numbers have no effect. So the scale is that of both rungs.
      double scale = size(bumped.get(0).values(output)) + size(bumped.get(1).values(output));
      double allowed = (isFitted ? 2e-3 : 2e-4) * scale + 1e-6 * size(bumped.get(0).values(0));
      for (int rung = 0; rung < 2; rung++) {
        double[] found = adjoint.get(rung).values(output);
        double[] expected = bumped.get(rung).values(output);
        assertThat(
                IntStream.range(0, PATHS)
                    .filter(i -> !(Math.abs(found[i] - expected[i]) <= allowed))
                    .count())
            .as("paths that differ in %s on rung %d", key, rung)
            .isLessThanOrEqualTo(MOST_KINKED);
      }
    }
  }

  /** Those of a level, and of a correction whose coarse steps span four fine ones. */
  private static List<Rung.Draws> draws(Job job, double bumpScale) {
    return Jobs.PRICER.inspect(
        job,
        Monitor.none(),
        problem -> {
          Simulation simulation = problem.simulation(Method.plain().withBumpScale(bumpScale));
          return Stream.of(simulation.base(2), simulation.correction(3, 1))
              .map(rung -> rung.draw(PATHS).orElseThrow())
              .toList();
        });
  }

  private static double size(double[] values) {
    return Arrays.stream(values).map(Math::abs).average().orElseThrow();
  }
}
