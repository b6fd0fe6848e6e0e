package org.mlmc.api.process.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.FittedQuote;

/** Whether a fit ended near enough to its quotes to be of use. */
public final class Closeness {
  /** A fit that leaves this share of the quotes' own size has failed. */
  public static final double HOPELESS = 0.25;

  private Closeness() {}

  /**
   * If a fit with a root-mean-square error has failed, what tells of that and of its worst quote.
   */
  public static Optional<String> failure(List<FittedQuote> quotes, double error) {
    double size =
        Math.sqrt(
            quotes.stream()
                .mapToDouble(quote -> quote.market() * quote.market())
                .average()
                .orElse(0));
    return quotes.stream()
        .filter(quote -> !(error <= HOPELESS * size) && !Double.isNaN(quote.error()))
        .max(Comparator.comparingDouble(quote -> Math.abs(quote.error())))
        .map(
            worst ->
                String.format(
                    Locale.ROOT,
                    "the fit failed: it ended far from the quotes, most from %.4g at maturity %.4g and strike %s; check that one",
                    worst.market(),
                    worst.maturity(),
                    Words.quote(worst.strike())));
  }
}
