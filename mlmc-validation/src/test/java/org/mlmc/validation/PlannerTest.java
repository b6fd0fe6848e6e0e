package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.api.capability.Input;
import org.mlmc.api.capability.KnownPrices;
import org.mlmc.api.capability.Veto;
import org.mlmc.api.dynamics.Model;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.expression.Expression;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.numerics.Black;
import org.mlmc.api.option.Control;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;
import org.mlmc.api.scheme.ExactTransition;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.core.Greek;
import org.mlmc.core.Job;
import org.mlmc.core.Monitor;
import org.mlmc.core.Pricer;
import org.mlmc.core.Result;
import org.mlmc.core.Sensitivity;
import org.mlmc.market.calibration.Calibration;
import org.mlmc.market.calibration.Calibrator;
import org.mlmc.market.calibration.Quote;
import org.mlmc.models.composite.Parts;
import org.mlmc.models.contract.LatePayment;
import org.mlmc.strategies.scheme.Schemes;

/** What the planner uses inside wrappers and for plugins, and what it says that it could not. */
class PlannerTest {
  private static final String DAILY =
      "{ type = barrier, right = call, strike = 100, maturity = 1, knock = up-out, barrier = 130, monitoring = 252 }";
  private static final String PUT = "{ type = european, right = put, strike = 95, maturity = 0.5 }";
  private static final String MERTON =
      Jobs.GBM
          + "process { type = merton, jump-intensity = 1, jump-mean = -0.1, jump-volatility = 0.1 }, ";

  private static Model lognormal(double volatility) {
    return Model.of(
        e -> {
          Expression s = e.price("spot", 100);
          e.evolve(
              s,
              s.times(e.rate("rate", Curve.flat(0.05))),
              s.times(e.input("volatility", volatility)));
        });
  }

  private static String declined(Job job) {
    return Jobs.PRICER.price(job.withMaxCost(100_000)).method().get("declined").toString();
  }

  /** The legs by themselves are held to references elsewhere. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gbm|dates|"
            + DAILY
            + "|{ type = barrier, right = put, strike = 100, maturity = 0.7, knock = down-in, barrier = 90, monitoring = 100, rebate = 1 }",
        "gbm|dates|" + DAILY + "|{ type = lookback, right = call, strike = 100, maturity = 0.5 }",
        "gbm|dates|"
            + DAILY
            + "|{ type = asian, right = call, strike = 100, maturity = 1, monitoring = 12 }",
        "merton|dates and jump-times|"
            + DAILY
            + "|{ type = barrier, right = put, strike = 100, maturity = 0.5, knock = down-out, barrier = 80, rebate = 2 }",
        "merton|jump-times|{ type = lookback, right = call, strike = 100, maturity = 1 }|{ type = touch, maturity = 0.5, upper = 115, payout = 10 }",
        "heston|variance|"
            + PUT
            + "|{ type = digital, right = call, strike = 110, maturity = 1, payout = 10 }",
        "heston|variance|{ type = asian, right = call, strike = 100, maturity = 1, monitoring = 4 }|{ type = digital, right = call, strike = 110, maturity = 1, payout = 10 }"
      })
  void eachLegIsConditionedAsItWouldBeAlone(
      String model, String given, String first, String second) {
    String market =
        Map.of("gbm", Jobs.GBM, "merton", MERTON, "heston", Jobs.HESTON).get(model)
            + "tolerance = 0.02, ";
    Result whole =
        Jobs.converged(
            Jobs.of(
                market
                    + "option { type = portfolio, legs = [{ option = "
                    + first
                    + " }, { quantity = -2, option = "
                    + second
                    + " }] }"));
    Result one = Jobs.converged(Jobs.of(market + "seed = 2, option = " + first));
    Result other = Jobs.converged(Jobs.of(market + "seed = 3, option = " + second));
    assertThat(whole.method()).containsEntry("given", given);
    assertThat(whole.price())
        .isCloseTo(
            one.price() - 2 * other.price(),
            within(4 * Math.hypot(whole.rmse(), Math.hypot(one.rmse(), 2 * other.rmse()))));
    assertThat(whole.legs().get("2").mean())
        .isCloseTo(
            other.price(), within(4 * Math.hypot(whole.legs().get("2").rmse(), other.rmse())));
  }

  /**
   * Level 2 has 16 steps, but only 4 in the last 2.4 years, where the long leg is a sixth too dear.
   */
  @Test
  void shortLegsDoNotMakeALongOnesGridRegular() {
    Job job =
        Jobs.of(
            Jobs.HESTON
                + "process { rate = 0.045, dividend-yield = 0.022, v0 = 0.23, theta = 0.14, kappa = 3.9, sigma = 0.77, rho = -0.7 }, max-cost = 4e5, tolerance = 0.001");
    String leg = "{ option { type = digital, right = call, strike = %s, maturity = %s } }";
    Job whole =
        Jobs.of(
            "option { type = portfolio, legs = ["
                + String.join(
                    ", ",
                    leg.formatted(100, 0.015),
                    leg.formatted(95, 0.02),
                    leg.formatted(44, 0.6),
                    leg.formatted(262, 3))
                + "] }");
    Job call = job.with("option", Map.of("type", "european", "right", "call", "maturity", 3));
    double exact =
        Jobs.closedForm(call.with("option.strike", 261.5))
            - Jobs.closedForm(call.with("option.strike", 262.5));
    for (int seed = 1; seed <= 12; seed++) {
      Value found =
          Jobs.PRICER
              .price(job.with("option", whole.tree().get("option")).withSeed(seed))
              .legs()
              .get("4");
      assertThat(found.mean()).isCloseTo(exact, within(Math.min(4 * found.rmse(), 0.1 * exact)));
    }
  }

