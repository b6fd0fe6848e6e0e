package org.mlmc.models.lognormal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Nested;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;
import org.mlmc.models.distribution.Correlation;
import org.mlmc.models.distribution.JumpLaw;
import org.mlmc.models.formula.ModelKeys;
import org.mlmc.models.market.Market;

/** Several assets, each a {@link Gbm}, with correlated Brownian motions and one interest rate. */
public final class MultiGbm extends Lognormal {
  /** The most assets that a model may have. */
  public static final int MAX_ASSETS = Correlation.MOST_ASSETS;

  private static final Parameter<List<Asset>> ASSETS =
      Parameter.of(
          "assets",
          Types.list(
              Types.group(List.of(Market.SPOT, Asset.VOLATILITY, Market.DIVIDEND_YIELD))
                  .map(Asset::of),
              MAX_ASSETS),
          "The assets; the dividend yield is 0 if left out.");

  private MultiGbm(LognormalParameters parameters) {
    super(parameters, false);
  }

  /** The model with a correlation matrix given by rows. */
  public static MultiGbm of(Curve rate, List<Asset> assets, List<List<Double>> correlation) {
    return new MultiGbm(
        new LognormalParameters(
            rate,
            List.copyOf(assets),
            Correlation.of(correlation, assets.size()),
            List.of(),
            JumpLaw.NONE));
  }

  @Override
  Inputs inputs() {
    return inputs(parameters());
  }

  /** A neighbour keeps the root of its correlation near this one's. */
  static Inputs inputs(LognormalParameters given) {
    return new ModelKeys(
        new Factory(),
        () ->
            Map.of(
                Market.RATE.name(),
                given.rate(),
                Correlation.KEY.name(),
                given.correlation().rows(),
                ASSETS.name(),
                given.assets().stream()
                    .map(
                        asset ->
                            Map.of(
                                Market.SPOT.name(),
                                asset.spot(),
                                Asset.VOLATILITY.name(),
                                asset.volatility(),
                                Market.DIVIDEND_YIELD.name(),
                                asset.dividendYield()))
                    .toList()),
        keys -> {
          LognormalParameters own =
              ((MultiGbm) new Nested<>(new Factory(), keys).create()).parameters();
          return new MultiGbm(
              new LognormalParameters(
                  own.rate(),
                  own.assets(),
                  given.correlation().towards(own.correlation()),
                  own.dividends(),
                  own.jumps()));
        },
        true);
  }

  /** Registers {@code multi-gbm}. */
  public static final class Factory extends ProcessFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "multi-gbm",
          "Correlated geometric Brownian motions.",
          Market.RATE,
          ASSETS,
          Correlation.KEY);
    }

    @Override
    public Map<String, Object> example() {
      Map<String, Object> asset = new TreeMap<>(Map.of("spot", 100, "volatility", 0.2));
      return Map.of(
          "rate",
          0.05,
          "assets",
          List.of(asset, asset),
          "correlation",
          List.of(List.of(1, 0.5), List.of(0.5, 1)));
    }

    @Override
    public Process create(Arguments arguments) {
      return of(arguments.get(Market.RATE), arguments.get(ASSETS), arguments.get(Correlation.KEY));
    }
  }
}
