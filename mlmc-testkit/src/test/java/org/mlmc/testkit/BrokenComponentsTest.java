package org.mlmc.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.estimator.EstimatorFactory;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Features;
import org.mlmc.api.feature.Step;
import org.mlmc.api.feature.Tracker;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Control;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.OptionFactory;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.DiffusionDerivative;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;
import org.mlmc.api.scheme.ExactTransition;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.SchemeFactory;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.api.wiener.Sampler;
import org.mlmc.api.wiener.Wiener;
import org.mlmc.api.wiener.WienerFactory;
import org.mlmc.models.contract.European;
import org.mlmc.models.contract.Right;
import org.mlmc.strategies.estimator.MonteCarlo;
import org.mlmc.strategies.scheme.Schemes;
import org.mlmc.strategies.wiener.Antithetic;
import org.mlmc.strategies.wiener.PseudoRandom;

/** Each check must fail on a component that has the fault which it looks for. */
class BrokenComponentsTest {
  private static final Parameter<Double> SIZE =
      Parameter.of("size", Types.number(), "A size.").withDefault(1);

  @Test
  void aFactoryThatThrowsOnZero() {
    fails(
        "must be accepted or refused",
        option(a -> Option.paying(1 / a.get(SIZE).intValue(), Features.price(0, 0), s -> s))
            ::validatesItsParameters);
  }

  @Test
  void aPayoffThatCountsItsCalls() {
    AtomicLong calls = new AtomicLong();
    OptionContract contract =
        option(
            a -> Option.paying(1, Features.price(0, 1), s -> s + calls.incrementAndGet() % 1009));
    fails("two runs", contract::isDeterministic);
  }

  @Test
  void aPayoffThatDependsOnItsThread() {
    Thread home = Thread.currentThread();
    fails(
        "threads change",
        option(
                a ->
                    Option.paying(
                        1, Features.price(0, 1), s -> Thread.currentThread() == home ? s : -s))
            ::isThreadSafe);
  }

  @Test
  void aFeatureThatDependsOnTheCutOfAStep() {
    Feature pieces =
        new Feature() {
          @Override
          public Detail detail() {
            return Detail.PIECES;
          }

          @Override
          public Tracker tracker(int capacity) {
            return new Tracker() {
              @Override
              public void start(Step today, double[][] out) {}

              @Override
              public void advance(Step step, double[][] out) {
                Rows.fill(step.bridge(0).pieces(), out[0], step.size());
              }
            };
          }
        };
    fails("does not telescope", option(a -> Option.paying(1, pieces, x -> x))::telescopes);
  }

  /** Every even grid holds half the maturity, so this passes for right until theta moves that. */
  @Test
  void aFeatureThatCountsOnADateItHasNotDeclared() {
    Feature halfway =
        new Feature() {
          @Override
          public Tracker tracker(int capacity) {
            return new Tracker() {
              @Override
              public void start(Step today, double[][] out) {
                Rows.fill(0, out[0], today.size());
              }

              @Override
              public void advance(Step step, double[][] out) {
                if (step.endTime() == 0.5) {
                  Rows.copy(step.price(0), out[0], step.size());
                }
              }
            };
          }
        };
    fails("on other grids", option(a -> Option.paying(1, halfway, x -> x))::needsNoDatesButItsOwn);
  }

  @Test
  void anAdjointWithTheWrongSlope() {
    Option share =
        new Call() {
          @Override
          public Payoff payoff(Paths paths) {
            double[] price = paths.observe(Features.price(0, 1));
            double[] cash = paths.payment(1);
            return new Payoff.Reversible() {
              @Override
              public void pay(int n) {
                Rows.copy(price, cash, n);
              }

              /** It forgets to discount. */
              @Override
              public void reverse(UnaryOperator<double[]> bars, int n) {
                Rows.fill(1, bars.apply(price), n);
              }
            };
          }

          @Override
          public boolean isContinuous() {
            return true;
          }
        };
    fails("the adjoint's derivative", option(a -> share)::hasItsSensitivities);
  }

  @Test
  void aWrongClosedForm() {
    Option wrong =
        new Call() {
          @Override
          public OptionalDouble closedForm(Process process) {
            return OptionalDouble.of(10.6);
          }
        };
    fails("the closed form", option(a -> wrong)::knowsItsPrices);
  }

  @Test
  void aControlWithAWrongPrice() {
    Option wrong =
        new Call() {
          @Override
          public List<Control> controls(Process process) {
            return List.of(
                new Control("share", Option.paying(1, Features.price(0, 1), s -> s), 102));
          }
        };
    fails("the control share", option(a -> wrong)::knowsItsPrices);
  }

  @Test
  void aProcessWhoseCapabilitiesContradictItsCoefficients() {
    ProcessContract contract =
        new ProcessContract() {
          @Override
          protected Factory<Process> factory() {
            return new ProcessFactory("broken", "") {
              @Override
              public Process create(Arguments arguments) {
                return new Contradictory();
              }
            };
          }
        };
    fails("prepaid forward", contract::hasItsForwards);
    fails("beside Euler's", contract::agreesWithItsCoefficients);
    fails("derivative", contract::hasItsDerivative);
  }