  @Test
  void aLegBringsItsControlsUnlessOneIsALegItself() {
    String asian = "{ option { type = asian, right = call, strike = 100, maturity = 0.5 } }";
    Function<String, List<String>> controls =
        legs ->
            Jobs.PRICER.inspect(
                Jobs.of(Jobs.GBM + "option { type = portfolio, legs = [" + legs + "] }"),
                Monitor.none(),
                problem -> problem.controls().stream().map(Control::name).toList());
    assertThat(controls.apply(asian + ", { option = " + DAILY + " }"))
        .containsExactly(
            "geometric-asian-of-leg-1",
            "vanilla-of-leg-2",
            "discounted-spot",
            "discounted-spot-at-0.5");
    assertThat(controls.apply(asian + ", " + asian.replace("asian", "asian, average = geometric")))
        .containsExactly("discounted-spot");
  }

  @Test
  void aPortfolioThatPaysLateKeepsItsLegs() {
    Job job =
        Jobs.of(
            Jobs.GBM
                + "tolerance = 0.02, option { type = portfolio, legs = [{ option = "
                + DAILY
                + " }, { option = "
                + DAILY.replace("130", "120")
                + " }] }");
    Result onTime = Jobs.converged(job);
    Result late =
        Jobs.converged(job.with("option", new LatePayment(onTime.job().option(), 3)).withSeed(2));
    assertThat(late.method()).containsEntry("given", "dates");
    assertThat(late.price())
        .isCloseTo(
            Math.exp(-0.1) * onTime.price(), within(4 * Math.hypot(late.rmse(), onTime.rmse())));
  }

