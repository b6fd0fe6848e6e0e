package org.mlmc.strategies.estimator;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.ValueType;
import org.mlmc.api.parameter.Words;

/** Which levels the multilevel sum runs through. */
public final class Ladder {
  private enum Rule {
    ALL,
    BEST,
    FINEST,
    LISTED
  }

  static final ValueType<Ladder> TYPE =
      Types.list(Types.count(0, Plan.DEEPEST), Plan.DEEPEST + 1)
          .map(Ladder::of)
          .or("best", best())
          .or("all", all());

  private final Rule rule;
  private final List<Integer> levels;

  private Ladder(Rule rule, List<Integer> levels) {
    this.rule = rule;
    this.levels = levels;
  }

  /** Every level from 0 to the finest. */
  public static Ladder all() {
    return new Ladder(Rule.ALL, List.of());
  }

  /** The cheapest choice of levels up to the finest, the first one included. */
  public static Ladder best() {
    return new Ladder(Rule.BEST, List.of());
  }

  /** The given increasing levels. The last is the finest, and its bias is not tested. */
  public static Ladder of(List<Integer> levels) {
    if (levels.isEmpty()
        || levels.get(0) < 0
        || !List.copyOf(new TreeSet<>(levels)).equals(levels)) {
      throw new InvalidJobException(
          "", "must be one level or more in increasing order, but is " + Words.quote(levels));
    }
    return new Ladder(Rule.LISTED, List.copyOf(levels));
  }

  /** The finest level alone: plain Monte Carlo. */
  static Ladder finest() {
    return new Ladder(Rule.FINEST, List.of());
  }

  /** The finest level, if this ladder fixes it. */
  OptionalInt fixedFinest() {
    return levels.isEmpty() ? OptionalInt.empty() : OptionalInt.of(levels.get(levels.size() - 1));
  }

  boolean isChosen() {
    return rule == Rule.BEST;
  }

  /** The rungs to start from. The best ladder is chosen from a survey of all levels. */
  List<Rung> rungs(Simulation simulation, int first, int finest) {
    return switch (rule) {
      case ALL, BEST ->
          Rungs.through(simulation, IntStream.rangeClosed(first, finest).boxed().toList());
      case FINEST -> List.of(simulation.base(finest));
      case LISTED -> Rungs.through(simulation, levels);
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ladder that && rule == that.rule && levels.equals(that.levels);
  }

  @Override
  public int hashCode() {
    return Objects.hash(rule, levels);
  }

  @Override
  public String toString() {
    return levels.isEmpty() ? Words.canonical(rule.name()) : levels.toString();
  }
}
