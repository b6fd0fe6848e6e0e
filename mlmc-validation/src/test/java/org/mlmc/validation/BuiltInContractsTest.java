package org.mlmc.validation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.wiener.Wiener;
import org.mlmc.core.Job;
import org.mlmc.core.Kind;
import org.mlmc.core.Registry;
import org.mlmc.testkit.ComponentContract;
import org.mlmc.testkit.EstimatorContract;
import org.mlmc.testkit.OptionContract;
import org.mlmc.testkit.ProcessContract;
import org.mlmc.testkit.SchemeContract;
import org.mlmc.testkit.WienerContract;

/** Every built-in component, and each variant that takes other code, under the test kit. */
class BuiltInContractsTest {
  private static final Registry REGISTRY = Jobs.PRICER.registry();
  private static final String TWO_ASSETS =
      "process { type = multi-gbm, rate = 0.05, assets = [{ spot = 100, volatility = 0.2 }, { spot = 90, volatility = 0.3 }], correlation = [[1, 0.5], [0.5, 1]] }, ";
  private static final String DIVIDENDS =
      "process { cash-dividends = [{ time = 0.3, amount = 4 }], volatility { times = [0.6, 1], values = [0.3, 0.2] } }, ";

  @TestFactory
  Stream<DynamicNode> options() {
    return Stream.of(
            "european {}",
            "digital {}",
            "digital { payout = asset, right = put }",
            "asian {}",
            "asian { average = geometric }",
            "asian { monitoring = 11, strike = floating }",
            "asian { bridge = false }",
            "asian { average = geometric, monitoring = [0, 0.1, 0.5], past-fixings = [90] }",
            "lookback {}",
            "lookback { strike = 105, monitoring = 11 }",
            "lookback { right = put, bridge = false }",
            "barrier {}",
            "barrier { rebate = 3, knock = up-out, barrier = 130 }",
            "barrier { knock = down-in, barrier = 95, rebate = 1, monitoring = 11 }",
            "double-barrier {}",
            "double-barrier { knock = in, monitoring = 11, rebate = 1 }",
            "touch { lower = 70, paid = hit }",
            "touch { on = no-touch }",
            "script {}",
            "script { script = \"if S(0.5) > 105 { pay 9 at 0.5; stop }; if lowest(evenly(11)) > 85 { pay max(average(continuous) - 90, 0) at 1 }\" }",
            "portfolio {}",
            "basket {}",
            "rainbow {}",
            "bermudan { exercise = 2 }",
            "american {}",
            "zero-coupon-bond {}")
        .map(
            variant ->
                option(
                    variant,
                    variant.matches("(basket|rainbow).*")
                        ? Jobs.of(TWO_ASSETS)
                        : Jobs.of(Jobs.GBM)));
  }

  @TestFactory
  Stream<DynamicNode> pathDependentOptionsUnderOtherModels() {
    String merton =
        Jobs.GBM
            + "process { type = merton, jump-intensity = 2, jump-mean = -0.1, jump-volatility = 0.15 }";
    String cev = "process { type = cev, spot = 100, rate = 0.05, sigma = 3, beta = 0.5 }";
    return Stream.of(
            Jobs.HESTON, merton, cev, Jobs.GBM + DIVIDENDS, Jobs.BATES, Jobs.SABR, Jobs.SMILE)
        .flatMap(
            model ->
                Stream.of(
                        "digital {}",
                        "asian {}",
                        "lookback {}",
                        "barrier {}",
                        "barrier { monitoring = 5 }",
                        "double-barrier {}")
                    .map(
                        variant ->
                            DynamicTest.dynamicTest(
                                variant + model,
                                () -> optionContract(variant, Jobs.of(model)).telescopes())));
  }

  @TestFactory
  Stream<DynamicNode> processes() {
    return REGISTRY.factories(Kind.PROCESS).stream()
        .map(
            factory ->
                tests(
                    factory.name(),
                    new ProcessContract() {
                      @Override
                      protected Factory<Process> factory() {
                        return factory;
                      }

                      @Override
                      protected Job surroundings() {
                        return switch (factory.name()) {
                          case "cir", "vasicek" ->
                              Jobs.of("option { type = zero-coupon-bond, maturity = 5 }");
                          case "multi-gbm", "multi-asset" ->
                              Jobs.of(Jobs.CALL + "option { type = rainbow, of = best }");
                          default -> Jobs.of(Jobs.CALL);
                        };
                      }
                    }));
  }

