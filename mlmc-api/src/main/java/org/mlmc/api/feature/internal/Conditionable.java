package org.mlmc.api.feature.internal;

import java.util.Optional;
import org.mlmc.api.feature.Feature;

/** A feature that has forms with the same mean, and less noise or less bias. */
public interface Conditionable {
  /** Its form under a conditioning, whose trackers are given a {@link ConditionedStep}. */
  Optional<Feature> conditioned(Conditioning on);
}
