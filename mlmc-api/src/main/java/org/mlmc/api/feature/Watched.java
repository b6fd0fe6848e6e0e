package org.mlmc.api.feature;

import java.util.List;

/** A feature that looks at the path as a {@link Watch} says. */
interface Watched extends Feature {
  Watch watch();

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
