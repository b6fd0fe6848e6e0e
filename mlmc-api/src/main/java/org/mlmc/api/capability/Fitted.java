package org.mlmc.api.capability;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.FittedQuote;
import org.mlmc.api.process.Process;

/**
 * A model that fits itself to implied volatilities. Its {@link Input.Role#QUOTE}s lie under one
 * key, as {@code { maturities, strikes, implied }}, and calibration puts the market's there. If
 * that key is {@code surface}, and its factory has an example, a job may name a file of quotes
 * there.
 */
public interface Fitted {
  /** A fit that leaves this share of the quotes' own size has failed. */
  double HOPELESS = 0.25;

  /** Each quote beside the model's own value for it, in the order in which they were given. */
  List<FittedQuote> quotes();

  /** Those of any model. */
  static List<FittedQuote> quotes(Process model) {
    return model.capability(Fitted.class).map(own -> own.quotes()).orElse(List.of());
  }

  /**
   * If a fit with a root-mean-square error has failed, what tells of that and of its worst quote.
   */
  @Internal
  static Optional<String> failure(List<FittedQuote> quotes, double error) {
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
