package org.mlmc.api.scheme;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.Process;

/**
 * How the steps of a process under a scheme are differentiated in reverse. A model that is made of
 * its equations has one. Write one by hand only where that is clearly faster.
 *
 * @param parts those of the state, which move each other through their Brownian motions alone
 */
public record Reversal(List<Part> parts) {
  /** That of a process which is one part. */
  public static Reversal of(Process process, Steps steps) {
    double[][] identity = new double[process.factors()][process.factors()];
    IntStream.range(0, identity.length).forEach(k -> identity[k][k] = 1);
    return new Reversal(
        List.of(
            new Part(
                steps, IntStream.range(0, process.initialState().length).toArray(), identity)));
  }

  /**
   * The steps of a log price to which every scheme adds a growth, and nothing else that the
   * market's numbers move. They reach no more than that.
   */
  public static Steps ofGrowth(DoubleUnaryOperator growth) {
    return new Steps() {
      @Override
      public double[] coefficients(double t) {
        return new double[] {growth.applyAsDouble(t)};
      }

      @Override
      public boolean isComplete() {
        return false;
      }

      @Override
      public Reverser reverser(int capacity) {
        return (t, h, x, dw, bars, n) -> {
          Rows.add(h, bars.state()[0], bars.coefficients()[0], n);
          for (double[] driftBar : bars.drifts()) {
            Rows.add(1, driftBar, bars.coefficients()[0], n);
          }
        };
      }
    };
  }

  /** The {@link Steps} that a process offers as a capability, which hold under every scheme. */
  public static Optional<Reversal> underAnyScheme(Process process) {
    return process.capability(Steps.class).map(steps -> of(process, steps));
  }

  /** The first of its parts' {@link Steps#objection}s. */
  public Optional<String> objection(double maturity) {
    return parts.stream().flatMap(part -> part.steps().objection(maturity).stream()).findFirst();
  }

  /**
   * One part.
   *
   * @param steps how it moves
   * @param components the place of each of its components in the whole state, its prices first
   * @param mixing by its own factor, the weight of each of the whole's
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Part(Steps steps, int[] components, double[][] mixing) {}

  /** The steps of one part. */
  public interface Steps {
    /** The numbers that a step after a time depends on. They change only at break times. */
    double[] coefficients(double t);

    /** A new reverser, for one thread. */
    Reverser reverser(int capacity);

    /**
     * False if it reaches only the first price today, and the coefficients of its growth. Its
     * reverser then gets no state and no increments.
     */
    default boolean isComplete() {
      return true;
    }

    /** Why a path's derivative cannot be trusted up to a maturity, if it cannot. */
    default Optional<String> objection(double maturity) {
      return Optional.empty();
    }

    /** The component x for which exp(-x) is the path's own discount factor. */
    default OptionalInt discounting() {
      return OptionalInt.empty();
    }
  }

  /** Carries derivatives back over a step. */
  @FunctionalInterface
  public interface Reverser {
    /** Reverses the step from x at time t, of length h, on the part's own increments. */
    void retreat(double t, double h, double[][] x, double[][] dw, Bars bars, int n);
  }

  /**
   * The derivatives of a path's value. An array without rows is not needed at this step.
   *
   * @param state by the step's end; they become those by its start
   * @param drifts by each price's drift at the start
   * @param variances by each price's variance per year there
   * @param coefficients to add to
   * @param increments to write
   */
  @SuppressWarnings("ArrayRecordComponent") // Buffers, and never compared.
  public record Bars(
      double[][] state,
      double[][] drifts,
      double[][] variances,
      double[][] coefficients,
      double[][] increments) {}
}
