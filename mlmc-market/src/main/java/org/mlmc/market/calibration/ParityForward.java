package org.mlmc.market.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.process.Curve;

/**
 * The forward price that put-call parity gives for one maturity.
 *
 * @param value the middle one of the strikes nearest the money
 * @param uncertainty how far their bids and asks leave it open
 */
public record ParityForward(double value, double uncertainty) {
  /** The pairs of a call and a put that count. Further ones have wide spreads, and may be stale. */
  private static final int NEAREST = 5;

  /** An American's premium, and a cash dividend's weight, change a little with the yield. */
  private static final int MOST_ROUNDS = 12;

  private static final double SETTLED = 1e-6;

  private record Pair(ListedOption call, ListedOption put) {}

  static SortedMap<Double, ParityForward> byMaturity(Vanillas market, List<ListedOption> options) {
    Map<List<Double>, ListedOption> calls = new HashMap<>();
    options.stream()
        .filter(ListedOption::isCall)
        .forEach(call -> calls.put(List.of(call.maturity(), call.strike()), call));
    Map<Double, List<Pair>> pairs = new HashMap<>();
    for (ListedOption put : options) {
      ListedOption call = calls.get(List.of(put.maturity(), put.strike()));
      if (!put.isCall() && call != null) {
        pairs.computeIfAbsent(put.maturity(), time -> new ArrayList<>()).add(new Pair(call, put));
      }
    }
    SortedMap<Double, ParityForward> forwards = new TreeMap<>();
    pairs.forEach(
        (maturity, own) -> {
          List<ParityForward> nearest =
              own.stream()
                  .sorted(
                      Comparator.comparingDouble(
                          pair -> Math.abs(pair.call.mid() - pair.put.mid())))
                  .limit(NEAREST)
                  .map(pair -> of(market, pair))
                  .sorted(Comparator.comparingDouble(ParityForward::value))
                  .toList();
          double value =
              (nearest.get(nearest.size() / 2).value + nearest.get((nearest.size() - 1) / 2).value)
                  / 2;
          if (value > 0) {
            forwards.put(
                maturity,
                new ParityForward(
                    value,
                    nearest.stream().mapToDouble(ParityForward::uncertainty).min().orElseThrow()));
          }
        });
    return forwards;
  }

  static Curve impliedYield(Vanillas market, List<ListedOption> options) {
    Curve curve = Curve.flat(0);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Vanillas now = market.withYield(curve);
      SortedMap<Double, ParityForward> forwards = byMaturity(now, options);
      if (forwards.isEmpty()) {
        throw new InvalidJobException(
            "dividend-yield",
            "can be implied only from the prices of a call and a put of one strike and maturity, and there are none");
      }
      List<Double> values = new ArrayList<>();
      double before = 0;
      double paid = 0;
      double largest = 0;
      for (Map.Entry<Double, ParityForward> entry : forwards.entrySet()) {
        double miss = Math.log(now.forward(entry.getKey()) / entry.getValue().value);
        double due = curve.integral(entry.getKey()) + miss;
        values.add((due - paid) / (entry.getKey() - before));
        before = entry.getKey();
        paid = due;
        largest = Math.max(largest, Math.abs(miss));
      }
      curve = new Curve(List.copyOf(forwards.keySet()), values);
      if (largest < SETTLED) {
        break;
      }
    }
    return curve;
  }

  private static ParityForward of(Vanillas market, Pair pair) {
    double discount = market.discount(pair.call.maturity());
    return new ParityForward(
        pair.call.strike() + (european(market, pair.call) - european(market, pair.put)) / discount,
        (pair.call.ask() - pair.call.bid() + pair.put.ask() - pair.put.bid()) / 2 / discount);
  }

  /**
   * On a forward that is far off, a price may have no volatility, and then keeps its premium for a
   * round.
   */
  private static double european(Vanillas market, ListedOption option) {
    try {
      return option.mid() - Vanilla.of(market, option).premium(option);
    } catch (InvalidJobException e) {
      return option.mid();
    }
  }
}
