package org.mlmc.core.internal.layout;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.process.Process;

/**
 * Over how small a move today's price may bend. Whatever a contract looks at soon, near the spot,
 * bends it within the move that the price can make by then, however late the contract ends.
 */
public final class Bends {
  /** With too many times, each horizon is at most this share of the next, or a power of it. */
  private static final double HORIZON_RATIO = 2.0 / 3;

  /** A level further than so many deviations from the spot decides nothing at its first look. */
  private static final double IN_REACH = 4;

  /** Each horizon costs pilots. */
  private static final int MOST_HORIZONS = 12;

  private final ModelProbe probe;
  private final double firstDate;
  private final double[] moves;
  private final NavigableSet<Double> decided = new TreeSet<>();
  private final double maturity;
  private double time;

  /** Those of a layout's first contract. */
  public Bends(Process model, Layout layout, ModelProbe probe) {
    this.probe = probe;
    firstDate = layout.firstDate();
    maturity = layout.maturity();
    time = maturity;
    moves = IntStream.range(0, model.assets()).mapToDouble(probe::spread).toArray();
    for (Feature feature :
        new Declarations(model, layout.contracts.subList(0, 1), Conditioner.NONE).ownFeatures()) {
      for (int asset = 0; asset < moves.length; asset++) {
        for (Feature.Look look : feature.looks(asset)) {
          note(look, asset, model.spot(asset));
        }
      }
    }
  }

  /**
   * The least move of an asset's log spot.
   *
   * @param narrowing the share of its usual spread within which a compared quantity has an edge
   */
  public double move(int asset, double narrowing) {
    return Math.min(
        moves[asset], Math.max(narrowing * probe.spread(asset), probe.spread(asset, firstDate)));
  }

  /** The same for the time. */
  public double time(double narrowing) {
    return Math.min(time, Math.max(narrowing * narrowing * maturity, firstDate));
  }

  /** See {@link Problem#horizons}. */
  public List<Double> horizons() {
    for (double ratio = Math.nextDown(1.0); ; ratio *= HORIZON_RATIO) {
      Deque<Double> kept = new ArrayDeque<>();
      for (Double next = decided.floor(ratio * maturity);
          next != null;
          next = decided.floor(ratio * next)) {
        kept.push(next);
      }
      if (kept.size() <= MOST_HORIZONS) {
        return List.copyOf(kept);
      }
    }
  }

  private void note(Feature.Look look, int asset, double spot) {
    if (look.time() > 0) {
      double spread = probe.spread(asset, look.time());
      double move =
          Double.isNaN(look.level())
              ? spread
              : Math.max(spread, Math.abs(Math.log(look.level() / spot)));
      if (move > 0) {
        moves[asset] = Math.min(moves[asset], move);
        time = Math.min(time, look.time() * (move / spread) * (move / spread));
      }
      if (move <= IN_REACH * spread) {
        decided.add(look.time());
      }
    }
  }
}
