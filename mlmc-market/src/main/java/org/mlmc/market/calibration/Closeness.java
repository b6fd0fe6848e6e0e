package org.mlmc.market.calibration;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.FittedQuote;

/** Whether a fit ended near enough to its quotes to be of use. */
final class Closeness {
  /** A fit that leaves this share of the quotes' own size has failed. */
  static final double HOPELESS = 0.25;

  private Closeness() {}

  /** If not, it adds a warning with the worst quote. */
  static boolean check(List<FittedQuote> quotes, double error, List<String> warnings) {
    if (error <= HOPELESS * rootMeanSquare(quotes, FittedQuote::market)) {
      return true;
    }
    FittedQuote worst =
        Collections.max(quotes, Comparator.comparingDouble(quote -> Math.abs(quote.error())));
    warnings.add(
        String.format(
            Locale.ROOT,
            "the fit failed: it ended far from the quotes, most from %.4g at maturity %.4g and strike %s; check that one, or try other starting values",
            worst.market(),
            worst.maturity(),
            Words.quote(worst.strike())));
    return false;
  }

  static double rootMeanSquare(List<FittedQuote> quotes, ToDoubleFunction<FittedQuote> value) {
    return Math.sqrt(quotes.stream().mapToDouble(value).map(x -> x * x).average().orElse(0));
  }
}
