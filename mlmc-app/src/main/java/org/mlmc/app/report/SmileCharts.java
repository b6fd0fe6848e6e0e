package org.mlmc.app.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mlmc.api.process.FittedQuote;
import org.mlmc.app.text.Digits;

/** The smiles of the market and of a model. */
final class SmileCharts {
  private SmileCharts() {}

  /** One for each maturity. */
  static List<Chart> of(List<FittedQuote> quotes) {
    Map<Double, List<FittedQuote>> smiles =
        quotes.stream()
            .sorted(Comparator.comparingDouble(FittedQuote::strike))
            .collect(
                Collectors.groupingBy(FittedQuote::maturity, TreeMap::new, Collectors.toList()));
    return smiles.entrySet().stream()
        .map(
            smile -> {
              List<Double> strikes = Chart.values(smile.getValue(), FittedQuote::strike);
              return new Chart(
                      "Implied volatility in %, "
                          + Digits.significant(smile.getKey(), 3)
                          + " years",
                      "strike",
                      Chart.Scale.LINEAR,
                      Chart.Scale.LINEAR)
                  .line(
                      "model",
                      strikes,
                      Chart.values(smile.getValue(), quote -> 100 * quote.model()))
                  .dots(
                      "market",
                      strikes,
                      Chart.values(smile.getValue(), quote -> 100 * quote.market()))
                  .ticks(
                      "bid",
                      strikes,
                      Chart.values(
                          smile.getValue(),
                          quote -> quote.bid() > 0 ? 100 * quote.bid() : Double.NaN))
                  .ticks(
                      "ask",
                      strikes,
                      Chart.values(
                          smile.getValue(),
                          quote -> quote.ask() > 0 ? 100 * quote.ask() : Double.NaN));
            })
        .toList();
  }
}