  @Test
  void theOnlyAssetIsPricedAsItIsByItself() {
    Job alone = Jobs.of(Jobs.HESTON + Jobs.CALL + "tolerance = 0.02, sensitivities = all");
    Result wrapped =
        Jobs.converged(
            alone.with(
                "process",
                Map.of(
                    "type",
                    "multi-asset",
                    "rate",
                    0.05,
                    "correlation",
                    List.of(List.of(1)),
                    "assets",
                    List.of(alone.without("process.rate").tree().get("process")))));
    Result expected = Jobs.converged(alone);
    assertThat(wrapped.method())
        .containsEntry("scheme", "exact-variance")
        .containsEntry("given", "variance");
    assertThat(wrapped.closedForm()).isEqualTo(expected.closedForm());
    assertThat(wrapped.sensitivities().get("process.assets.0.kappa"))
        .isEqualTo(expected.sensitivities().get("process.kappa"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "heston|process.sigma = 0.9, sensitivities = all|{method=adjoint, reason=for process.v0 and 4 more, here it reaches only",
        "heston|process.cash-dividends = [{ time = 0.5, amount = 1 }]|{method=conditioning, reason=a cash dividend depends on the price}",
        "hybrid|option = "
            + DAILY
            + "|{method=conditioning, reason=the scheme's steps are no exact bridges",
        "hybrid|seed = 1|{method=scheme exact, reason=its coefficients move with its state",
        "hybrid|process { non-negative = [r], terms.eta = 0.1 }, greeks = [delta, rho]|{method=adjoint, reason=paths can reach zero",
        "gbm|option.type = american, greeks = [delta]|{method=adjoint, reason=early exercise has none}",
        "gbm|greeks = [delta, gamma, vega]|[]"
      })
  void theResultSaysWhatWasDeclined(String model, String changes, String reason) {
    assertThat(
            declined(
                Jobs.of(
                    Map.of("gbm", Jobs.GBM, "heston", Jobs.HESTON, "hybrid", Jobs.HYBRID).get(model)
                        + Jobs.CALL
                        + changes)))
        .contains(reason);
  }

  /** Discounting by 100 / S as well is the same as paying so much less. */
  @Test
  void conditioningHoldsUnderARandomDiscount() {
    Model plain = lognormal(0.2);
    PathDiscount byPrice =
        (PathDiscount)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {PathDiscount.class, ExactTransition.class},
                (self, method, given) -> {
                  if (method.getName().equals("equals")) {
                    return self == given[0];
                  }
                  if (!method.getName().equals("pathDiscount")) {
                    return method.invoke(plain, given);
                  }
                  Arrays.setAll(
                      (double[]) given[1],
                      i -> i < (int) given[2] ? 100 * Math.exp(-((double[][]) given[0])[0][i]) : 0);
                  return null;
                });
    Job job = Jobs.of(Jobs.GBM + "tolerance = 0.01, option = " + DAILY);
    Result found = Jobs.converged(job.with("process", byPrice));
    assertThatThrownBy(
            () ->
                Jobs.PRICER.price(job.with("process", plain.offering(PathDiscount.class, byPrice))))
        .hasMessageContaining("offers PathDiscount as a capability, but must implement it");
    Result expected =
        Jobs.converged(
            Jobs.of(
                Jobs.GBM
                    + "tolerance = 0.01, seed = 2, option { type = script, maturity = 1, terms.days = "
                    + Monitoring.evenly(252).dates(1)
                    + ", script = \"pay (highest(days) < 130) * max(S(1) - 100, 0) * 100 / S(1) at 1\" }"));
    assertThat(found.method()).containsEntry("given", "dates");
    assertThat(found.price())
        .isCloseTo(expected.price(), within(4 * Math.hypot(found.rmse(), expected.rmse())));
  }

  @Test
  void aModelCanVetoAScheme() {
    Job job =
        Jobs.call("")
            .with(
                "process",
                lognormal(0.2)
                    .offering(
                        Veto.class,
                        scheme ->
                            Optional.of("it is being tested")
                                .filter(reason -> scheme.equals("exact"))));
    assertThat(Jobs.converged(job).method()).containsEntry("scheme", "milstein");
    assertThat(declined(job)).contains("scheme exact, reason=it is being tested");
    assertThatThrownBy(() -> Jobs.PRICER.price(job.with("scheme", "exact")))
        .hasMessageContaining("it is being tested. These fit: euler");
  }

  @ParameterizedTest
  @CsvSource({"false, 32768", "true, 16"})
  void aSchemeThatCopesWithAStiffDriftIsSparedItsSteps(boolean copes, int steps) {
    Scheme scheme =
        new Scheme() {
          @Override
          public Stepper stepper(Process process, int capacity) {
            return Schemes.euler().stepper(process, capacity);
          }

          @Override
          public boolean copesWithStiffness(Process process) {
            return copes;
          }
        };
    Job job = Jobs.of(Jobs.HESTON + Jobs.CALL + "process.kappa = 30000").withScheme(scheme);
    assertThat(
            Jobs.PRICER.<Integer>inspect(
                job,
                Monitor.none(),
                problem -> {
                  Simulation simulation = problem.simulation(Method.plain());
                  return simulation.grid(simulation.regularLevel()).steps();
                }))
        .isEqualTo(steps);
  }

