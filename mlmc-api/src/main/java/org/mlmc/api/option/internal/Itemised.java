package org.mlmc.api.option.internal;

import java.util.function.BiConsumer;

/** Paths that value the legs of a contract apart, beside their total. */
public interface Itemised {
  /** Declares a leg, and returns what notes an array whose amounts it pays at a time, per unit. */
  BiConsumer<Double, double[]> leg(String id);
}
