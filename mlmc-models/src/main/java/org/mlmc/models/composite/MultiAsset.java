package org.mlmc.models.composite;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Nested;
import org.mlmc.api.parameter.Nesting;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;
import org.mlmc.models.distribution.Correlation;
import org.mlmc.models.market.Market;

/**
 * Any models of one asset each, whose prices' Brownian motions are correlated. What else drives a
 * model, such as its variance, is tied to the other assets only through its own price. So any
 * correlation matrix holds together with the models' own correlations. Jumps are independent.
 */
public final class MultiAsset extends Correlated {
  /** The times at which the models' discount factors must agree. */
  private static final List<Double> SOME_TIMES = List.of(0.1, 1.0, 10.0);

  private MultiAsset(List<Member> members, Correlation correlation) {
    super(members, correlation, List.of());
  }

  /** A class that is fixed cannot say of some of its models alone that they discount each path. */
  static Correlated made(List<Member> members, Correlation correlation) {
    return checked(members).stream().anyMatch(member -> member.process() instanceof PathDiscount)
        ? new RandomlyDiscounted(members, correlation, List.of())
        : new MultiAsset(members, correlation);
  }

  /** The model of some assets that have the same rate, with the correlation matrix by rows. */
  public static MultiAsset of(List<? extends Process> assets, List<List<Double>> correlation) {
    if (withAnyRate(assets, correlation) instanceof MultiAsset model) {
      return model;
    }
    throw new InvalidJobException(
        "assets", "has one with a random rate, which MultiAsset.withAnyRate takes");
  }

  /**
   * The same, where one of the assets may have a random rate. That then discounts all payments, and
   * the other prices grow at it too.
   */
  public static Process withAnyRate(
      List<? extends Process> assets, List<List<Double>> correlation) {
    return made(
        assets.stream().map(asset -> new Member(asset, Optional.empty())).toList(),
        Correlation.of(correlation, assets.size()));
  }

  private static List<Member> checked(List<Member> members) {
    for (int k = 0; k < members.size(); k++) {
      Process model = members.get(k).process();
      if (model.assets() != 1
          || SOME_TIMES.stream()
              .anyMatch(
                  t ->
                      Math.abs(model.discount(t) / members.get(0).process().discount(t) - 1)
                          > 1e-12)) {
        throw new InvalidJobException(
            "assets[" + k + "]", "must be a model of one asset, with the same rate as the others");
      }
      if (model instanceof PathDiscount
          && members.stream().limit(k).anyMatch(other -> other.process() instanceof PathDiscount)) {
        throw new InvalidJobException(
            "assets[" + k + "]",
            "has a random rate, as an earlier asset has; give it to one of them, and the others grow at it too");
      }
    }
    return members;
  }

  /** Registers {@code multi-asset}. */
  public static final class Factory extends ProcessFactory implements Nesting<Process> {
    private final Parameter<List<Nested<Process>>> assets;

    /** For the service loader. */
    public Factory() {
      this(assets(Finder.NONE));
    }

    private Factory(Parameter<List<Nested<Process>>> assets) {
      super(
          "multi-asset",
          "Any models of one asset each, with correlated prices.",
          Market.RATE,
          assets,
          Correlation.KEY);
      this.assets = assets;
    }

    @Override
    @Internal
    public Factory among(Finder finder) {
      return new Factory(assets(finder));
    }

    @Override
    public Map<String, Object> example() {
      return Map.of(
          "rate",
          0.05,
          "correlation",
          List.of(List.of(1, 0.5), List.of(0.5, 1)),
          "assets",
          List.of(
              new TreeMap<>(Map.of("type", "gbm", "spot", 100, "volatility", 0.2)),
              new TreeMap<>(Map.of("type", "cev", "spot", 100, "sigma", 2, "beta", 0.5))));
    }

    @Override
    public boolean givesWay() {
      return true;
    }

    @Override
    public Process create(Arguments arguments) {
      List<Member> members = new ArrayList<>();
      for (Nested<Process> asset : arguments.get(assets)) {
        Nested<Process> whole = asset.with(Market.RATE.name(), arguments.get(Market.RATE).plain());
        try {
          members.add(new Member(whole.create(), Optional.of(whole)));
        } catch (InvalidJobException e) {
          throw e.under(assets.name() + "[" + members.size() + "]");
        }
      }
      return made(members, Correlation.of(arguments.get(Correlation.KEY), members.size()));
    }

    private static Parameter<List<Nested<Process>>> assets(Finder finder) {
      return Parameter.of(
          "assets",
          Types.list(
              Nested.type(
                  finder,
                  ProcessFactory.class,
                  "a process of one asset, without its rate",
                  Set.of(Market.RATE.name())),
              Correlation.MOST_ASSETS),
          "The assets' models.");
    }
  }
}
