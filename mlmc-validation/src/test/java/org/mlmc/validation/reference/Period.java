package org.mlmc.validation.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/**
 * A span between two events, over which all coefficients are constant.
 *
 * @param dividend the cash paid at its end
 * @param endsOnDate whether its end is one of the contract's dates
 */
record Period(double start, double end, double dividend, boolean endsOnDate) {
  /** Times nearer than this, in years, differ only by rounding. */
  private static final double SAME_TIME = 1e-10;

  /** The periods from today to maturity. */
  static List<Period> of(Market market, Contract contract) {
    TreeSet<Double> dates = new TreeSet<>(contract.dates());
    TreeSet<Double> times = new TreeSet<>(dates);
    times.add(contract.maturity());
    times.addAll(market.rate().times());
    times.addAll(market.dividendYield().times());
    times.addAll(market.volatility().times());
    market.dividends().forEach(dividend -> times.add(dividend.time()));
    List<Period> periods = new ArrayList<>();
    double start = 0;
    for (double end : times.headSet(contract.maturity() + SAME_TIME)) {
      if (end - start > SAME_TIME) {
        double paid =
            market.dividends().stream()
                .filter(dividend -> Math.abs(dividend.time() - end) <= SAME_TIME)
                .mapToDouble(Market.Dividend::amount)
                .sum();
        periods.add(
            new Period(
                start, end, paid, !dates.subSet(end - SAME_TIME, end + SAME_TIME).isEmpty()));
        start = end;
      }
    }
    return periods;
  }

  double length() {
    return end - start;
  }

  double middle() {
    return (start + end) / 2;
  }

  /**
   * Its share of the steps that one period up to maturity would take. It goes as the root of its
   * length, since each event leaves a new kink; the first takes half at least, for the Greeks.
   */
  int steps(int whole, int least, double maturity) {
    int share = (int) Math.ceil(whole * Math.sqrt(length() / maturity));
    return Math.max(share, start == 0 ? whole / 2 : least);
  }

  /** The length of step k of n, back from the end; if graded, the time goes as the square of k. */
  double step(int k, int n, boolean graded) {
    return length() / n * (graded ? (2.0 * k + 1) / n : 1);
  }
}
