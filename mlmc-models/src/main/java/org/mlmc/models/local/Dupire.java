package org.mlmc.models.local;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.mlmc.api.numerics.Rows;
import org.mlmc.models.lognormal.CashDividend;
import org.mlmc.models.market.Market;

/**
 * Dupire's forward equation for the puts P(T, K), not discounted, under a growth m and a local
 * volatility s: dP/dT = s^2 K^2 P'' / 2 - m K P' + m P. It is solved for P / g at the strikes K /
 * g, where g is the forward's growth since today. That removes the terms in m, so strikes that are
 * dense around the spot stay where the paths are. Crank and Nicolson's steps then mostly leave a
 * few thousandths of a volatility point. It belongs to one thread.
 */
final class Dupire {
  /** The log strikes are the first maturity's deviation times sinh of the multiples of this. */
  private static final double SPACING = 0.025;

  /** The steps while the time doubles. */
  private static final int STEPS = 12;

  /**
   * The first steps are implicit, which damps the payoff's kink. They end at this share of the
   * first maturity.
   */
  private static final double DAMPED = 1.0 / 64;

  private static final int DAMPED_STEPS = 4;

  /**
   * The share of a deviation that the forward may move by while the volatilities on the grid are
   * held.
   */
  private static final double HELD = 0.1;

  /** The fine equation leaves one over the square of this of the quick one's error. */
  private static final int FINER = 4;

  private final Market market;
  private final List<CashDividend> dividends;
  private final int parts;
  private final int steps;
  private final int dampedSteps;
  private final double[] logStrikes;
  private final double[] places;
  private final double[] strikes;
  private final double[] volatility;
  private final double[] below;
  private final double[] above;
  private final double[] pivots;
  private final double[] work;

  /**
   * A grid that resolves a deviation, and reaches so far to each side of the log spot. It takes the
   * volatilities anew in so many {@link #parts}.
   */
  static Dupire quick(
      Market market, List<CashDividend> dividends, double deviation, double reach, int parts) {
    return new Dupire(market, dividends, deviation, reach, parts, 1);
  }

  /**
   * The same with finer strikes and steps, each with its own volatilities. It shows what the quick
   * one leaves.
   */
  static Dupire fine(Market market, List<CashDividend> dividends, double deviation, double reach) {
    return new Dupire(market, dividends, deviation, reach, FINER * STEPS, FINER);
  }

  private Dupire(
      Market market,
      List<CashDividend> dividends,
      double deviation,
      double reach,
      int parts,
      int finer) {
    this.parts = parts;
    steps = finer * STEPS;
    dampedSteps = finer * finer * DAMPED_STEPS;
    this.market = market;
    this.dividends = dividends;
    int half = (int) Math.ceil(FastMath.asinh(reach / deviation) / SPACING) * finer;
    logStrikes =
        IntStream.rangeClosed(-half, half)
            .mapToDouble(j -> Math.log(market.spot()) + deviation * Math.sinh(j * SPACING / finer))
            .toArray();
    strikes = Arrays.stream(logStrikes).map(Math::exp).toArray();
    volatility = new double[strikes.length];
    below = new double[strikes.length];
    above = new double[strikes.length];
    pivots = new double[strikes.length];
    places = new double[strikes.length];
    work = new double[strikes.length];
  }

  /**
   * The parts to cut a doubling of time into, if the forward moves by so many deviations in all.
   */
  static int parts(double deviations) {
    return IntStream.range(1, STEPS)
        .filter(parts -> STEPS % parts == 0 && deviations / 2 <= HELD * parts)
        .findFirst()
        .orElse(STEPS);
  }

  /** The forward price, less the cash dividends up to and at its time. */
  static double forward(Market market, List<CashDividend> dividends, double t) {
    double paid =
        dividends.stream()
            .filter(cash -> cash.time() <= t)
            .mapToDouble(cash -> cash.amount() / market.forward(cash.time()))
            .sum();
    return market.forward(t) * (1 - paid);
  }