  @TestFactory
  Stream<DynamicNode> schemes() {
    return Stream.of(
        scheme("exact", Jobs.GBM, 2),
        scheme("euler", Jobs.GBM, 1),
        scheme("milstein", Jobs.GBM, 2),
        scheme("euler", Jobs.HESTON, 1),
        scheme("giles-szpruch", Jobs.HESTON, 1.7),
        scheme("ninomiya-victoir", Jobs.HESTON, 1.7),
        scheme("quadratic-exponential", Jobs.HESTON, 1),
        scheme("exact-variance", Jobs.HESTON, 1));
  }

  @TestFactory
  Stream<DynamicNode> samplers() {
    return Stream.of(
            "pseudo-random {}",
            "antithetic {}",
            "stratified {}",
            "stratified { direction = average, levels = coarsest }",
            "sobol {}",
            "sobol { construction = pca }",
            "sobol { construction = incremental }",
            "lattice {}")
        .map(
            variant ->
                tests(
                    variant,
                    new WienerContract() {
                      @Override
                      protected Factory<Wiener> factory() {
                        return named(Kind.WIENER, variant);
                      }

                      @Override
                      protected Map<String, Object> arguments() {
                        return argumentsOf(factory(), variant);
                      }
                    }));
  }

  @TestFactory
  Stream<DynamicNode> estimators() {
    return Stream.of(
            "auto {}",
            "mc {}",
            "mlmc {}",
            "mlmc { refinement = 4, levels = best }",
            "mlmc-regression {}",
            "longstaff-schwartz {}")
        .map(
            variant ->
                tests(
                    variant,
                    new EstimatorContract() {
                      @Override
                      protected Factory<Estimator> factory() {
                        return named(Kind.ESTIMATOR, variant);
                      }

                      @Override
                      protected Map<String, Object> arguments() {
                        return argumentsOf(factory(), variant);
                      }

                      @Override
                      protected Job surroundings() {
                        return Jobs.call(
                            variant.startsWith("longstaff")
                                ? "option { type = bermudan, exercise = 2 }"
                                : "");
                      }

                      /** Without dividends, a call is never exercised early. */
                      @Override
                      protected double truePrice() {
                        return Jobs.closedForm(Jobs.call(""));
                      }

                      @Override
                      protected int seeds() {
                        return variant.startsWith("longstaff") ? 20 : 100;
                      }
                    }));
  }

  private static DynamicNode option(String variant, Job surroundings) {
    return tests(variant, optionContract(variant, surroundings));
  }

  private static OptionContract optionContract(String variant, Job surroundings) {
    return new OptionContract() {
      @Override
      protected Factory<Option> factory() {
        return named(Kind.OPTION, variant);
      }

      @Override
      protected Map<String, Object> arguments() {
        return argumentsOf(factory(), variant);
      }

      @Override
      protected Job surroundings() {
        // On the grid's points alone the bias falls as the root of the step, so 0.1% is out of
        // reach.
        return variant.contains("bridge = false")
            ? surroundings.withRelativeTolerance(0.01)
            : surroundings;
      }
    };
  }

  private static DynamicNode scheme(String name, String model, double rate) {
    return tests(
        name + " " + model,
        new SchemeContract() {
          @Override
          protected Factory<Scheme> factory() {
            return REGISTRY.find(Kind.SCHEME, name).orElseThrow();
          }

          @Override
          protected Job surroundings() {
            return Jobs.of(model + Jobs.CALL);
          }

          @Override
          protected double varianceRate() {
            return rate;
          }
        });
  }

  private static <T> Factory<T> named(Kind<T> kind, String variant) {
    return REGISTRY.find(kind, variant.substring(0, variant.indexOf(' '))).orElseThrow();
  }

  private static Map<String, Object> argumentsOf(Factory<?> factory, String variant) {
    Map<String, Object> arguments = new HashMap<>(factory.example());
    arguments.putAll(
        Jobs.of(variant.substring(variant.indexOf('{') + 1, variant.length() - 1)).tree());
    return arguments;
  }

  private static DynamicNode tests(String name, ComponentContract<?> contract) {
    return DynamicContainer.dynamicContainer(
        name,
        Arrays.stream(contract.getClass().getMethods())
            .filter(method -> method.isAnnotationPresent(Test.class))
            .map(
                method ->
                    DynamicTest.dynamicTest(
                        method.getName(),
                        () -> {
                          try {
                            method.invoke(contract);
                          } catch (java.lang.reflect.InvocationTargetException e) {
                            throw new AssertionError(
                                name + ", " + method.getName() + ": " + e.getCause(), e.getCause());
                          }
                        })));
  }
}
