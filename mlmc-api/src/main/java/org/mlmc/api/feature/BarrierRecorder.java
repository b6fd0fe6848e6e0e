package org.mlmc.api.feature;

import java.util.stream.Stream;
import org.mlmc.api.feature.internal.ReversibleFeature;
import org.mlmc.api.numerics.Rows;

/**
 * Records the derivatives of the chance of staying clear of barriers that are watched all the time.
 * That is a product over the pieces, so its logarithm's derivatives add up.
 */
record BarrierRecorder(int asset, double maturity, Chance chance)
    implements ReversibleFeature.Recorder {
  /** One piece's chance. */
  interface Chance {
    /**
     * Writes the derivatives of its logarithm by both ends and by the piece's whole variance; false
     * if all are 0.
     */
    boolean slopes(double from, double to, double variance, double[] out);
  }

  @Override
  public void record(Step step, boolean isToday, ReversibleFeature.Tape tape) {
    if (isToday || step.endTime() > maturity) {
      return;
    }
    int n = step.size();
    Bridge bridge = step.bridge(asset);
    PieceSlopes slopes = new PieceSlopes(tape.row(), tape.row(), tape.row());
    slopes.aim(bridge);
    Stream.of(slopes.byStart, slopes.byEnd, slopes.byVariance).forEach(row -> Rows.fill(0, row, n));
    double[] own = new double[3];
    double[] variance = bridge.variance();
    double[] from = bridge.start();
    double share = 0;
    for (int piece = 0; piece < bridge.pieces(); piece++) {
      double[] to = bridge.end(piece);
      double length = bridge.length(piece);
      double next = share + length / (step.endTime() - step.startTime());
      for (int i = 0; i < n; i++) {
        if (chance.slopes(from[i], to[i], variance[i] * length, own)) {
          slopes.add(i, share, from[i], own[0]);
          slopes.add(i, next, to[i], own[1]);
          slopes.byVariance[i] += length * own[2];
        }
      }
      from = to;
      share = next;
    }
    double[] weight = tape.row();
    tape.onReturn(
        seeds -> {
          Rows.multiply(seeds.output(0), seeds.outputBar(0), weight, n);
          Rows.addProduct(weight, slopes.byStart, seeds.start(asset), n);
          Rows.addProduct(weight, slopes.byEnd, seeds.end(asset), n);
          Rows.addProduct(weight, slopes.byVariance, seeds.variance(asset), n);
        });
  }
}
