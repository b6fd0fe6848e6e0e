package org.mlmc.models.composite;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mlmc.api.capability.Doubtful;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Nested;
import org.mlmc.api.parameter.Nesting;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;
import org.mlmc.api.process.internal.KeyShift;
import org.mlmc.api.process.internal.Remakeable;
import org.mlmc.models.distribution.Correlation;
import org.mlmc.models.market.Market;

/**
 * Any models of one asset each, whose prices' Brownian motions are correlated. What else drives a
 * model, such as its variance, is tied to the other assets only through its own price. So any
 * correlation matrix holds together with the models' own correlations. Jumps are independent.
 */
public final class MultiAsset extends Correlated implements Doubtful, Remakeable {
  /** The times at which the models' discount factors must agree. */
  private static final List<Double> SOME_TIMES = List.of(0.1, 1.0, 10.0);

  private MultiAsset(List<Member> members, Correlation correlation) {
    super(checked(members), correlation, List.of());
  }

  /** The model of some assets that have the same rate, with the correlation matrix by rows. */
  public static MultiAsset of(List<? extends Process> assets, List<List<Double>> correlation) {
    return new MultiAsset(
        assets.stream().map(asset -> new Member(asset, Optional.empty())).toList(),
        Correlation.of(correlation, assets.size()));
  }

  @Override
  @Internal
  public List<Violation> doubts() {
    return IntStream.range(0, members.size())
        .boxed()
        .flatMap(
            k ->
                Doubtful.of(members.get(k).process()).stream()
                    .map(doubt -> doubt.under("assets[" + k + "]")))
        .toList();
  }

  @Internal
  @Override
  public boolean isUnsound() {
    return members.stream().map(Member::process).anyMatch(model -> Doubtful.isUnsound(model));
  }

  @Override
  @Internal
  public Process remade(Map<String, Object> keys) {
    List<Member> moved = new ArrayList<>();
    for (Member member : members) {
      Map<String, Object> own =
          Trees.with(
              (Map<?, ?>) Trees.find(keys, "assets." + moved.size()).orElseThrow(),
              Market.RATE.name(),
              Trees.find(keys, Market.RATE.name()).orElseThrow());
      own.remove("type");
      Nested<Process> nested = new Nested<>(member.keys().orElseThrow().factory(), own);
      moved.add(
          nested.equals(member.keys().orElseThrow())
              ? member
              : new Member(Remakeable.of(member.process(), nested), Optional.of(nested)));
    }
    return new MultiAsset(
        moved,
        correlation.towards(
            Correlation.of(
                Correlation.KEY.check(Trees.find(keys, Correlation.KEY.name()).orElseThrow()),
                moved.size())));
  }

  private static List<Member> checked(List<Member> members) {
    for (int k = 0; k < members.size(); k++) {
      Process model = members.get(k).process();
      if (model.assets() != 1
          || model instanceof PathDiscount
          || SOME_TIMES.stream()
              .anyMatch(
                  t ->
                      Math.abs(model.discount(t) / members.get(0).process().discount(t) - 1)
                          > 1e-12)) {
        throw new InvalidJobException(
            "assets[" + k + "]", "must be a model of one asset, with the same rate as the others");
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
        Nested<Process> whole =
            asset.with(Market.RATE.name(), KeyShift.plain(arguments.get(Market.RATE)));
        try {
          members.add(new Member(whole.create(), Optional.of(whole)));
        } catch (InvalidJobException e) {
          throw e.under(assets.name() + "[" + members.size() + "]");
        }
      }
      return new MultiAsset(
          members, Correlation.of(arguments.get(Correlation.KEY), members.size()));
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
