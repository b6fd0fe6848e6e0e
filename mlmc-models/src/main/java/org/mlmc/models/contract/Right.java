package org.mlmc.models.contract;

import java.util.OptionalDouble;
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

  /**
   * Replaces a path's feature by what exercise pays: it against a fixed strike, or else the last
   * price against it.
   */
  void payOn(double[] feature, OptionalDouble strike, double[] last, int n) {
    if (strike.isEmpty()) {
      Rows.combine(1, last, -1, feature, feature, n);
    }
    pay(feature, strike.orElse(0), feature, n);
  }

  /**
   * Whether exercise can never pay, given that what is bought or sold is at least {@code floor}.
   */
  boolean isWorthless(double strike, double floor) {
    return this == PUT && strike <= floor;
  }
}
