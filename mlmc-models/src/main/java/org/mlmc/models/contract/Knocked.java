package org.mlmc.models.contract;

import java.util.List;
import org.mlmc.api.feature.Features;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Control;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.Process;

/**
 * A European option that dies, or comes alive, when the price leaves a band.
 *
 * @param rebate what a knock-out pays at the hit, or a knock-in at maturity if there was none
 */
record Knocked(European option, Band band, boolean isOut, double rebate) {
  static final Parameter<Double> REBATE =
      Parameter.of(
              "rebate",
              Types.number().atLeast(0),
              "Paid by a knock-out at the hit, and by a knock-in at maturity if there was none.")
          .withDefault(0);

  Payoff payoff(Paths paths) {
    if (band.isTouched(paths.spot(0))) {
      double[] now = paths.payment(0);
      return isOut ? n -> Rows.fill(rebate, now, n) : option.payoff(paths);
    }
    if (rebate == 0
        && (option.right().isWorthless(option.strike(), 0) || (isOut && paysOnlyBeyondBand()))) {
      return Keys.NOTHING;
    }
    boolean paysAtHit = isOut && rebate > 0;
    double[][] watched = paths.observeAll(band.survival(paysAtHit));
    double[] last = paths.observe(Features.price(0, option.maturity()));
    double[] cash = paths.payment(option.maturity());
    double[] other = paysAtHit ? paths.payment(0) : paths.buffer();
    return n -> {
      option.right().pay(last, option.strike(), cash, n);
      if (isOut) {
        Rows.multiply(watched[0], cash, cash, n);
      } else {
        Rows.affine(-1, watched[0], 1, other, n);
        Rows.multiply(other, cash, cash, n);
        Rows.add(rebate, watched[0], cash, n);
      }
      if (paysAtHit) {
        Rows.scale(rebate, watched[1], other, n);
      }
    };
  }

  /** The vanilla option, unless this contract is that option in all but name. */
  List<Control> controls(Process process) {
    if (band.isTouched(process.spot(0)) || paysOnlyBeyondBand()) {
      return List.of();
    }
    return option.closedForm(process).stream()
        .mapToObj(price -> new Control("vanilla", option, price))
        .toList();
  }

  private boolean paysOnlyBeyondBand() {
    boolean isBeyond =
        option.right() == Right.CALL
            ? option.strike() >= band.upper()
            : band.lower() > 0 && option.strike() <= band.lower();
    return isBeyond && band.looksAt(option.maturity());
  }
}
