package org.mlmc.app.quotes;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.mlmc.market.calibration.Quote;

/** Judges quotes beside the others of their file. */
final class Smiles {
  /** The quotes on each side that one is held against. */
  private static final int NEIGHBOURS = 3;

  // A smile has no peak, so a little above both sides is stale. It has a trough, which may be
  // steep.
  private static final double PEAK = 1.25;
  private static final double TROUGH = 0.6;

  private Smiles() {}

  /** Some quotes without those whose whole spread lies far from their neighbours on both sides. */
  static List<Quote> withoutStale(List<Quote> quotes, LeftOut leftOut) {
    Set<Quote> stale = new HashSet<>();
    for (List<Quote> smile :
        quotes.stream()
            .sorted(Comparator.comparingDouble(Quote::strike))
            .collect(Collectors.groupingBy(Quote::maturity))
            .values()) {
      for (int k = 1; smile.size() > 2 * NEIGHBOURS && k < smile.size() - 1; k++) {
        Quote own = smile.get(k);
        List<Double> below =
            smile.subList(Math.max(0, k - NEIGHBOURS), k).stream().map(Quote::volatility).toList();
        List<Double> above =
            smile.subList(k + 1, Math.min(smile.size(), k + 1 + NEIGHBOURS)).stream()
                .map(Quote::volatility)
                .toList();
        if ((own.ask() > 0 ? own.bid() : own.volatility())
                > PEAK
                    * Math.max(
                        QuoteNumbers.middle(below.stream()), QuoteNumbers.middle(above.stream()))
            || Math.max(own.ask(), own.volatility())
                < TROUGH * Math.min(Collections.min(below), Collections.min(above))) {
          stale.add(own);
          leftOut.count(LeftOut.Reason.STALE);
        }
      }
    }
    return quotes.stream().filter(quote -> !stale.contains(quote)).toList();
  }

  /**
   * Each quote's weight over its squared spread. The middle spread is added, since a model misses a
   * tight quote too.
   */
  static List<Quote> weighted(List<Quote> quotes) {
    double usual =
        QuoteNumbers.middle(
            quotes.stream()
                .filter(quote -> quote.ask() > quote.bid())
                .map(quote -> quote.ask() - quote.bid()));
    return quotes.stream()
        .map(
            quote ->
                quote.ask() == 0 || usual == 0
                    ? quote
                    : new Quote(
                        quote.maturity(),
                        quote.strike(),
                        quote.volatility(),
                        quote.weight() * 2 / (1 + Math.pow((quote.ask() - quote.bid()) / usual, 2)),
                        quote.bid(),
                        quote.ask()))
        .toList();
  }

  /**
   * How many quotes have the maturity and the strike of an earlier one, and a volatility that is a
   * point or more from it.
   */
  static long rivals(List<Quote> quotes) {
    Map<List<Double>, Double> first = new HashMap<>();
    long rivals = 0;
    for (Quote quote : quotes) {
      double earlier =
          first.computeIfAbsent(
              List.of(quote.maturity(), quote.strike()), key -> quote.volatility());
      rivals += Math.abs(earlier - quote.volatility()) >= 0.01 ? 1 : 0;
    }
    return rivals;
  }
}
