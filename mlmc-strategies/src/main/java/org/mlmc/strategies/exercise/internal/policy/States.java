package org.mlmc.strategies.exercise.internal.policy;

import java.util.List;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.Process;

/** Blocks of a model's states, as {@code x[component][path]}. */
public final class States {
  private States() {}

  static double[][] block(Process process) {
    return new double[process.initialState().length][Valuer.BLOCK];
  }

  /** A block of paths that are all in today's state. */
  public static double[][] today(Process process) {
    double[] initial = process.initialState();
    double[][] x = block(process);
    for (int c = 0; c < x.length; c++) {
      Rows.fill(initial[c], x[c], Valuer.BLOCK);
    }
    return x;
  }

  /** Starts paths between today's state and the bumped ones, so that one fit serves them all. */
  static void scatter(List<double[]> starts, RandomStream random, double[][] x) {
    double[] today = starts.get(0);
    for (int i = 0; i < Valuer.BLOCK; i++) {
      double[] other = starts.get((int) (random.nextUniform() * starts.size()));
      double share = random.nextUniform();
      for (int c = 0; c < x.length; c++) {
        x[c][i] = today[c] + share * (other[c] - today[c]);
      }
    }
  }

  static void copy(double[][] from, double[][] to, int n) {
    for (int c = 0; c < from.length; c++) {
      Rows.copy(from[c], to[c], n);
    }
  }
}
