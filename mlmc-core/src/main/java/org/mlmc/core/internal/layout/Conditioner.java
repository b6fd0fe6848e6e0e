package org.mlmc.core.internal.layout;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Feature.Conditioning;
import org.mlmc.api.option.Exercisable;
import org.mlmc.api.option.Option;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;

/**
 * Decides which part of each position's paths is integrated out, and swaps its features for that.
 *
 * @param byPosition none if nothing is
 * @param needsNoPrice whether all are given the variance, so that no price need be simulated
 * @param isByLegs whether each position is planned as if it were alone. Release 1.1.0 planned a
 *     portfolio as one contract.
 * @param declined why a feature that has a conditioned form does not take it
 */
public record Conditioner(
    List<Conditioning> byPosition, boolean needsNoPrice, boolean isByLegs, List<String> declined) {
  /** With more jumps than this in the mean, cutting each path at them costs more than levels do. */
  private static final double MOST_JUMPS = 64;

  public static final Conditioner NONE = none(false);

  public static Conditioner none(boolean isByLegs) {
    return new Conditioner(List.of(), false, isByLegs, List.of());
  }

  /** The conditioning that a contract allows under a model and a scheme. */
  public static Conditioner of(Process model, Scheme scheme, Option contract, boolean isByLegs) {
    if (contract instanceof Exercisable || contract.maturity() == 0) {
      return none(isByLegs);
    }
    Process process = scheme.coordinates(model);
    Declarations declared = new Declarations(model, List.of(contract), NONE);
    List<Set<Feature>> parts =
        isByLegs
            ? declared.parts().stream().map(Declarations.Part::features).toList()
            : List.of(declared.features().keySet());
    Set<String> declined = new LinkedHashSet<>();
    boolean samplesVariance = scheme.capability(ConditionalScheme.class).isPresent();
    List<Conditioning> chosen = new ArrayList<>();
    for (Set<Feature> features : parts) {
      chosen.add(
          samplesVariance
              ? givenVariance(process, features, declined)
              : betweenDates(process, scheme, features, contract.maturity(), declined));
    }
    boolean needsNoPrice =
        chosen.contains(Conditioning.VARIANCE)
            && IntStream.range(0, parts.size())
                .allMatch(k -> chosen.get(k) == Conditioning.VARIANCE || parts.get(k).isEmpty());
    for (int k = 0; k < parts.size() && !needsNoPrice; k++) {
      if (chosen.get(k) == Conditioning.VARIANCE
          && parts.get(k).stream().noneMatch(Conditioner::readsBetweenDates)) {
        chosen.set(k, Conditioning.NONE);
        declined.add(
            "another leg needs the prices, and a call or a put on the same prices cancels its noise");
      }
    }
    return new Conditioner(
        isByLegs ? chosen : Collections.nCopies(declared.parts().size(), chosen.get(0)),
        needsNoPrice,
        isByLegs,
        List.copyOf(declined));
  }

  /**
   * That of a position of a contract, by their numbers. Where no price is simulated, the controls
   * after the first contract are conditioned too.
   */
  Conditioning on(int contract, int position) {
    return needsNoPrice
        ? Conditioning.VARIANCE
        : contract == 0 && position < byPosition.size()
            ? byPosition.get(position)
            : Conditioning.NONE;
  }

  private static Conditioning givenVariance(
      Process process, Set<Feature> features, Set<String> declined) {
    Effects effects = Effects.of(process);
    String objection =
        !effects.dividendTimes().isEmpty()
            ? "a cash dividend depends on the price"
            : effects.discount().filter(ModelProbe::movesWithPrice).isPresent()
                ? "the discount factor depends on the price"
                : "";
    return sole(features, Conditioning.VARIANCE, objection, declined);
  }

  private static Conditioning betweenDates(
      Process process,
      Scheme scheme,
      Set<Feature> features,
      double maturity,
      Set<String> declined) {
    List<Feature> between = features.stream().filter(Conditioner::readsBetweenDates).toList();
    String objection =
        scheme.hasExactBridge(process) && process.isLogarithmic()
            ? ""
            : "the scheme's steps are no exact bridges of the log price";
    Conditioning dated = sole(between, Conditioning.DATES, objection, declined);
    Effects effects = Effects.of(process);
    if (dated != Conditioning.NONE || effects.jumps().isEmpty()) {
      return dated;
    }
    if (Effects.separableJumps(process)
        .filter(law -> law.intensity() * maturity <= MOST_JUMPS)
        .isEmpty()) {
      objection = "the jumps are too many, or cannot be told apart within a step";
    } else if (effects.discount().isPresent()
        && between.stream().anyMatch(feature -> feature.outputs() > 1)) {
      objection = "the discount factor at a hit within a step is random";
    }
    return sole(between, Conditioning.JUMP_TIMES, objection, declined);
  }

  /**
   * A conditioning, if the only one of some features has a form for it, and there is no objection.
   */
  private static Conditioning sole(
      Collection<Feature> features, Conditioning on, String objection, Set<String> declined) {
    if (features.stream().allMatch(feature -> feature.conditioned(on).isEmpty())) {
      return Conditioning.NONE;
    }
    if (objection.isEmpty() && features.size() == 1) {
      return on;
    }
    declined.add(
        objection.isEmpty()
            ? "the contract reads the part of the path that would be integrated out in more than one way"
            : objection);
    return Conditioning.NONE;
  }

  private static boolean readsBetweenDates(Feature feature) {
    return feature.detail() != Feature.Detail.NODES
        || !feature.thinnableDates().isEmpty()
        || Double.isFinite(feature.weakOrder(true));
  }
}
