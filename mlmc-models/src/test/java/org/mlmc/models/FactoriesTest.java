package org.mlmc.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mlmc.models.Expectations.assertRefused;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.Process;
import org.mlmc.models.cev.Cev;
import org.mlmc.models.contract.Asian;
import org.mlmc.models.contract.Barrier;
import org.mlmc.models.contract.Digital;
import org.mlmc.models.contract.EarlyExercise;
import org.mlmc.models.contract.European;
import org.mlmc.models.contract.Lookback;
import org.mlmc.models.contract.Right;
import org.mlmc.models.contract.Underlying;
import org.mlmc.models.lognormal.CashDividend;
import org.mlmc.models.lognormal.Gbm;
import org.mlmc.models.lognormal.Merton;
import org.mlmc.models.lognormal.MultiGbm;
import org.mlmc.models.market.Market;
import org.mlmc.models.reverting.Cir;
import org.mlmc.models.reverting.Heston;
import org.mlmc.models.reverting.Reversion;
import org.mlmc.models.reverting.Vasicek;

/** That each key of a job reaches its own field. The values differ, so a swap would show. */
class FactoriesTest {
  private static final Map<String, Object> PUT =
      Map.of("right", "put", "strike", 90, "maturity", 2);
  private static final Map<String, Object> MARKET =
      Map.of("spot", 80, "rate", 0.03, "dividend-yield", 0.01);
  private static final Map<String, Object> REVERSION =
      Map.of("kappa", 2, "theta", 0.05, "sigma", 0.3);

  @Test
  void contractsOnOneAsset() {
    European put = European.of(Right.PUT, 90, 2);
    assertThat(create(new European.Factory(), PUT)).isEqualTo(put);
    assertThat(create(new Digital.Factory(), PUT, Map.of("payout", "asset")))
        .isEqualTo(Digital.asset(Right.PUT, 90, 2));
    assertThat(
            create(
                new Barrier.Factory(),
                PUT,
                Map.of("knock", "up-in", "barrier", 120, "rebate", 3, "bridge", false)))
        .isEqualTo(
            Barrier.of(put, Barrier.Knock.UP_IN, 120)
                .withRebate(3)
                .withMonitoring(Monitoring.gridPoints()));
    assertThat(
            create(
                new Asian.Factory(),
                PUT,
                Map.of("monitoring", 4, "past-fixings", List.of(95), "bridge", false)))
        .isEqualTo(Asian.of(Right.PUT, 90, 2).withFixings(List.of(95.0), Monitoring.evenly(4)));
    assertThat(
            create(
                new Lookback.Factory(), PUT, Map.of("strike", "floating", "running-extreme", 130)))
        .isEqualTo(Lookback.floating(Right.PUT, 2).withRunningExtreme(130));
  }

  @Test
  void contractsOnSeveralAssets() {
    European worst = European.of(Right.PUT, 90, 2).on(Underlying.worst());
    European spread = worst.on(Underlying.basket(List.of(1.0, -2.0)));
    Map<String, Object> rank = Map.of("of", "worst");
    Map<String, Object> weights = Map.of("weights", List.of(1, -2));
    assertThat(create(new European.RainbowFactory(), PUT, rank)).isEqualTo(worst);
    assertThat(create(new European.BasketFactory(), PUT, weights)).isEqualTo(spread);
    assertThat(create(new EarlyExercise.AmericanFactory(), PUT, weights))
        .isEqualTo(EarlyExercise.american(spread));
    assertThat(create(new EarlyExercise.BermudanFactory(), PUT, rank, Map.of("exercise", 6)))
        .isEqualTo(EarlyExercise.bermudan(worst, Monitoring.evenly(6)));
    assertRefused(
        () -> create(new EarlyExercise.AmericanFactory(), PUT, rank, weights),
        "of: cannot be given together with weights");
    Process pair = create(new MultiGbm.Factory(), new MultiGbm.Factory().example());
    assertThat(worst.objection(pair)).isEmpty();
    assertThat(EarlyExercise.american(worst.on(Underlying.single())).objection(pair))
        .contains("it is written on one asset, and the process has 2; give `of` or `weights`");
  }

  @Test
  void processes() {
    Market market = Market.of(80, 0.03).withDividendYield(0.01);
    Reversion reversion = new Reversion(2, 0.05, 0.3);
    Gbm gbm = Gbm.of(market, Curve.flat(0.25));
    assertThat(create(new Heston.Factory(), MARKET, REVERSION, Map.of("v0", 0.09, "rho", -0.4)))
        .isEqualTo(new Heston(market, 0.09, reversion, -0.4));
    assertThat(create(new Cev.Factory(), MARKET, Map.of("sigma", 2, "beta", 0.4)))
        .isEqualTo(new Cev(market, 2, 0.4));
    assertThat(
            create(
                new Gbm.Factory(),
                MARKET,
                Map.of(
                    "volatility", 0.25, "cash-dividends", List.of(Map.of("time", 1, "amount", 4)))))
        .usingRecursiveComparison()
        .isEqualTo(gbm.withCashDividends(List.of(new CashDividend(1, 4))));
    assertThat(
            create(
                new Merton.Factory(),
                MARKET,
                Map.of(
                    "volatility",
                    0.25,
                    "jump-intensity",
                    2,
                    "jump-mean",
                    -0.1,
                    "jump-volatility",
                    0.3)))
        .usingRecursiveComparison()
        .isEqualTo(Merton.of(gbm, 2, -0.1, 0.3));
    assertThat(create(new Cir.Factory(), REVERSION, Map.of("r0", 0.02)))
        .usingRecursiveComparison()
        .isEqualTo(Cir.of(0.02, reversion));
    assertThat(create(new Vasicek.Factory(), REVERSION, Map.of("r0", 0.02)))
        .usingRecursiveComparison()
        .isEqualTo(Vasicek.of(0.02, reversion));
  }

  @SafeVarargs
  private static <T> T create(Factory<T> factory, Map<String, Object>... parts) {
    Map<String, Object> keys = new HashMap<>();
    for (Map<String, Object> part : parts) {
      keys.putAll(part);
    }
    return factory.create(Types.group(factory.parameters()).read(keys).value());
  }
}
