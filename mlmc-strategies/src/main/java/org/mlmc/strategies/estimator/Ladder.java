package org.mlmc.strategies.estimator;

import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.ValueType;
import org.mlmc.api.parameter.Words;
import org.mlmc.strategies.estimator.internal.loop.LevelChoice;
import org.mlmc.strategies.estimator.internal.loop.LevelPlan;

/** Which levels the multilevel sum runs through. */
public final class Ladder {

  static final ValueType<Ladder> TYPE =
      Types.list(Types.count(0, LevelPlan.DEEPEST), LevelPlan.DEEPEST + 1)
          .map(Ladder::of)
          .or("best", best())
          .or("all", all());

  final LevelChoice choice;

  private Ladder(LevelChoice choice) {
    this.choice = choice;
  }

  /** Every level from 0 to the finest. */
  public static Ladder all() {
    return new Ladder(LevelChoice.ALL);
  }

  /** The cheapest choice of levels up to the finest, the first one included. */
  public static Ladder best() {
    return new Ladder(LevelChoice.BEST);
  }

  /** The given increasing levels. The last is the finest, and its bias is not tested. */
  public static Ladder of(List<Integer> levels) {
    if (levels.isEmpty()
        || levels.get(0) < 0
        || !List.copyOf(new TreeSet<>(levels)).equals(levels)) {
      throw new InvalidJobException(
          "", "must be one level or more in increasing order, but is " + Words.quote(levels));
    }
    return new Ladder(new LevelChoice(LevelChoice.Rule.LISTED, List.copyOf(levels)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ladder that && choice.equals(that.choice);
  }

  @Override
  public int hashCode() {
    return choice.hashCode();
  }

  @Override
  public String toString() {
    return choice.listed().isEmpty()
        ? Words.canonical(choice.rule().name())
        : choice.listed().toString();
  }
}
