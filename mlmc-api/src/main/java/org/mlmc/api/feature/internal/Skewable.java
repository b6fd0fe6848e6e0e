package org.mlmc.api.feature.internal;

/**
 * A feature that has a higher weak order where steps know each one's variance and {@link
 * ConditionedStep#skew}.
 */
public interface Skewable {
  /** That order. */
  double skewedOrder();
}