  @Test
  void eulerThatClaimsHigherOrders() {
    Scheme boastful =
        new Scheme() {
          @Override
          public Stepper stepper(Process process, int capacity) {
            return Schemes.euler().stepper(process, capacity);
          }

          @Override
          public double weakOrder(Process process) {
            return 3;
          }
        };
    fails("weak order", scheme(boastful)::hasItsWeakOrder);
    fails("variance falls", scheme(boastful)::hasItsVarianceRate);
  }

  @Test
  void aSchemeWithoutDrift() {
    fails(
        "the price",
        scheme(
                (process, capacity) ->
                    (t, h, x, dw, u, n) -> Arrays.setAll(x[0], i -> x[0][i] * (1 + 0.2 * dw[0][i])))
            ::convergesToTheClosedForm);
  }

  @Test
  void aSamplerWithTheWrongVariance() {
    Wiener narrow =
        source ->
            (first, n, increments, uniforms) -> {
              new PseudoRandom().sampler(source).fill(first, n, increments, uniforms);
              Rows.scale(0.9, increments[0], increments[0], n);
            };
    fails("covariance", wiener(narrow)::hasTheMomentsOfBrownianMotion);
  }

  @Test
  void aSamplerThatGivesAUniformOfZero() {
    Wiener closed =
        source ->
            (first, n, increments, uniforms) -> {
              new PseudoRandom().sampler(source).fill(first, n, increments, uniforms);
              uniforms[0][0] = 0;
            };
    fails("strictly between", wiener(closed)::hasTheMomentsOfBrownianMotion);
  }

  @Test
  void aSamplerWhoseLawDependsOnTheLevel() {
    Wiener uneven =
        source -> {
          Sampler inner = new PseudoRandom().sampler(source);
          return (first, n, increments, uniforms) -> {
            inner.fill(first, n, increments, uniforms);
            for (double[] row : increments) {
              Rows.scale(Math.sqrt(source.grid().steps()), row, row, n);
            }
          };
        };
    fails("does not telescope", wiener(uneven)::telescopes);
  }

  @Test
  void antitheticPairsThatClaimToBeIndependent() {
    fails("true variance", wiener(source -> new Antithetic().sampler(source))::hasItsDependence);
  }

  @Test
  void anEstimatorThatIgnoresBias() {
    EstimatorContract contract =
        new EstimatorContract() {
          @Override
          protected Factory<Estimator> factory() {
            return new EstimatorFactory("broken", "") {
              @Override
              public Estimator create(Arguments arguments) {
                return problem -> {
                  Estimate oneStep = new MonteCarlo().withSteps(1).estimate(problem);
                  return Estimate.of(
                      Status.CONVERGED,
                      oneStep.values(),
                      oneStep.levels(),
                      problem.simulation(Method.plain()));
                };
              }
            };
          }
        };
    fails("true error", contract::hasTrueErrorBars);
    fails("budget-exhausted", contract::admitsWhenItFallsShort);
  }

  private static void fails(String message, Executable check) {
    assertThatThrownBy(check::execute)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(message);
  }

  private static OptionContract option(Function<Arguments, Option> maker) {
    return new OptionContract() {
      @Override
      protected Factory<Option> factory() {
        return new OptionFactory("broken", "", SIZE) {
          @Override
          public Option create(Arguments arguments) {
            return maker.apply(arguments);
          }
        };
      }
    };
  }

  private static SchemeContract scheme(Scheme scheme) {
    return new SchemeContract() {
      @Override
      protected double varianceRate() {
        return 2;
      }

      @Override
      protected Factory<Scheme> factory() {
        return new SchemeFactory("broken", "") {
          @Override
          public Scheme create(Arguments arguments) {
            return scheme;
          }
        };
      }
    };
  }

  private static WienerContract wiener(Wiener wiener) {
    return new WienerContract() {
      @Override
      protected Factory<Wiener> factory() {
        return new WienerFactory("broken", "") {
          @Override
          public Wiener create(Arguments arguments) {
            return wiener;
          }
        };
      }
    };
  }

  private static class Call implements Option {
    @Override
    public double maturity() {
      return 1;
    }

    @Override
    public Payoff payoff(Paths paths) {
      return European.of(Right.CALL, 100, 1).payoff(paths);
    }
  }

  /**
   * Driftless GBM at 20% that declares a wrong forward, a wrong derivative, and exact steps at 30%.
   */
  private static final class Contradictory implements DiffusionDerivative, ExactTransition {
    @Override
    public double[] initialState() {
      return new double[] {100};
    }

    @Override
    public void drift(double t, double[][] x, double[][] out, int n) {
      Rows.fill(0, out[0], n);
    }

    @Override
    public void diffusion(double t, double[][] x, int factor, double[][] out, int n) {
      Rows.scale(0.2, x[0], out[0], n);
    }

    @Override
    public void diffusionDerivative(
        double t, double[][] x, int factor, double[][] direction, double[][] out, int n) {
      Rows.fill(0.2, out[0], n);
    }

    @Override
    public double discount(double t) {
      return 1;
    }

    @Override
    public OptionalDouble prepaidForward(int asset, double t) {
      return OptionalDouble.of(102);
    }

    @Override
    public Scheme exactScheme() {
      return (process, capacity) ->
          (t, h, x, dw, u, n) ->
              Arrays.setAll(x[0], i -> x[0][i] * Math.exp(0.3 * dw[0][i] - 0.045 * h));
    }
  }
}
