package org.mlmc.models.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.FittedQuote;
import org.mlmc.models.lognormal.CashDividend;
import org.mlmc.models.market.Market;

/**
 * The local volatility that fits some quotes, as one smile up to each of their maturities. The last
 * goes on for ever. Its prices are those of a diffusion, so they hold no arbitrage.
 *
 * @param quotes each beside the surface's own volatility for it
 * @param parts the equation's, which a bumped surface keeps
 */
record Surface(List<Double> maturities, List<Smile> smiles, List<FittedQuote> quotes, int parts) {
  /** The equation's strikes reach so many deviations beyond the forward and the quotes. */
  private static final double REACH = 6;

  /** Strikes that are all further than this from the forward, in the logarithm, are no prices. */
  private static final double FAR = 2;

  /** Beyond this distance in the log strike, the equation's coefficients lose their digits. */
  private static final double FURTHEST = 30;

  /** Fits the maturities in turn, from the smiles of a nearby surface if there is one. */
  static Surface fit(
      Market market, List<CashDividend> dividends, Quotes quotes, @Nullable Surface near) {
    requirePrices(market, quotes);
    Map<Double, List<Integer>> byMaturity =
        IntStream.range(0, quotes.implied().size())
            .boxed()
            .collect(
                Collectors.groupingBy(quotes.maturities()::get, TreeMap::new, Collectors.toList()));
    List<SmileFit> fits = new ArrayList<>();
    double reach = 0;
    for (Map.Entry<Double, List<Integer>> entry : byMaturity.entrySet()) {
      double forward = Dupire.forward(market, dividends, entry.getKey());
      if (!(forward > 0)) {
        throw new InvalidJobException(
            CashDividend.KEY.name(),
            "leave no forward price at the surface's maturity " + Words.quote(entry.getKey()));
      }
      double[] implied = entry.getValue().stream().mapToDouble(quotes.implied()::get).toArray();
      fits.add(
          new SmileFit(
              entry.getKey(),
              forward,
              entry.getValue().stream().mapToDouble(quotes.strikes()::get).toArray(),
              implied));
      double deviation = Arrays.stream(implied).max().orElseThrow() * Math.sqrt(entry.getKey());
      reach =
          Math.max(
              reach,
              Math.abs(Math.log(forward / market.forward(entry.getKey())))
                  + deviation * (REACH + deviation / 2));
    }
    int parts =
        near != null
            ? near.parts
            : Dupire.parts(
                fits.stream()
                    .mapToDouble(
                        fit ->
                            Math.abs(Math.log(market.forward(fit.maturity) / market.spot()))
                                / (fit.level * Math.sqrt(fit.maturity)))
                    .max()
                    .orElseThrow());
    Dupire equation =
        new Dupire(
            market,
            dividends,
            fits.get(0).level * Math.sqrt(fits.get(0).maturity),
            Math.min(FURTHEST, 1.5 * reach),
            parts);

    List<Smile> smiles = new ArrayList<>();
    FittedQuote[] fitted = new FittedQuote[quotes.implied().size()];
    double[] puts = equation.payoffs();
    double from = 0;
    for (SmileFit fit : fits) {
      Smile smile =
          fit.fit(equation, puts, from, near == null ? fit.flat() : near.smiles.get(smiles.size()));
      smiles.add(smile);
      puts = equation.advance(puts, from, fit.maturity, smile);
      from = fit.maturity;
      for (int k : Objects.requireNonNull(byMaturity.get(from))) {
        double strike = quotes.strikes().get(k);
        fitted[k] =
            new FittedQuote(
                from,
                strike,
                quotes.implied().get(k),
                fit.implied(strike, equation.at(puts, from, strike)));
      }
    }
    return new Surface(
        List.copyOf(byMaturity.keySet()), List.copyOf(smiles), List.of(fitted), parts);
  }

  /** The number of the smile just after a time. */
  int index(double t) {
    int found = Collections.binarySearch(maturities, t);
    return Math.min(found >= 0 ? found + 1 : -found - 1, smiles.size() - 1);
  }

  Smile after(double t) {
    return smiles.get(index(t));
  }

  private static void requirePrices(Market market, Quotes quotes) {
    if (IntStream.range(0, quotes.strikes().size())
        .allMatch(
            k ->
                Math.abs(
                        Math.log(
                            quotes.strikes().get(k) / market.forward(quotes.maturities().get(k))))
                    > FAR)) {
      throw new InvalidJobException(
          Quotes.KEY.name() + ".strikes",
          "are all far from the spot "
              + Words.quote(market.spot())
              + "; they must be prices, and not shares of it");
    }
  }
}
