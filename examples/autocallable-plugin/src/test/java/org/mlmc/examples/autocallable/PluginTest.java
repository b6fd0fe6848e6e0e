package org.mlmc.examples.autocallable;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.OptionFactory;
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

  /** A note that is never redeemed early is a bond less a down-and-in put, which has a closed form. */
  @Test
  void neverRedeemedItIsABondLessAKnockInPut() {
    Option put = Barrier.of(European.of(Right.PUT, 100, 2), Barrier.Knock.DOWN_IN, 70);
    DoubleUnaryOperator exact = spot -> 100 * Math.exp(-0.03 * 2) - put.closedForm(Gbm.of(spot, 0.03, 0.25)).orElseThrow();
    Map<String, Object> process = Map.of("type", "displaced-diffusion", "spot", 100, "rate", 0.03, "volatility", 0.25);
    Job job = Job.of(Map.of("process", process, "option", new Autocallable(List.of(1.0, 2.0), 4, 1e6, 100, 70)));
    try (Pricer pricer = Pricer.create()) {
      Result result = pricer.price(job.withScheme(new RungeKutta()).withTolerance(0.01).withGreeks(Greek.DELTA, Greek.VEGA, Greek.RHO));
      Assertions.assertEquals(Status.CONVERGED, result.status());
      Assertions.assertEquals(exact.applyAsDouble(100), result.price(), 4 * result.rmse());
      Value delta = result.greek(Greek.DELTA);
      Assertions.assertEquals((exact.applyAsDouble(100.01) - exact.applyAsDouble(99.99)) / 0.02, delta.mean(), 4 * delta.rmse());
    }
  }
}
