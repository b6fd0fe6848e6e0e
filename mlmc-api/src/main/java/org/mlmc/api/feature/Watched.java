package org.mlmc.api.feature;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** A feature that looks at the path as a {@link Watch} says. */
interface Watched extends Feature {
  int asset();

  Watch watch();

  /** The prices that it compares the path with. */
  List<Double> levels();

  @Override
  default OptionalInt bridgedAsset() {
    return watch().monitoring().isBridged() ? OptionalInt.of(asset()) : OptionalInt.empty();
  }

  @Override
  default List<Look> looks(int at) {
    if (at != asset()) {
      return List.of();
    }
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
