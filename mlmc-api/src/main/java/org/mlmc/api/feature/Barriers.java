package org.mlmc.api.feature;

import java.util.stream.Stream;
import org.mlmc.api.feature.ExtremeRecorder.PieceSlopes;
import org.mlmc.api.numerics.Rows;

/**
 * What one barrier and two have in common: following the chance of staying clear, and recording its
 * derivatives.
 */
final class Barriers {
  private Barriers() {}

  /**
   * Tracks the chance of staying clear of barriers in output 0 and, if asked, the value of 1 paid
   * at the hit in output 1.
   */
  abstract static class BarrierTracker implements Tracker {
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

  /**
   * Records the derivatives of the chance of staying clear of barriers that are watched all the
   * time. That is a product over the pieces, so its logarithm's derivatives add up.
   */
  static final class BarrierRecorder implements Feature.Reversible.Recorder {
    private final int asset;
    private final double maturity;
    private final int output;
    private final Chance chance;
    private final double[][] own;

    /** The recorder of a chance that is one of its feature's outputs. */
    BarrierRecorder(int asset, double maturity, int output, int capacity, Chance chance) {
      this.output = output;
      this.asset = asset;
      this.maturity = maturity;
      this.chance = chance;
      own = new double[4][capacity];
    }

    /** One piece's chance. */
    interface Chance {
      /**
       * Writes the derivatives of its logarithm by both ends and by the variance per year, in three
       * rows. A fourth is room.
       */
      void slopes(
          boolean isLogarithmic,
          double[] from,
          double[] to,
          double[] variance,
          double length,
          double[][] out,
          int n);
    }

    @Override
    public void record(Step step, boolean isToday, Feature.Reversible.Tape tape) {
      if (isToday || step.endTime() > maturity) {
        return;
      }
      int n = step.size();
      Bridge bridge = step.bridge(asset);
      PieceSlopes slopes = new PieceSlopes(tape.row(), tape.row(), tape.row());
      if (bridge.pieces() == 1) {
        chance.slopes(
            bridge.isLogarithmic(),
            bridge.start(),
            bridge.end(0),
            bridge.variance(),
            bridge.length(0),
            new double[][] {slopes.byStart, slopes.byEnd, slopes.byVariance, own[0]},
            n);
      } else {
        sumPieces(bridge, step.endTime() - step.startTime(), slopes, n);
      }
      double[] weight = own[0];
      tape.onReturn(
          seeds -> {
            Rows.multiply(seeds.output(output), seeds.outputBar(output), weight, n);
            Rows.addProduct(weight, slopes.byStart, seeds.start(asset), n);
            Rows.addProduct(weight, slopes.byEnd, seeds.end(asset), n);
            Rows.addProduct(weight, slopes.byVariance, seeds.variance(asset), n);
          });
    }

    private void sumPieces(Bridge bridge, double length, PieceSlopes slopes, int n) {
      slopes.aim(bridge);
      Stream.of(slopes.byStart, slopes.byEnd, slopes.byVariance)
          .forEach(row -> Rows.fill(0, row, n));
      double[] from = bridge.start();
      double share = 0;
      for (int piece = 0; piece < bridge.pieces(); piece++) {
        double[] to = bridge.end(piece);
        double next = piece + 1 == bridge.pieces() ? 1 : share + bridge.length(piece) / length;
        chance.slopes(
            bridge.isLogarithmic(), from, to, bridge.variance(), bridge.length(piece), own, n);
        slopes.add(share, from, own[0], n);
        slopes.add(next, to, own[1], n);
        Rows.add(1, own[2], slopes.byVariance, n);
        from = to;
        share = next;
      }
    }
  }
}
