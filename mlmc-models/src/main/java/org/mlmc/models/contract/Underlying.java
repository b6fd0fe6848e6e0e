package org.mlmc.models.contract;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Process;
import org.mlmc.models.lognormal.MultiGbm;

/**
 * What a call or a put is written on: one asset, a weighted basket, or the best or worst of
 * several.
 */
public final class Underlying {
  enum Rank {
    BEST,
    WORST
  }

  static final Parameter<List<Double>> WEIGHTS =
      Parameter.of(
          "weights",
          Types.list(Types.number(), MultiGbm.MAX_ASSETS),
          "One weight for each asset; negative ones too.");
  static final Parameter<Rank> OF =
      Parameter.of("of", Types.choice(Rank.class), "Which of the assets' prices counts.");

  /** A basket with negative weights can be worth less than nothing, and so can its strike. */
  static final Parameter<Double> ANY_STRIKE =
      Parameter.of("strike", Keys.price(Types.number()), "The strike; negative only for a basket.");

  private final List<Double> weights;
  private final @Nullable Rank rank;

  private Underlying(List<Double> weights, @Nullable Rank rank) {
    this.weights = weights;
    this.rank = rank;
  }

  /** The only asset. */
  public static Underlying single() {
    return new Underlying(List.of(), null);
  }

  /** The sum of the prices times the weights. */
  public static Underlying basket(List<Double> weights) {
    if (weights.isEmpty()) {
      throw new InvalidJobException(
          WEIGHTS.name(), "must hold one weight for each asset, but is empty");
    }
    return new Underlying(WEIGHTS.check(weights), null);
  }

  /** The highest of the prices. */
  public static Underlying best() {
    return of(Rank.BEST);
  }

  /** The lowest of the prices. */
  public static Underlying worst() {
    return of(Rank.WORST);
  }

  static Underlying of(Rank rank) {
    return new Underlying(List.of(), rank);
  }

  /** None unless it is a basket. */
  List<Double> weights() {
    return weights;
  }

  boolean isSingle() {
    return weights.isEmpty() && rank == null;
  }

  /** The weight of the only one of so many assets; 0 if there are several. */
  double soleWeight(int assets) {
    return isSingle() ? 1 : assets > 1 ? 0 : weights.isEmpty() ? 1 : weights.get(0);
  }

  void checkStrike(double strike) {
    (weights.isEmpty() ? Keys.STRIKE : ANY_STRIKE).check(strike);
  }

  /** The least that it can be worth. */
  double floor() {
    return weights.stream().anyMatch(weight -> weight < 0) ? Double.NEGATIVE_INFINITY : 0;
  }

  Optional<String> objection(Process process) {
    if (process.assets() == 0) {
      return Optional.of("it needs a process with an asset");
    }
    return isSingle() && process.assets() > 1
        ? Optional.of("it is written on one asset, and the process has " + process.assets())
        : Optional.empty();
  }

  void checkAssets(int assets) {
    if (!weights.isEmpty() && weights.size() != assets) {
      throw new InvalidJobException(
          WEIGHTS.name(),
          "must hold " + assets + " weights, one for each asset, but has " + weights.size());
    }
  }

  /** Writes its value, given {@code prices[asset][path]}. */
  void value(double[][] prices, double[] out, int n) {
    Rows.scale(weights.isEmpty() ? 1 : weights.get(0), prices[0], out, n);
    for (int asset = 1; asset < prices.length; asset++) {
      double[] price = prices[asset];
      if (rank == null) {
        Rows.add(weights.get(asset), price, out, n);
      } else if (rank == Rank.BEST) {
        for (int i = 0; i < n; i++) {
          out[i] = Math.max(out[i], price[i]);
        }
      } else {
        for (int i = 0; i < n; i++) {
          out[i] = Math.min(out[i], price[i]);
        }
      }
    }
  }

  /** A basket is told by its value and all prices but one; a rank, by the prices in order. */
  void regressors(double[][] prices, double[][] out, int n) {
    for (int asset = 0; asset < prices.length; asset++) {
      Rows.copy(prices[asset], out[asset], n);
    }
    if (rank == null) {
      value(prices, out[0], n);
      return;
    }
    for (int last = 1; last < prices.length; last++) {
      for (int k = last; k > 0; k--) {
        order(rank == Rank.BEST ? out[k] : out[k - 1], rank == Rank.BEST ? out[k - 1] : out[k], n);
      }
    }
    // The runner-up as a ratio, so that the regressors fill a rectangle and not a wedge.
    for (int i = 0; prices.length > 1 && i < n; i++) {
      out[1][i] /= out[0][i] + Elementary.TINY;
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Underlying that && weights.equals(that.weights) && rank == that.rank;
  }

  @Override
  public int hashCode() {
    return Objects.hash(weights, rank);
  }

  @Override
  public String toString() {
    return rank != null
        ? Words.canonical(rank.name())
        : isSingle() ? "single" : "basket " + weights;
  }

  private static void order(double[] low, double[] high, int n) {
    for (int i = 0; i < n; i++) {
      double smaller = Math.min(low[i], high[i]);
      high[i] = Math.max(low[i], high[i]);
      low[i] = smaller;
    }
  }
}
