package org.mlmc.api.feature;

import java.util.List;
import java.util.stream.Stream;
import org.mlmc.api.feature.internal.Bridged;
import org.mlmc.api.feature.internal.Looking;

/** A feature that looks at the path as a {@link Watch} says. */
interface Watched extends Feature, Bridged, Looking {
  Watch watch();

  /** The prices that it compares the path with. */
  List<Double> levels();

  @Override
  default boolean isBridged() {
    return watch().monitoring().isBridged();
  }

  @Override
  default List<Look> looks() {
    Stream<Look> first =
        watch().dates().stream()
            .filter(date -> date > 0)
            .limit(1)
            .flatMap(date -> levels().stream().map(level -> new Look(date, level)));
    return Stream.concat(first, dates().stream().max(Double::compare).map(Look::anywhere).stream())
        .toList();
  }

  @Override
  default List<Double> dates() {
    return watch().requiredDates();
  }

  @Override
  default List<Double> thinnableDates() {
    return watch().dates();
  }

  @Override
  default Detail detail() {
    return watch().usesBridge() ? Detail.PIECES : Detail.NODES;
  }
}
