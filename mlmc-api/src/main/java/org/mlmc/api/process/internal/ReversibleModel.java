package org.mlmc.api.process.internal;

import java.util.List;
import java.util.Optional;
import org.mlmc.api.process.Process;

/**
 * A process in log prices whose steps can be differentiated in reverse. Its jumps add to them, and
 * its dividends are cash.
 */
public interface ReversibleModel {
  /** How a process's steps are reversed under a scheme, by its name, if they can be. */
  static Optional<Steps> of(Process process, String scheme) {
    return process instanceof ReversibleModel model && process.isLogarithmic()
        ? model.reversed(scheme)
        : Optional.empty();
  }

  Optional<Steps> reversed(String scheme);

  /**
   * The steps of all assets.
   *
   * @param loadings by asset, what each factor adds to its price's Brownian motion
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Steps(List<LogPrice> assets, double[][] loadings) {
    public static Steps of(LogPrice asset) {
      return new Steps(List.of(asset), new double[][] {{1}});
    }
  }

  /**
   * One log price, whose step adds its growth times the step's length, and a function of its
   * Brownian increment.
   */
  interface LogPrice {
    /** The numbers that a step after a time depends on, the growth first. */
    double[] coefficients(double t);

    /**
     * A new reverser, for one thread. Without one, the rest of the step does not depend on the
     * price, and its own parameters and the correlations are out of the adjoint's reach.
     */
    default Optional<Reverser> reverser(int capacity) {
      return Optional.empty();
    }
  }

  /** Carries derivatives back over a step. */
  interface Reverser {
    /**
     * Reverses a step from x on the increment dw.
     *
     * @param bar the derivative by the step's end; it becomes that by its start
     * @param varianceBar that by the variance per year at the start
     * @param coefficientBars to add to, all but the growth's
     * @param dwBar to write the derivative by the increment in; empty if that is not needed
     */
    void retreat(
        double t,
        double h,
        double[] x,
        double[] dw,
        double[] bar,
        double[] varianceBar,
        double[][] coefficientBars,
        double[] dwBar,
        int n);
  }
}
