package org.mlmc.api.estimator;

import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.api.wiener.Grid;

/** A model on a grid, for an estimator that steps paths itself. The core implements this. */
public interface Scenario {
  /** The model, in the scheme's coordinates. */
  Process process();

  /** The grid. For theta it starts a little before or after time 0. */
  Grid grid();

  /** The weight of this scenario's price in an output. */
  double weight(int output);

  /** How many uniform numbers a step takes. */
  int uniforms();

  /** A new stepper, for one thread, that also applies jumps, constraints and dividends. */
  Stepper stepper(int capacity);
}
