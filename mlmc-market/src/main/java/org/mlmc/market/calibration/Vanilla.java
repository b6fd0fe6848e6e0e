package org.mlmc.market.calibration;

import java.util.Locale;
import org.mlmc.api.numerics.Black;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;

/** One call or put on a job's forwards, which turns its prices into volatilities. */
record Vanilla(Vanillas market, double maturity, double strike, boolean isCall) {
  /** The premium is a difference on one tree, so this many steps leave about a hundredth of it. */
  private static final int STEPS = 96;

  /**
   * Each round leaves the ratio of the premium's vega to the option's, which is mostly below a
   * tenth.
   */
  private static final int MOST_ROUNDS = 8;

  private static final double SETTLED = 2e-5;

  static Vanilla of(Vanillas market, ListedOption option) {
    return new Vanilla(market, option.maturity(), option.strike(), option.isCall());
  }

  /** The implied volatility of a European price. */
  double volatility(double price) {
    double volatility = volatilityOrNaN(price);
    if (Double.isNaN(volatility)) {
      throw new InvalidJobException(
          "price",
          price <= intrinsic()
              ? String.format(
                  Locale.ROOT,
                  "%s is not above the intrinsic value %.6g",
                  Words.quote(price),
                  intrinsic())
              : Words.quote(price) + " is more than the option can ever be worth");
    }
    return volatility;
  }

  /** A bid below the intrinsic value has the volatility 0. */
  Quote quote(ListedOption option) {
    double premium = premium(option);
    double middle = volatility(option.mid() - premium);
    if (option.bid() == option.ask()) {
      return Quote.of(maturity, strike, middle);
    }
    double bid = volatilityOrNaN(option.bid() - premium);
    return new Quote(
        maturity,
        strike,
        middle,
        1,
        Double.isNaN(bid) ? 0 : Math.min(bid, middle),
        Math.max(middle, volatility(option.ask() - premium)));
  }

  /**
   * What early exercise adds to an option's middle price, at the volatility that then gives that
   * price.
   */
  double premium(ListedOption option) {
    if (!option.isAmerican()) {
      return 0;
    }
    double premium = 0;
    double volatility = volatility(option.mid());
    for (int round = 0; round < MOST_ROUNDS; round++) {
      premium = premium(volatility);
      double next = volatilityOrNaN(option.mid() - premium);
      if (Math.abs(next - volatility) < SETTLED) {
        break;
      }
      volatility = Double.isNaN(next) ? volatility / 2 : next;
    }
    return premium;
  }

  /**
   * An American less a European on one binomial tree, whose nodes keep the forward of each step. A
   * cash dividend so counts as the share of the forward that it takes.
   */
  private double premium(double volatility) {
    double sign = isCall ? 1 : -1;
    double up = Math.exp(volatility * Math.sqrt(maturity / STEPS));
    double mean = (up + 1 / up) / 2;
    double[] moves = new double[STEPS + 1];
    moves[0] = 1;
    for (int j = 1; j <= STEPS; j++) {
      moves[j] = moves[j - 1] * up * up;
    }
    double[][] curves = market.curves(maturity, STEPS);
    double[] american = new double[STEPS + 2];
    double[] european = new double[STEPS + 2];
    for (int step = STEPS; step >= 0; step--) {
      double lowest = sign * curves[1][step] * curves[0][step] / Math.pow(up * mean, step);
      double paid = sign * curves[1][step] * strike;
      for (int j = 0; j <= step; j++) {
        double exercise = lowest * moves[j] - paid;
        double held = (american[j] + american[j + 1]) / 2;
        american[j] = exercise > held ? exercise : held;
        european[j] = step == STEPS ? american[j] : (european[j] + european[j + 1]) / 2;
      }
    }
    return american[0] - european[0];
  }

  private double volatilityOrNaN(double price) {
    return Black.impliedDeviation(
            market.forward(maturity), strike, (price - intrinsic()) / market.discount(maturity))
        / Math.sqrt(maturity);
  }

  private double intrinsic() {
    return market.discount(maturity)
        * Math.max(0, (isCall ? 1 : -1) * (market.forward(maturity) - strike));
  }
}
