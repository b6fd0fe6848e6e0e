package org.mlmc.core.internal.layout;

import java.util.ArrayList;
import java.util.List;
import org.mlmc.api.capability.Legs;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.Violation;

/**
 * One of the contracts that a job's option is the sum of. An option that is no sum is its only
 * position.
 *
 * @param leg the place among the option's legs of the one that holds it; -1 if there are none
 * @param key where the option states it
 * @param quantity in the whole
 * @param share in one unit of its leg
 */
public record Position(int leg, String key, double quantity, double share, Option option) {
  public static List<Position> of(Option option) {
    List<Legs.Leg> legs = legs(option);
    if (legs.isEmpty()) {
      return List.of(new Position(-1, "", 1, 1, option));
    }
    List<Position> all = new ArrayList<>();
    for (int k = 0; k < legs.size(); k++) {
      Legs.Leg leg = legs.get(k);
      for (Position inner : of(leg.option())) {
        all.add(
            new Position(
                k,
                new Violation(inner.key, "").under(leg.key()).key(),
                leg.quantity() * inner.quantity,
                inner.quantity,
                inner.option));
      }
    }
    return all;
  }

  /** None unless the option is a sum. */
  public static List<Legs.Leg> legs(Option option) {
    return option.capability(Legs.class).map(Legs::legs).orElse(List.of());
  }
}
