package org.mlmc.models.contract;

import org.mlmc.api.feature.Side;
import org.mlmc.api.numerics.Rows;

/** Whether an option gains from a high price or from a low one. */
public enum Right {
  /** The right to buy. */
  CALL,
  /** The right to sell. */
  PUT;

  double sign() {
    return this == CALL ? 1 : -1;
  }

  /** The side of the strike on which the option pays. */
  Side side() {
    return this == CALL ? Side.ABOVE : Side.BELOW;
  }

  /** Writes what exercise pays. */
  void pay(double[] price, double strike, double[] out, int n) {
    Rows.positivePart(sign(), price, -sign() * strike, out, n);
  }

  /** Writes what exercise pays, against a strike that differs from path to path. */
  void pay(double[] price, double[] strike, double[] out, int n) {
    Rows.combine(1, price, -1, strike, out, n);
    pay(out, 0, out, n);
  }

  /**
   * Whether exercise can never pay, given that what is bought or sold is at least {@code floor}.
   */
  boolean isWorthless(double strike, double floor) {
    return this == PUT && strike <= floor;
  }
}
