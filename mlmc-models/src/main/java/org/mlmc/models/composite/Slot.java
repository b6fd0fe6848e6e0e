package org.mlmc.models.composite;

import java.util.Arrays;
import java.util.function.Consumer;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.Process;

/**
 * Where one asset's model lies within the state and the factors of a {@link MultiAsset}.
 *
 * @param components the place of each of its components, its price first
 * @param mixing by its own factor, the weight of each of the whole's
 * @param converts whether the model holds a log price where the whole holds prices
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Slot(Process process, int[] components, double[][] mixing, boolean converts) {
  double[][] rows(double[][] all) {
    double[][] rows = new double[components.length][];
    Arrays.setAll(rows, c -> all[components[c]]);
    return rows;
  }

  /** Lets the model change its part of the state, in its own coordinates. */
  void change(double[][] x, int n, Consumer<double[][]> action) {
    double[][] own = rows(x);
    if (converts) {
      Elementary.log(own[0], own[0], n);
    }
    action.accept(own);
    if (converts) {
      Elementary.exp(own[0], own[0], n);
    }
  }

  /** By Ito's formula, a price has the drift S (a + |b|^2 / 2) where its logarithm has a. */
  void drift(double t, double[][] x, double[][] all, int n) {
    double[][] own = read(x, n);
    double[][] out = rows(all);
    process.drift(t, own, out, n);
    if (converts) {
      double[][] field = new double[own.length][n];
      for (int factor = 0; factor < mixing.length; factor++) {
        process.diffusion(t, own, factor, field, n);
        Rows.multiply(field[0], field[0], field[0], n);
        Rows.add(0.5, field[0], out[0], n);
      }
      Rows.multiply(x[components[0]], out[0], out[0], n);
    }
  }

  void diffusion(double t, double[][] x, int factor, double[][] all, int n) {
    double[][] out = rows(all);
    Arrays.stream(out).forEach(row -> Rows.fill(0, row, n));
    boolean isFirst = true;
    for (int k = 0; k < mixing.length; k++) {
      if (mixing[k][factor] != 0) {
        double[][] field = isFirst ? out : new double[out.length][n];
        process.diffusion(t, read(x, n), k, field, n);
        for (int c = 0; c < out.length; c++) {
          Rows.combine(isFirst ? 0 : 1, out[c], mixing[k][factor], field[c], out[c], n);
        }
        isFirst = false;
      }
    }
    if (converts) {
      Rows.multiply(x[components[0]], out[0], out[0], n);
    }
  }

  /** Writes the increments of the model's own factors. */
  void mix(double[][] dw, double[][] own, int n) {
    for (int k = 0; k < mixing.length; k++) {
      Rows.fill(0, own[k], n);
      for (int factor = 0; factor < mixing[k].length; factor++) {
        if (mixing[k][factor] != 0) {
          Rows.add(mixing[k][factor], dw[factor], own[k], n);
        }
      }
    }
  }

  /** Its part of a state, in its own coordinates. */
  double[][] read(double[][] x, int n) {
    double[][] own = rows(x);
    if (converts) {
      own[0] = new double[n];
      Elementary.log(x[components[0]], own[0], n);
    }
    return own;
  }
}
