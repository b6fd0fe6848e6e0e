package org.mlmc.api.capability;

import org.mlmc.api.scheme.Stepper;

/**
 * A stepper of two factors that takes their Levy area, half the integral of W1 dW2 - W2 dW1. A
 * coarse step's area follows from those of its fine steps, and has the law of one that is drawn for
 * it.
 */
public interface AreaStepper extends Stepper {
  /** Writes a step's area, given its increments and its uniform numbers. */
  void drawArea(double h, double[][] dw, double[][] uniforms, double[] area, int n);

  /** Takes a step with a given area. */
  void advance(double t, double h, double[][] x, double[][] dw, double[] area, int n);
}
