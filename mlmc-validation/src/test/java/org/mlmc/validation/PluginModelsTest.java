package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.SchemeFactory;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.core.Greek;
import org.mlmc.core.Pricer;
import org.mlmc.core.Registry;
import org.mlmc.core.Result;
import org.mlmc.models.composite.Parts;
import org.mlmc.models.lognormal.Gbm;
import org.mlmc.models.market.Market;

/** A plugin's model keeps the meaning of its keys, and its own scheme, inside whatever wraps it. */
class PluginModelsTest {
  private static final Parameter<Double> SPOT = Parameter.of("spot", Types.number(), "");
  private static final Parameter<Double> VOLATILITY =
      Parameter.of("volatility", Types.number(), "");
  private static final Parameter<Double> JUMPS =
      Parameter.of("jumps", Types.number(), "").withDefault(0);
  private static final String BOTH =
      "correlation = [[1, 0.8], [0.8, 1]], assets = [{ type = %s, spot = 100, volatility = 0.2 }, { type = gbm, spot = 100, volatility = 0.2 }]";

  private final AtomicInteger made = new AtomicInteger();
  private final AtomicInteger steps = new AtomicInteger();

  /** Geometric Brownian motion, whose own scheme has a name. */
  private record Own(double start, double rate, double volatility, String scheme)
      implements Process {
    @Override
    public double[] initialState() {
      return new double[] {start};
    }

    @Override
    public void drift(double t, double[][] x, double[][] out, int n) {
      Rows.scale(rate, x[0], out[0], n);
    }

    @Override
    public void diffusion(double t, double[][] x, int factor, double[][] out, int n) {
      Rows.scale(volatility, x[0], out[0], n);
    }

    @Override
    public double discount(double t) {
      return Math.exp(-rate * t);
    }

    @Override
    public List<String> preferredSchemes() {
      return List.of(scheme);
    }
  }

  /**
   * An exact step that takes a uniform number, and draws the price from that or from the increment.
   */
  private SchemeFactory scheme(String name, boolean follows) {
    return new SchemeFactory(name, "") {
      @Override
      public Scheme create(Arguments arguments) {
        return new Scheme() {
          @Override
          public Optional<String> objection(Process process) {
            return process instanceof Own ? Optional.empty() : Optional.of("it is not mine");
          }

          @Override
          public int uniforms(Process process) {
            return 1;
          }

          @Override
          public Stepper stepper(Process process, int capacity) {
            Own model = (Own) process;
            return (t, h, x, dw, uniforms, n) -> {
              steps.addAndGet(n);
              for (int i = 0; i < n; i++) {
                double shock = follows ? dw[0][i] : Math.sqrt(h) * Normal.quantile(uniforms[0][i]);
                x[0][i] *=
                    Math.exp(
                        (model.rate - model.volatility * model.volatility / 2) * h
                            + model.volatility * shock);
              }
            };
          }
        };
      }
    };
  }

  private ProcessFactory model(String name, Function<Arguments, Process> maker) {
    return new ProcessFactory(name, "", SPOT, Market.RATE, VOLATILITY, JUMPS) {
      @Override
      public Process create(Arguments arguments) {
        made.incrementAndGet();
        return maker.apply(arguments);
      }
    };
  }

  private ProcessFactory own(String name) {
    return model(
        name,
        a ->
            Parts.withJumps(
                new Own(a.get(SPOT), a.get(Market.RATE).at(0), a.get(VOLATILITY), name),
                a.get(JUMPS),
                -0.1,
                0.15));
  }

  private Pricer pricer() {
    return Pricer.builder()
        .registry(
            Registry.load()
                .with(scheme("following", true))
                .with(scheme("drawing", false))
                .with(own("following"))
                .with(own("drawing"))
                // The price drifts at minus its variance, whatever the rate.
                .with(
                    model(
                        "derived",
                        a ->
                            Gbm.of(
                                new Market(
                                    a.get(SPOT),
                                    a.get(Market.RATE),
                                    a.get(Market.RATE)
                                        .map(r -> r + Math.pow(a.get(VOLATILITY), 2))),
                                Curve.flat(a.get(VOLATILITY)))))
                .with(
                    model(
                        "slow",
                        a -> {
                          LockSupport.parkNanos(200_000_000);
                          return Gbm.of(a.get(SPOT), 0.05, a.get(VOLATILITY));
                        })))
        .build();
  }

