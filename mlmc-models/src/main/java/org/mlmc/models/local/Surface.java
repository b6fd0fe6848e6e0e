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
import org.mlmc.api.numerics.Rows;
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
 * @param parts the quick equation's, which a bumped surface keeps
 * @param defects by maturity and quote, what that equation's puts were taken to lack; a bumped
 *     surface keeps those too
 */
record Surface(
    List<Double> maturities,
    List<Smile> smiles,
    List<FittedQuote> quotes,
    int parts,
    List<double[]> defects) {
  /** The equation's strikes reach so many deviations beyond the forward and the quotes. */
  private static final double REACH = 6;

  /** Strikes that are all further than this from the forward, in the logarithm, are no prices. */
  private static final double FAR = 2;

  /** Beyond this distance in the log strike, the equation's coefficients lose their digits. */
  private static final double FURTHEST = 30;

  /**
   * An error of the quick equation up to this, in volatility, is no larger than what the fit leaves
   * of clean quotes.
   */
  private static final double NEGLIGIBLE = 5e-5;

  /** Each refit leaves about a tenth of that error. */
  private static final int MOST_REFITS = 3;

  /**
   * Fits the maturities in turn. A nearby surface only gives the first guess, so that a bumped
   * surface is the one that its own job would have.
   */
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
              implied,
              entry.getValue().stream().mapToDouble(quotes::weight).toArray()));
      double widest = Arrays.stream(implied).max().orElseThrow() * Math.sqrt(entry.getKey());
      reach =
          Math.max(
              reach,
              Math.abs(Math.log(forward / market.forward(entry.getKey())))
                  + widest * (REACH + widest / 2));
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
    double deviation = fits.get(0).level * Math.sqrt(fits.get(0).maturity);
    double width = Math.min(FURTHEST, 1.5 * reach);
    Dupire quick = Dupire.quick(market, dividends, deviation, width, parts);
    List<Slice> slices =
        near == null
            ? fitAnew(fits, quick, Dupire.fine(market, dividends, deviation, width))
            : near.refit(fits, quick);
    FittedQuote[] fitted = new FittedQuote[quotes.implied().size()];
    for (int index = 0; index < fits.size(); index++) {
      List<Integer> places = Objects.requireNonNull(byMaturity.get(fits.get(index).maturity));
      for (int k = 0; k < places.size(); k++) {
        fitted[places.get(k)] =
            quotes.beside(places.get(k), fits.get(index).implied(k, slices.get(index).puts()[k]));
      }
    }
    return new Surface(
        List.copyOf(byMaturity.keySet()),
        slices.stream().map(Slice::smile).toList(),
        List.of(fitted),
        parts,
        slices.stream().map(Slice::defects).toList());
  }

  /** Whether the quick equation alone would have given another fit. */
  boolean isCorrected() {
    return defects.stream().flatMapToDouble(Arrays::stream).anyMatch(defect -> defect != 0);
  }

  /**
   * The search runs on the quick equation. Where the fine one differs from that, it runs again with
   * the difference added.
   */
  private static List<Slice> fitAnew(List<SmileFit> fits, Dupire quick, Dupire fine) {
    List<Slice> slices = new ArrayList<>();
    double[] quickGrid = quick.payoffs();
    double[] fineGrid = fine.payoffs();
    double from = 0;
    for (SmileFit fit : fits) {
      Smile smile = fit.flat();
      double[] defects = new double[fit.size()];
      for (int refits = 0; ; refits++) {
        smile = fit.fit(quick, quickGrid, from, smile, defects);
        double[] quickNext = quick.advance(quickGrid, from, fit.maturity, smile);
        double[] fineNext = fine.advance(fineGrid, from, fit.maturity, smile);
        double[] puts = fit.puts(fine, fineNext);
        double[] found = fit.puts(quick, quickNext);
        Rows.combine(1, puts, -1, found, found, found.length);
        if (refits == MOST_REFITS
            || !(fit.distance(found, defects) > (refits == 0 ? NEGLIGIBLE : NEGLIGIBLE / 10))) {
          slices.add(new Slice(smile, defects, puts));
          quickGrid = quickNext;
          fineGrid = fineNext;
          break;
        }
        defects = found;
      }
      from = fit.maturity;
    }
    return slices;
  }

  private List<Slice> refit(List<SmileFit> fits, Dupire quick) {
    List<Slice> slices = new ArrayList<>();
    double[] grid = quick.payoffs();
    double from = 0;
    for (SmileFit fit : fits) {
      double[] own = defects.get(slices.size());
      Smile smile =
          fit.fit(quick, grid, from, fit.flat().with(smiles.get(slices.size()).coefficients), own);
      grid = quick.advance(grid, from, fit.maturity, smile);
      double[] puts = fit.puts(quick, grid);
      Rows.add(1, own, puts, puts.length);
      slices.add(new Slice(smile, own, puts));
      from = fit.maturity;
    }
    return slices;
  }

  /** One maturity's smile, the defects that it was fitted with, and its puts at the quotes. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Slice(Smile smile, double[] defects, double[] puts) {}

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
