package org.mlmc.validation.reference;

import java.util.List;
import java.util.stream.IntStream;

/**
 * An option on one asset.
 *
 * @param sign φ: 1 for a call and −1 for a put
 * @param cash what a digital pays in cash; for other kinds, a sum added to the payoff
 * @param shares what a digital pays in shares
 * @param dates when it is monitored, fixed or exercised; empty if at all times or never
 */
record Contract(
    Kind kind,
    int sign,
    double strike,
    double maturity,
    double cash,
    double shares,
    Barrier barrier,
    List<Double> dates,
    List<Double> pastFixings) {

  /** The option's type. */
  enum Kind {
    EUROPEAN,
    DIGITAL,
    BARRIER,
    AMERICAN,
    BERMUDAN,
    ASIAN
  }

  /** Where a barrier lies, and what reaching it does. */
  record Barrier(double level, boolean up, boolean knocksIn, double rebate) {
    boolean isTouchedAt(double price) {
      return up ? price >= level : price <= level;
    }
  }

  static Contract of(Kind kind, Tree option) {
    double maturity = option.number("maturity");
    String key = kind == Kind.BERMUDAN ? "exercise" : "monitoring";
    int count = (int) option.number(key, 0);
    List<Double> dates =
        count == 0
            ? option.numbers(key)
            : IntStream.rangeClosed(1, count)
                .mapToObj(k -> maturity * ((double) k / count))
                .toList();
    boolean asset = option.text("payout").equals("asset");
    String knock = option.text("knock");
    return new Contract(
        kind,
        option.text("right").equals("call") ? 1 : -1,
        option.number("strike"),
        maturity,
        kind == Kind.DIGITAL && !asset ? option.number("payout", 1) : 0,
        asset ? 1 : 0,
        new Barrier(
            option.number("barrier", 0),
            knock.startsWith("up"),
            knock.endsWith("in"),
            option.number("rebate", 0)),
        dates,
        option.numbers("past-fixings"));
  }

  boolean hasBarrier() {
    return kind == Kind.BARRIER;
  }

  boolean hasContinuousBarrier() {
    return hasBarrier() && dates.isEmpty();
  }

  boolean hasDateToday() {
    return !dates.isEmpty() && dates.get(0) == 0;
  }

  boolean isExercisableToday() {
    return kind == Kind.AMERICAN || (kind == Kind.BERMUDAN && hasDateToday());
  }

  /** φ (S − K), which may be negative. */
  double intrinsic(double price) {
    return sign * (price - strike);
  }

  /** The same payoff with no barrier. */
  Contract european() {
    return new Contract(Kind.EUROPEAN, sign, strike, maturity, 0, 0, barrier, List.of(), List.of());
  }

  /** The European less this knock-in: a knock-out with no rebate, of the payoff less the rebate. */
  Contract complement() {
    Barrier out = new Barrier(barrier.level(), barrier.up(), false, 0);
    return new Contract(kind, sign, strike, maturity, -barrier.rebate(), 0, out, dates, List.of());
  }
}