  private Result price(String job) {
    try (Pricer pricer = pricer()) {
      return pricer.price(Jobs.of(job));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "adjoint = true",
        "adjoint = false",
        "process = null, process { type = multi-asset, rate = 0.05, correlation = [[1]], assets = [{ type = derived, spot = 100, volatility = 0.2 }] }"
      })
  void aGreekMovesTheJobsKeys(String changes) {
    Result result =
        price(
            Jobs.GBM
                + Jobs.CALL
                + "process.type = derived, option.strike = 1e-6, greeks = [vega, rho], tolerance = 0.02, "
                + changes);
    double price = 100 * Math.exp(-0.05 - 0.04);
    assertThat(result.greek(Greek.RHO).mean())
        .isCloseTo(-price, within(4 * result.greek(Greek.RHO).rmse() + 1e-4));
    assertThat(result.greek(Greek.VEGA).mean())
        .isCloseTo(-0.4 * price, within(4 * result.greek(Greek.VEGA).rmse()));
  }

  @Test
  void aModelKeepsItsSchemeUnderJumps() {
    Result result =
        price(Jobs.GBM + Jobs.CALL + "process { type = following, jumps = 1 }, tolerance = 0.05");
    ClosedModel merton = new ClosedModel(100, 0.05, 0, 0.2, 1, -0.1, 0.15, 0);
    assertThat(result.method()).containsEntry("scheme", "following");
    assertThat(result.price())
        .isCloseTo(merton.discount(1) * merton.call(1, 100, 1), within(4 * result.rmse()));
  }

  /** Margrabe's formula, at the volatility of the ratio. */
  @ParameterizedTest
  @ValueSource(strings = {"following", "drawing"})
  void aMemberKeepsItsSchemeOrIsToldWhyNot(String type) {
    Result result =
        price(
            "process { type = multi-asset, rate = 0.05, "
                + BOTH.formatted(type)
                + " }, "
                + "option { type = basket, right = call, strike = 0, maturity = 1, weights = [1, -1] }, tolerance = 0.02");
    assertThat(result.price())
        .isCloseTo(
            new ClosedModel(100, 0, 0, 0.2 * Math.sqrt(0.4), 0, 0, 0, 0).call(1, 100, 1),
            within(4 * result.rmse()));
    if (type.equals("following")) {
      assertThat(result.warnings()).isEmpty();
      assertThat((long) steps.get()).isGreaterThan(result.cost() / 2);
    } else {
      assertThat(result.warnings())
          .singleElement()
          .asString()
          .contains("assets[0]", "euler", "drawing");
    }
  }

  @Test
  void aStopEndsTheSetUpOfTheDerivatives() {
    try (Pricer pricer = pricer()) {
      Result result =
          pricer.price(
              Jobs.of(
                  Jobs.GBM
                      + Jobs.CALL
                      + "process.type = slow, sensitivities = all, adjoint = false, max-time = 0.1"));
      assertThat(result.status()).isEqualTo(Status.BUDGET_EXHAUSTED);
      assertThat(result.sensitivities().values())
          .hasSize(4)
          .allMatch(own -> Double.isNaN(own.value().mean()));
      assertThat(result.warnings()).anyMatch(warning -> warning.contains("being moved"));
      assertThat(result.price()).isCloseTo(10.4506, within(4 * result.rmse()));
      assertThat(made.get()).as("models made, of six for each key").isLessThan(12);
      assertThat(result.seconds())
          .as("the set-up, which sleeps")
          .isGreaterThan(0.2 * (made.get() - 1));
    }
  }
}
