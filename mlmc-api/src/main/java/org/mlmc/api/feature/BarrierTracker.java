package org.mlmc.api.feature;

import org.mlmc.api.numerics.Rows;

/**
 * Tracks the chance of staying clear of barriers in output 0 and, if asked, the value of 1 paid at
 * the hit in output 1.
 */
abstract class BarrierTracker implements Tracker {
  private final int asset;
  private final Watch.Cursor cursor;
  private final boolean valuesHit;
  private final double[] aliveBefore;
  private final double[] discountBefore;

  BarrierTracker(int asset, Watch watch, boolean valuesHit, int capacity) {
    this.asset = asset;
    this.valuesHit = valuesHit;
    cursor = watch.cursor();
    aliveBefore = new double[capacity];
    discountBefore = new double[capacity];
  }

  /** Ends the paths whose values are at or beyond a barrier. */
  abstract void lookAt(double[] values, boolean isLogarithmic, double[] alive, int n);

  /**
   * Multiplies by the chance of no crossing, with barriers moved out by so much per unit of
   * volatility.
   */
  abstract void cross(Step step, double move, double[] alive);

  @Override
  public final void start(Step today, double[][] out) {
    int n = today.size();
    Rows.fill(1, out[0], n);
    if (cursor.restart()) {
      lookAt(today.price(asset), false, out[0], n);
    }
    if (valuesHit) {
      Rows.affine(-1, out[0], 1, out[1], n);
      Rows.copy(out[0], aliveBefore, n);
      Rows.copy(today.discount(), discountBefore, n);
    }
  }

  @Override
  public final void advance(Step step, double[][] out) {
    int n = step.size();
    double look = cursor.advance(step);
    if (look >= 0) {
      cross(step, look, out[0]);
      if (valuesHit) {
        Rows.combine(0.5, discountBefore, 0.5, step.discount(), discountBefore, n);
        payHits(discountBefore, out, n);
      }
    }
    if (look == Watch.END || (look >= 0 && step.endsInDividend())) {
      boolean isLogarithmic = step.bridge(asset).isLogarithmic();
      lookAt(isLogarithmic ? step.logPrice(asset) : step.price(asset), isLogarithmic, out[0], n);
      if (valuesHit) {
        payHits(step.discount(), out, n);
      }
    }
    if (valuesHit) {
      Rows.copy(step.discount(), discountBefore, n);
    }
  }

  private void payHits(double[] discount, double[][] out, int n) {
    Rows.add(-1, out[0], aliveBefore, n);
    Rows.addProduct(aliveBefore, discount, out[1], n);
    Rows.copy(out[0], aliveBefore, n);
  }
}
