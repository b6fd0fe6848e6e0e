package org.mlmc.examples.autocallable;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.OptionFactory;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;
import org.mlmc.api.scheme.SchemeFactory;
import org.mlmc.core.Greek;
import org.mlmc.core.Job;
import org.mlmc.core.Pricer;
import org.mlmc.core.Result;
import org.mlmc.models.contract.Barrier;
import org.mlmc.models.contract.European;
import org.mlmc.models.contract.Right;
import org.mlmc.models.lognormal.Gbm;
import org.mlmc.testkit.OptionContract;
import org.mlmc.testkit.ProcessContract;
import org.mlmc.testkit.SchemeContract;

class PluginTest {
  @Nested
  class TheOption extends OptionContract {
    @Override
    protected OptionFactory factory() {
      return new Autocallable.Factory();
    }
  }

  @Nested
  class TheProcess extends ProcessContract {
    @Override
    protected ProcessFactory factory() {
      return new DisplacedDiffusion.Factory();
    }
  }

  @Nested
  class TheModelOfTwoFactors extends ProcessContract {
    @Override
    protected ProcessFactory factory() {
      return new GaussianVolatility();
    }

    @Test
    void hasAllItsSensitivitiesByTheAdjoint() {
      try (Pricer pricer = pricer()) {
        Result result = pricer.price(job().withSensitivities().withTolerance(0.05));
        Assertions.assertEquals(7, result.sensitivities().values().stream().filter(own -> own.isAdjoint()).count());
      }
    }
  }

  @Nested
  class TheScheme extends SchemeContract {
    @Override
    protected SchemeFactory factory() {
      return new RungeKutta.Factory();
    }

    @Override
    protected double varianceRate() {
      return 2;
    }
  }

  /**
   * At a rate of half the variance the log price is a symmetric walk. By Sparre Andersen's theorem it
   * stays below its start on n evenly spaced dates with probability (1/2)(3/4)...((2n - 1)/2n).
   */
  @Test
  void withoutThePutItPaysItsCouponsWhenASymmetricWalkFirstRises() {
    List<Double> dates = List.of(0.5, 1.0, 1.5, 2.0);
    double rate = 0.045;
    double alive = 1;
    double exact = 0;
    for (int n = 1; n <= dates.size(); n++) {
      double redeemed = alive / (2 * n);
      exact += redeemed * (100 + 4 * n) * Math.exp(-rate * dates.get(n - 1));
      alive -= redeemed;
    }
    exact += alive * 100 * Math.exp(-rate * 2);
    Job job = Job.of(Gbm.of(100, rate, 0.3), new Autocallable(dates, 4, 100, 100, 1e-6));
    try (Pricer pricer = Pricer.create()) {
      Result result = pricer.price(job.withTolerance(0.01));
      Assertions.assertEquals(Status.CONVERGED, result.status());
      Assertions.assertEquals(exact, result.price(), 4 * result.rmse());
    }
  }

  /** A note that is never redeemed early is a bond less a down-and-in put, which has a closed form. */
  @Test
  void neverRedeemedItIsABondLessAKnockInPut() {
    Option put = Barrier.of(European.of(Right.PUT, 100, 2), Barrier.Knock.DOWN_IN, 70);
    ToDoubleFunction<Process> exact = gbm -> 100 * gbm.discount(2) - put.closedForm(gbm).orElseThrow();
    Map<String, Object> process = Map.of("type", "displaced-diffusion", "spot", 100, "rate", 0.03, "volatility", 0.25);
    Job job = Job.of(Map.of("process", process, "option", new Autocallable(List.of(1.0, 2.0), 4, 1e6, 100, 70)));
    try (Pricer pricer = Pricer.create()) {
      Result result = pricer.price(job.withScheme(new RungeKutta()).withTolerance(0.01).withGreeks(Greek.DELTA, Greek.VEGA, Greek.RHO));
      Assertions.assertEquals(Status.CONVERGED, result.status());
      Assertions.assertEquals(exact.applyAsDouble(Gbm.of(100, 0.03, 0.25)), result.price(), 4 * result.rmse());
      assertSlope(h -> exact.applyAsDouble(Gbm.of(100 + h, 0.03, 0.25)), result.greek(Greek.DELTA));
      assertSlope(h -> exact.applyAsDouble(Gbm.of(100, 0.03, 0.25 + h)), result.greek(Greek.VEGA));
      assertSlope(h -> exact.applyAsDouble(Gbm.of(100, 0.03 + h, 0.25)), result.greek(Greek.RHO));
    }
  }

  private static void assertSlope(DoubleUnaryOperator price, Value greek) {
    double h = 1e-4;
    double slope = (price.applyAsDouble(h) - price.applyAsDouble(-h)) / (2 * h);
    Assertions.assertEquals(slope, greek.mean(), 4 * greek.rmse());
  }
}
