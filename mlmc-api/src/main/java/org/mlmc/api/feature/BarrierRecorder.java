package org.mlmc.api.feature;

import java.util.stream.Stream;
import org.mlmc.api.numerics.Rows;

/**
 * Records the derivatives of the chance of staying clear of barriers that are watched all the time.
 * That is a product over the pieces, so its logarithm's derivatives add up.
 */
final class BarrierRecorder implements Feature.Reversible.Recorder {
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
        double[] from, double[] to, double[] variance, double length, double[][] out, int n);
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
    Stream.of(slopes.byStart, slopes.byEnd, slopes.byVariance).forEach(row -> Rows.fill(0, row, n));
    double[] from = bridge.start();
    double share = 0;
    for (int piece = 0; piece < bridge.pieces(); piece++) {
      double[] to = bridge.end(piece);
      double next = piece + 1 == bridge.pieces() ? 1 : share + bridge.length(piece) / length;
      chance.slopes(from, to, bridge.variance(), bridge.length(piece), own, n);
      slopes.add(share, from, own[0], n);
      slopes.add(next, to, own[1], n);
      Rows.add(1, own[2], slopes.byVariance, n);
      from = to;
      share = next;
    }
  }
}
