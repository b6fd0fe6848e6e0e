package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.option.Option;
import org.mlmc.api.process.Curve;
import org.mlmc.core.Job;
import org.mlmc.core.Result;
import org.mlmc.models.contract.Asian;
import org.mlmc.models.contract.Barrier;
import org.mlmc.models.contract.Digital;
import org.mlmc.models.contract.European;
import org.mlmc.models.contract.Lookback;
import org.mlmc.models.contract.Right;
import org.mlmc.models.lognormal.Gbm;
import org.mlmc.models.market.Market;
import org.mlmc.strategies.estimator.MonteCarlo;

/** Relations that hold for all parameters. */
@PropertyDefaults(tries = 30)
class IdentitiesTest {
  record Setting(
      double strike,
      double rate,
      double yield,
      double volatility,
      double maturity,
      Right right,
      int dates) {
    Gbm model(double scale) {
      return Gbm.of(
          Market.of(100 * scale, rate).withDividendYield(this.yield), Curve.flat(volatility));
    }

    Monitoring monitoring() {
      return dates == 0 ? Monitoring.continuous() : Monitoring.evenly(dates);
    }

    European vanilla() {
      return European.of(right, strike, maturity);
    }

    Result price(Option option) {
      return Jobs.converged(Job.of(model(1), option).withTolerance(0.02));
    }
  }

  @Provide
  Arbitrary<Setting> settings() {
    return Combinators.combine(
            between(80, 125),
            between(-0.05, 0.1),
            between(0, 0.08),
            between(0.15, 0.6),
            between(0.25, 3),
            Arbitraries.of(Right.class),
            Arbitraries.of(0, 3, 20))
        .as(Setting::new);
  }

  @Property(seed = "1")
  void inPlusOutIsTheVanilla(@ForAll("settings") Setting s, @ForAll boolean up) {
    Result in =
        s.price(
            Barrier.of(s.vanilla(), up ? Barrier.Knock.UP_IN : Barrier.Knock.DOWN_IN, up ? 110 : 90)
                .withMonitoring(s.monitoring()));
    Result out =
        s.price(
            Barrier.of(
                    s.vanilla(), up ? Barrier.Knock.UP_OUT : Barrier.Knock.DOWN_OUT, up ? 110 : 90)
                .withMonitoring(s.monitoring()));
    assertThat(in.price() + out.price())
        .isCloseTo(
            s.vanilla().closedForm(s.model(1)).orElseThrow(), within(4 * (in.rmse() + out.rmse())));
  }

  @Property(seed = "1")
  void putCallParity(@ForAll("settings") Setting s) {
    Result call = s.price(European.of(Right.CALL, s.strike(), s.maturity()));
    Result put = s.price(European.of(Right.PUT, s.strike(), s.maturity()));
    double forward =
        100 * Math.exp(-s.yield() * s.maturity()) - s.strike() * Math.exp(-s.rate() * s.maturity());
    assertThat(call.price() - put.price())
        .isCloseTo(forward, within(4 * (call.rmse() + put.rmse())));
  }

  @Property(seed = "1")
  void theGeometricCallIsTheCheaper(@ForAll("settings") Setting s) {
    Asian arithmetic =
        Asian.of(Right.CALL, s.strike(), s.maturity()).withMonitoring(s.monitoring());
    Result high = s.price(arithmetic);
    Result low = s.price(arithmetic.withAverage(Asian.Average.GEOMETRIC));
    assertThat(low.price()).isLessThan(high.price() + 4 * (high.rmse() + low.rmse()));
  }

  @Property(seed = "1")
  void pricesScaleWithSpotAndStrike(
      @ForAll("settings") Setting s, @ForAll @IntRange(min = -6, max = 7) int power) {
    double scale = Math.pow(10, power);
    Estimator fixed = new MonteCarlo().withSamples(1000);
    Result usual =
        Jobs.PRICER.price(
            Job.of(
                    s.model(1),
                    Lookback.of(s.right(), s.strike(), s.maturity()).withMonitoring(s.monitoring()))
                .withEstimator(fixed));
    Option scaled =
        Lookback.of(s.right(), scale * s.strike(), s.maturity()).withMonitoring(s.monitoring());
    assertThat(
            Jobs.PRICER.price(Job.of(s.model(scale), scaled).withEstimator(fixed)).price() / scale)
        .isCloseTo(usual.price(), within(1e-9));
  }

  @Property(seed = "1")
  void closedFormsAgreeWithSimulation(@ForAll("settings") Setting s, @ForAll Barrier.Knock knock) {
    for (Option option :
        List.of(
            Barrier.of(s.vanilla(), knock, knock.name().startsWith("UP") ? 115 : 90).withRebate(2),
            Lookback.of(s.right(), s.strike(), s.maturity()),
            Asian.floating(s.right(), s.maturity())
                .withAverage(Asian.Average.GEOMETRIC)
                .withMonitoring(s.monitoring()),
            Digital.asset(s.right(), s.strike(), s.maturity()))) {
      Jobs.assertPrice(
          Job.of(s.model(1), option).withTolerance(0.02),
          option.closedForm(s.model(1)).orElseThrow());
    }
  }

  private static Arbitrary<Double> between(double low, double high) {
    return Arbitraries.doubles().between(low, high);
  }
}
