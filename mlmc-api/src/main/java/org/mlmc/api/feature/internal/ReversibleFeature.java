package org.mlmc.api.feature.internal;

import java.util.function.Consumer;
import org.mlmc.api.feature.Step;
import org.mlmc.api.numerics.Rows;

/** A feature of log prices that can pass the derivative by its outputs back to the path. */
public interface ReversibleFeature {
  /** Whether its outputs are continuous in the path, which may or may not drop at dividends. */
  default boolean isReversible(boolean hasDividends) {
    return true;
  }

  /** A new recorder, for one thread. */
  Recorder recorder(int capacity);

  /** Follows a block of paths as a tracker does. */
  interface Recorder {
    /** Notes today, which starts a block and has no bridge, or a step. */
    void record(Step step, boolean isToday, Tape tape);
  }

  /** Where a recorder leaves what it needs on the way back. */
  interface Tape {
    /** A row that lasts until the next block. */
    double[] row();

    /** Adds what is to be done at this step on the way back. */
    void onReturn(Consumer<Seeds> action);

    default double[] kept(double[] values, int n) {
      double[] row = row();
      Rows.copy(values, row, n);
      return row;
    }
  }

  /** The feature's outputs, and the derivatives of the contract's value, to which it adds. */
  interface Seeds {
    double[] output(int k);

    double[] outputBar(int k);

    /** By the log price at the step's end, after any dividend. */
    double[] node(int asset);

    /** The same before any dividend. */
    double[] end(int asset);

    /** By the log price at the step's start. */
    double[] start(int asset);

    /** By the bridge's variance per year. */
    double[] variance(int asset);

    /** By the price's growth per year, where that enters through the bridge's drift. */
    double[] growth(int asset);

    /** By {@link ConditionedStep#residualShock}. */
    double[] residualShock();

    /** By {@link ConditionedStep#residualVariance}. */
    double[] residualVariance();
  }
}