  /** Today's puts. The one at the kink is its cell's mean, which keeps the second order. */
  double[] payoffs() {
    double[] puts =
        Arrays.stream(strikes).map(strike -> Math.max(0, strike - market.spot())).toArray();
    int middle = strikes.length / 2;
    puts[middle] = (strikes[middle + 1] - strikes[middle - 1]) / 24;
    return puts;
  }

  /** The puts at a later time, under one smile in between. */
  double[] advance(double[] before, double from, double to, Smile smile) {
    double[] puts = before.clone();

    NavigableSet<Double> stops = new TreeSet<>(market.breakTimes());
    dividends.forEach(cash -> stops.add(cash.time()));
    stops.add(to);
    for (double t = from; t < to; ) {
      double stop = Objects.requireNonNull(stops.higher(t));
      double end = t == 0 ? stop * DAMPED : stop <= 2.5 * t ? stop : 2 * t;
      if (t == 0) {
        step(puts, t, end, smile, dampedSteps, 1);
      }
      for (int part = 0; t > 0 && part < parts; part++) {
        step(
            puts,
            t + (end - t) * part / parts,
            t + (end - t) * (part + 1) / parts,
            smile,
            steps / parts,
            0.5);
      }
      dividends.stream()
          .filter(cash -> cash.time() == end)
          .forEach(cash -> pay(puts, cash.amount() / growth(end)));
      t = end;
    }
    return puts;
  }

  /** The put of any strike, at the time that the grid's are for. */
  double at(double[] puts, double time, double strike) {
    double growth = growth(time);
    return growth * at(puts, strike / growth);
  }

  private double growth(double time) {
    return market.forward(time) / market.spot();
  }

  /** By the cubic through the nearest four. */
  private double at(double[] puts, double strike) {
    int last = strikes.length - 1;
    if (strike >= strikes[last]) {
      return puts[last] + strike - strikes[last];
    }
    int found = Arrays.binarySearch(strikes, strike);
    int first = Math.max(0, Math.min(last - 3, (found >= 0 ? found : -found - 2) - 1));
    double sum = 0;
    for (int j = first; j < first + 4 && strike > strikes[0]; j++) {
      double weight = puts[j];
      for (int k = first; k < first + 4; k++) {
        weight *= k == j ? 1 : (strike - strikes[k]) / (strikes[j] - strikes[k]);
      }
      sum += weight;
    }
    return sum;
  }

  private void pay(double[] puts, double amount) {
    Arrays.setAll(work, j -> at(puts, strikes[j] + amount) - at(puts, amount));
    System.arraycopy(work, 0, puts, 0, puts.length);
  }

  /**
   * Equal steps. With the implicit share w, each solves (1 - w h L) u = P, and takes P + (u - P) /
   * w.
   */
  private void step(
      double[] puts, double from, double to, Smile smile, int count, double implicit) {
    int last = puts.length - 1;
    Rows.affine(1, logStrikes, Math.log(growth((from + to) / 2)), places, puts.length);
    smile.volatility(places, work, volatility, puts.length);
    factorise(implicit * (to - from) / count);
    double forward = forward(market, dividends, from) / growth(from);
    for (int step = 0; step < count; step++) {
      work[0] = 0;
      for (int j = 1; j < last; j++) {
        work[j] = Math.fma(below[j], work[j - 1], puts[j] * pivots[j]);
      }
      work[last] = puts[last] + implicit * (strikes[last] - forward - puts[last]);
      for (int j = last - 1; j > 0; j--) {
        work[j] = Math.fma(above[j], work[j + 1], work[j]);
      }
      Rows.combine(1 - 1 / implicit, puts, 1 / implicit, work, puts, puts.length);
    }
  }

  private void factorise(double h) {
    for (int j = 1; j < strikes.length - 1; j++) {
      double down = 1 - strikes[j - 1] / strikes[j];
      double up = strikes[j + 1] / strikes[j] - 1;
      double variance = volatility[j] * volatility[j];
      double lower = h * variance / (down * (down + up));
      double upper = h * variance / (up * (down + up));
      pivots[j] = 1 / (1 + lower + upper - lower * above[j - 1]);
      below[j] = lower * pivots[j];
      above[j] = upper * pivots[j];
    }
  }
}
