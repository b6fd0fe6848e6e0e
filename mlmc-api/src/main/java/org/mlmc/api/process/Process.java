package org.mlmc.api.process;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mlmc.api.Capable;
import org.mlmc.api.parameter.InvalidJobException;

/**
 * A model under the pricing measure: dX = drift(t, X) dt + sum over j of diffusion_j(t, X) dW_j,
 * with independent Brownian motions W_j, the factors.
 *
 * <p>Methods work on a block of paths: {@code x[c][i]} is component c of path i, for i below {@code
 * n}. The first {@link #assets} components are the prices that options see. A process is immutable
 * and is shared between threads.
 *
 * <p>It may also implement {@link DiffusionDerivative}, {@link Flows}, {@link Jumps}, {@link
 * Dividends}, {@link PathDiscount} and {@code ExactTransition}, and offer {@link #capability
 * capabilities}. {@code Model.of} makes all this of its equations.
 */
@SuppressWarnings("JavaLangClash") // The field's own word.
public interface Process extends Capable {
  /** The state today. */
  double[] initialState();

  /** Writes the drift of every component, on a step that starts at time t. */
  void drift(double t, double[][] x, double[][] out, int n);

  /** Writes the coefficient of one factor in every component, on a step that starts at time t. */
  void diffusion(double t, double[][] x, int factor, double[][] out, int n);

  /**
   * The value today of 1 paid at time t. For theta, t may be slightly negative. With {@link
   * PathDiscount}, this is only the part that is the same on all paths.
   */
  double discount(double t);

  /** The number of Brownian motions. */
  default int factors() {
    return 1;
  }

  /** The number of prices at the front of the state. */
  default int assets() {
    return 1;
  }

  /** Whether the state holds the logarithms of the prices. */
  default boolean isLogarithmic() {
    return false;
  }

  /** An asset's price today. */
  default double spot(int asset) {
    double value = initialState()[asset];
    return isLogarithmic() ? Math.exp(value) : value;
  }

  /** Whether it is known that no price can ever be zero. */
  default boolean staysPositive() {
    return false;
  }

  /** The times at which a coefficient changes abruptly. Every grid holds them. */
  default List<Double> breakTimes() {
    return List.of();
  }

  /** Puts a state that a step has carried out of its domain back, as by absorption at zero. */
  default void constrain(double[][] x, int n) {}

  /** Whether the factors' vector fields commute, so that Milstein's scheme needs no Levy areas. */
  default boolean hasCommutativeNoise() {
    return factors() == 1;
  }

  /**
   * Names of schemes, best first. A job that names none gets the first that fits, but passes over
   * one that takes uniform numbers if the next has as high a weak order on the job's option.
   */
  default List<String> preferredSchemes() {
    return List.of("exact", "milstein", "giles-szpruch", "euler");
  }

  /**
   * The highest weak order that a scheme which is not exact has up to a maturity. It is 1/2 if
   * paths reach a boundary that absorbs them, since such a scheme misses the hits between its
   * steps.
   */
  default double weakOrderLimit(double maturity) {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * The longest step on which an explicit scheme is stable. No grid has a longer one, unless the
   * scheme copes.
   */
  default double longestStep() {
    return Double.POSITIVE_INFINITY;
  }

  /** The value today of an asset delivered at time t, if known. It gives a control variate. */
  default OptionalDouble prepaidForward(int asset, double t) {
    return OptionalDouble.empty();
  }

  /**
   * This model with one risk factor moved, for Greeks; empty if it has no such factor.
   *
   * <p>A process that a factory makes need not implement this if its parameters are named {@code
   * spot}, {@code volatility} and {@code rate}: it is then made again with those moved. One from
   * another package than its factory's is made again in any case.
   *
   * @param asset whose spot or volatility moves; 0 for the rate
   * @param amount what to add, in the factor's own unit
   * @throws InvalidJobException if that leaves the factor's range
   */
  default Optional<Process> shifted(RiskFactor factor, int asset, double amount) {
    return Optional.empty();
  }
}
