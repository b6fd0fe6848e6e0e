package org.mlmc.core.internal.layout;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.capability.SeparableJumps;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Feature.Conditioning;
import org.mlmc.api.option.Exercisable;
import org.mlmc.api.option.Option;
import org.mlmc.api.process.Dividends;
import org.mlmc.api.process.Jumps;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;

/** Decides which part of a contract's paths is integrated out, and swaps its features for that. */
public record Conditioner(Conditioning on) {
  /** With more jumps than this in the mean, cutting each path at them costs more than levels do. */
  private static final double MOST_JUMPS = 64;

  static final Conditioner NONE = new Conditioner(Conditioning.NONE);

  /** The conditioning that a contract allows under a model and a scheme. */
  static Conditioner of(Process model, Scheme scheme, Option contract) {
    if (contract instanceof Exercisable
        || model instanceof PathDiscount
        || contract.maturity() == 0) {
      return NONE;
    }
    Process process = scheme.coordinates(model);
    Set<Feature> features = new Declarations(model, List.of(contract), NONE).features().keySet();
    if (scheme instanceof ConditionalScheme) {
      boolean drops = process instanceof Dividends paying && !paying.dividendTimes().isEmpty();
      return drops ? NONE : onSole(features, Conditioning.VARIANCE);
    }
    if (!scheme.hasExactBridge(process) || !process.isLogarithmic()) {
      return NONE;
    }
    List<Feature> between = features.stream().filter(Conditioner::readsBetweenDates).toList();
    Conditioner dated = onSole(between, Conditioning.DATES);
    boolean isTimed =
        separableJumps(process)
            .filter(law -> law.intensity() * contract.maturity() <= MOST_JUMPS)
            .isPresent();
    return dated.equals(NONE) && isTimed ? onSole(between, Conditioning.JUMP_TIMES) : dated;
  }

  public static Optional<SeparableJumps> separableJumps(Process process) {
    return process instanceof Jumps jumps
            && jumps.jumpUniforms() > 0
            && jumps.jumpSizes() instanceof SeparableJumps law
        ? Optional.of(law)
        : Optional.empty();
  }

  /**
   * What stands for a feature of a contract, by its number. Given the variance, no price is
   * simulated, so the controls after the first contract are conditioned too.
   */
  Optional<Feature> swap(Feature feature, int contract) {
    return (contract == 0 || on == Conditioning.VARIANCE)
        ? feature.conditioned(on)
        : Optional.empty();
  }

  private static Conditioner onSole(Collection<Feature> features, Conditioning on) {
    Conditioner conditioner = new Conditioner(on);
    return features.size() == 1 && conditioner.swap(features.iterator().next(), 0).isPresent()
        ? conditioner
        : NONE;
  }

  private static boolean readsBetweenDates(Feature feature) {
    return feature.detail() != Feature.Detail.NODES
        || !feature.thinnableDates().isEmpty()
        || Double.isFinite(feature.weakOrder(true));
  }
}
