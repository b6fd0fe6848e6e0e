package org.mlmc.validation.reference;

import java.util.Arrays;
import org.mlmc.validation.reference.Contract.Kind;

/**
 * A contract's payoff and events on a row of prices.
 *
 * <p>Kinks and jumps are averaged over their cell, so that the error stays a regular multiple of
 * the squared spacing wherever they fall. See Pooley, Vetzal and Forsyth, "Convergence remedies for
 * non-smooth payoffs in option pricing".
 */
final class SpotGrid {
  /** A value this near to the exercise value, as a share of the strike, is equal to it. */
  private static final double ROUNDING = 1e-12;

  final double[] prices;

  /** The nodes from low to high take part; a continuous barrier is one of those two. */
  final int low;

  final int high;

  /** The node of a continuous barrier, or −1. */
  final int barrierNode;

  private final Contract contract;

  SpotGrid(double[] prices, Contract contract, int anchor) {
    this.prices = prices;
    this.contract = contract;
    boolean continuous = contract.hasContinuousBarrier();
    barrierNode = continuous ? anchor : -1;
    low = continuous && !contract.barrier().up() ? anchor : 0;
    high = continuous && contract.barrier().up() ? anchor : prices.length - 1;
  }

  /** φ (S − K) at each node. */
  double[] intrinsic() {
    return Arrays.stream(prices).map(contract::intrinsic).toArray();
  }

  /** The values the instant before the last period ends. */
  double[] payoff(Period last) {
    double[] values = new double[prices.length];
    for (int i = 0; i < values.length; i++) {
      double price = Math.max(0, prices[i] - last.dividend());
      if (contract.kind() == Kind.DIGITAL) {
        double above = shareAbove(i, contract.strike() + last.dividend());
        values[i] =
            (contract.cash() + contract.shares() * price)
                * (contract.sign() > 0 ? above : 1 - above);
      } else {
        values[i] = contract.cash() + positivePart(contract.intrinsic(price), halfCell(i));
      }
    }
    if (contract.hasBarrier() && (last.endsOnDate() || (low > 0 && last.dividend() > 0))) {
      knockOut(values, last.dividend());
    }
    finishEvent(values, last);
    return values;
  }

  /** Takes the values back across the end of an earlier period. A date sees the lower price. */
  void cross(double[] values, Period period) {
    if (period.dividend() > 0) {
      payDividend(values, period.dividend());
    }
    if (period.endsOnDate() && contract.hasBarrier()) {
      knockOut(values, period.dividend());
    } else if (period.endsOnDate() && contract.kind() == Kind.BERMUDAN) {
      exercise(values, period.dividend());
    }
    finishEvent(values, period);
  }

  private void finishEvent(double[] values, Period period) {
    if (contract.kind() == Kind.AMERICAN && period.dividend() > 0 && contract.sign() > 0) {
      exercise(values, 0);
    }
    if (barrierNode >= 0) {
      boolean up = contract.barrier().up();
      Arrays.fill(values, up ? high : 0, up ? values.length : low + 1, contract.barrier().rebate());
    }
  }

  /** V(S) becomes V(max(S − D, 0)). */
  private void payDividend(double[] values, double amount) {
    double[] after = values.clone();
    // Below a barrier or zero the value is constant; below any other end it is linear.
    boolean floored = low > 0 || prices[0] == 0;
    double slope = (after[low + 1] - after[low]) / (prices[low + 1] - prices[low]);
    for (int i = low; i <= high; i++) {
      double price = prices[i] - amount;
      double gap = price - prices[low];
      values[i] =
          gap > 0
              ? new Stencil(prices, price, low, high).value(after)
              : after[low] + (floored ? 0 : slope * gap);
      if (floored) {
        values[i] += slope * (positivePart(gap, halfCell(i)) - Math.max(gap, 0));
      }
    }
  }

  private void knockOut(double[] values, double dividend) {
    Contract.Barrier barrier = contract.barrier();
    for (int i = 0; i < values.length; i++) {
      double above = shareAbove(i, barrier.level() + dividend);
      double out = barrier.up() ? above : 1 - above;
      values[i] = (1 - out) * values[i] + out * barrier.rebate();
    }
  }

  private void exercise(double[] values, double dividend) {
    int last = values.length - 1;
    double[] gain = new double[values.length];
    Arrays.setAll(gain, i -> contract.intrinsic(Math.max(0, prices[i] - dividend)) - values[i]);
    for (int i = 0; i <= last; i++) {
      double spread = i == 0 || i == last ? 0 : Math.abs(gain[i + 1] - gain[i - 1]) / 4;
      values[i] += positivePart(gain[i], spread);
    }
  }

  private double halfCell(int i) {
    return i == 0 || i == prices.length - 1 ? 0 : (prices[i + 1] - prices[i - 1]) / 4;
  }

  /** The mean of max(y, 0) for y within a spread of x. */
  private static double positivePart(double x, double spread) {
    return Math.abs(x) >= spread ? Math.max(x, 0) : (x + spread) * (x + spread) / (4 * spread);
  }

  /** The share of the area of a node's hat function that lies above a price. */
  private double shareAbove(int i, double price) {
    double left = prices[Math.max(i - 1, 0)];
    double right = prices[Math.min(i + 1, prices.length - 1)];
    if (price <= left || price >= right) {
      return price <= left ? 1 : 0;
    }
    return price < prices[i]
        ? 1 - (price - left) * (price - left) / ((prices[i] - left) * (right - left))
        : (right - price) * (right - price) / ((right - prices[i]) * (right - left));
  }

  /** A stencil at the spot that crosses neither a barrier nor the boundary of exercise. */
  Stencil stencil(double[] values, double spot) {
    if (contract.kind() != Kind.AMERICAN) {
      return new Stencil(prices, spot, low, high);
    }
    int from = Stencil.cell(prices, spot);
    int to = from + 1;
    while (from > low && !isExercised(values[from], prices[from])) {
      from--;
    }
    while (to < high && !isExercised(values[to], prices[to])) {
      to++;
    }
    return new Stencil(prices, spot, from, to);
  }

  /** Whether the holder, to whom the option has this value today, exercises it. */
  boolean isExercised(double value, double price) {
    double intrinsic = contract.intrinsic(price);
    return contract.isExercisableToday()
        && intrinsic > 0
        && value <= intrinsic + ROUNDING * contract.strike();
  }
}
