package org.mlmc.api.process;

import java.util.Optional;

/** A process that can solve the ODE of each vector field of its Stratonovich form exactly. */
public interface Flows extends Process {
  /** Moves the state along the Stratonovich drift, from time t for a time h. */
  void driftFlow(double t, double h, double[][] x, int n);

  /** Moves the state along one factor's diffusion, for the signed time {@code dw[i]}. */
  void diffusionFlow(double t, int factor, double[] dw, double[][] x, int n);

  /** Why the flows are not defined at this model's parameters, if they are not. */
  default Optional<String> flowObjection() {
    return Optional.empty();
  }
}