  /** Its keys are nobody's usual ones. The job's {@code volatility} is that of its jumps. */
  private static final class Renamed extends ProcessFactory {
    static final Parameter<Double> LEVEL =
        Parameter.of("level", Types.number().above(0), "The price today.");
    static final Parameter<Double> NOISE =
        Parameter.of("noise", Types.volatility(), "The diffusion's volatility.");
    static final Parameter<Double> VOLATILITY =
        Parameter.of("volatility", Types.volatility(), "That of a jump.");

    Renamed() {
      super("renamed", "Merton's model.", LEVEL, NOISE, VOLATILITY);
    }

    @Override
    public Process create(Arguments a) {
      Model model =
          Model.of(
              e -> {
                Expression s = e.price("level", a.get(LEVEL));
                e.evolve(s, s.times(0.05), s.times(e.input("noise", a.get(NOISE))));
                e.describe("noise", Input.of(Input.Role.VOLATILITY, 0));
                e.describe("volatility", Input.of(Input.Role.OTHER, 0));
              });
      return Parts.withJumps(
          model.offering(
              KnownPrices.class,
              (sign, strike, time) ->
                  OptionalDouble.of(
                      Black.option(
                          sign,
                          a.get(LEVEL) * Math.exp(0.05 * time),
                          strike,
                          a.get(NOISE) * a.get(NOISE) * time))),
          1,
          0,
          a.get(VOLATILITY));
    }
  }

  @Test
  void aPluginsKeysAreWhatItSaysTheyAre() {
    Job merton =
        Jobs.call(
            "process { type = merton, jump-intensity = 1, jump-mean = 0, jump-volatility = 0.15 }");
    ToDoubleBiFunction<String, Double> slope =
        (key, at) ->
            Math.exp(0.05)
                * (Jobs.closedForm(merton.with(key, at + 1e-5))
                    - Jobs.closedForm(merton.with(key, at - 1e-5)))
                / 2e-5;
    try (Pricer pricer =
        Pricer.builder().registry(Jobs.PRICER.registry().with(new Renamed())).build()) {
      Result result =
          pricer.price(
              Jobs.of(
                  "process { type = renamed, level = 100, noise = 0.2, volatility = 0.15 }, "
                      + Jobs.CALL
                      + "tolerance = 0.03, greeks = [delta, vega], sensitivities = [volatility]"));
      Sensitivity ofJumps = result.sensitivities().get("process.volatility");
      assertThat(result.method()).containsEntry("adjoint", List.of("delta", "vega"));
      assertThat(ofJumps.isAdjoint()).isFalse();
      assertThat(ofJumps.value().mean())
          .isCloseTo(
              slope.applyAsDouble("process.jump-volatility", 0.15),
              within(4 * ofJumps.value().rmse()));
      assertThat(result.greek(Greek.VEGA).mean())
          .isCloseTo(
              slope.applyAsDouble("process.volatility", 0.2),
              within(4 * result.greek(Greek.VEGA).rmse()));
    }
  }

  @Test
  void aPluginsClosedFormServesAFit() {
    try (Pricer pricer =
        Pricer.builder().registry(Jobs.PRICER.registry().with(new Renamed())).build()) {
      Calibration fit =
          Calibrator.of(
                  pricer,
                  Jobs.of("process { type = renamed, level = 100, noise = 0.3, volatility = 0 }"))
              .fit(List.of(new Quote(1, 100, 0.22, 1)), Set.of("volatility"));
      assertThat(fit.isSimulated()).isFalse();
      assertThat(fit.parameters())
          .singleElement()
          .satisfies(own -> assertThat(own.value()).isCloseTo(0.22, within(1e-7)));
    }
  }
}
