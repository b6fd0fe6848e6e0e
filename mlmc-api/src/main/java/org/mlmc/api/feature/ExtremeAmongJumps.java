package org.mlmc.api.feature;

import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;

/** Tracks an {@link Extreme} through the pieces between jumps. */
record ExtremeAmongJumps(Extreme extreme) implements Tracker {
  @Override
  public void start(Step today, double[][] out) {
    Rows.copy(today.price(extreme.asset()), out[0], today.size());
  }

  @Override
  public void advance(Step step, double[][] out) {
    if (step.endTime() > extreme.watch().maturity()) {
      return;
    }
    Step.Conditioned.JumpTimes path = ((Step.Conditioned) step).jumpTimes();
    Bridge bridge = step.bridge(extreme.asset());
    double sign = extreme.side().sign();
    double h = step.endTime() - step.startTime();
    double[] variance = bridge.variance();
    double[] uniforms = bridge.uniforms(0);
    double[] after = step.logPrice(extreme.asset());
    for (int i = 0; i < step.size(); i++) {
      double highest = sign * after[i];
      double before = 0;
      for (int piece = 0, pieces = path.cut(i, 1); piece < pieces; piece++) {
        double move = path.to(piece) - path.from(piece);
        double spread = variance[i] * h * (path.share(piece) - before);
        double reach =
            Math.sqrt(
                move * move
                    - 2 * spread * Elementary.log(piece == 0 ? uniforms[i] : path.uniform()));
        highest = Math.max(highest, 0.5 * (sign * (path.from(piece) + path.to(piece)) + reach));
        before = path.share(piece);
      }
      out[0][i] = sign * Math.max(sign * out[0][i], sign * Elementary.exp(sign * highest));
    }
  }
}
