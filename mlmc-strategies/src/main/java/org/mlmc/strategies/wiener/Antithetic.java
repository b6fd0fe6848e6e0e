package org.mlmc.strategies.wiener;

import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.api.wiener.Sampler;
import org.mlmc.api.wiener.Wiener;
import org.mlmc.api.wiener.WienerFactory;

/** Pairs of paths, of which the second has the first one's increments negated. */
public record Antithetic() implements Wiener {
  @Override
  public Dependence dependence(boolean coarsest) {
    return Dependence.PAIRS;
  }

  @Override
  public Sampler sampler(Source source) {
    Sampler halves = new PseudoRandom().sampler(source);
    return (first, n, increments, uniforms) -> {
      halves.fill(first / 2, (n + 1) / 2, increments, uniforms);
      for (double[] row : increments) {
        pair(row, 0, n);
      }
      for (double[] row : uniforms) {
        pair(row, 1, n);
      }
    };
  }

  /** Spreads the first half of a row over the even places, each followed by its mirror image. */
  private static void pair(double[] row, double sum, int n) {
    for (int i = n - 1; i >= 0; i--) {
      row[i] = i % 2 == 0 ? row[i / 2] : sum - row[i / 2];
    }
  }

  /** Registers {@code antithetic}. */
  public static final class Factory extends WienerFactory {
    /** For the service loader. */
    public Factory() {
      super("antithetic", "Pairs of paths with opposite increments.");
    }

    @Override
    public Wiener create(Arguments arguments) {
      return new Antithetic();
    }
  }
}
