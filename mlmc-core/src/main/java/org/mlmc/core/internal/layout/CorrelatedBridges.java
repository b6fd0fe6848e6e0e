package org.mlmc.core.internal.layout;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.Process;

/**
 * What follows from watching correlated assets at all times. Their bridges are correlated too, but
 * each feature reads its own alone.
 *
 * <p>The uniform numbers from which extremes are drawn are therefore tied by a Gaussian copula.
 * That keeps each extreme's own law, and is exact for bridges that are equal, opposite or
 * independent. What it leaves in between falls with the step, and is measured like any other bias.
 */
public final class CorrelatedBridges {
  /**
   * The copula's correlation is this share of the bridges' own squared, and the rest of it plain. A
   * bridge's height and depth then have the correlation -0.66, near their true one of -0.654.
   */
  private static final double SQUARED = 0.17;

  /**
   * Beyond this correlation, two assets are within a step's move of each other on all usual grids,
   * and cross their levels together. Taking them apart then leaves the root of the step.
   */
  private static final double CLOSE = 0.9;

  /** A correlation, or a variance that others leave unexplained, is rounding below this. */
  private static final double ROUNDING = 1e-12;

  // The uniform numbers that Normal.quantile takes.
  private static final double LOWEST = 0x1p-64;
  private static final double HIGHEST = 1 - 0x1p-53;

  private final boolean areClose;

  /** Among a piece's uniform numbers, those that are tied. */
  private final int[] slots;

  /** The lower triangular root of their copula's correlations. */
  private final double[][] root;

  /** Those of a contract's features, in the order of their uniform numbers. */
  CorrelatedBridges(Process process, Collection<Feature> features) {
    List<Feature> watching = new ArrayList<>();
    Map<Integer, Feature> drawn = new TreeMap<>();
    int slot = 0;
    for (Feature feature : process.assets() > 1 ? features : List.<Feature>of()) {
      if (feature.bridgedAsset().stream()
          .anyMatch(asset -> asset >= 0 && asset < process.assets())) {
        watching.add(feature);
        if (feature.drawnSide().isPresent()) {
          drawn.put(slot, feature);
        }
      }
      slot += feature.detail() == Feature.Detail.SAMPLED_PIECES ? 1 : 0;
    }
    double[][] directions = watching.size() > 1 ? ModelProbe.directions(process) : new double[0][];
    areClose = strongest(watching, directions) > CLOSE;
    List<Feature> tied =
        strongest(drawn.values(), directions) > ROUNDING ? List.copyOf(drawn.values()) : List.of();
    slots = drawn.keySet().stream().mapToInt(Integer::intValue).limit(tied.size()).toArray();
    root = new double[slots.length][slots.length];
    for (int j = 0; j < slots.length; j++) {
      for (int k = 0; k <= j; k++) {
        double signed =
            sign(tied.get(j))
                * sign(tied.get(k))
                * dot(directions[asset(tied.get(j))], directions[asset(tied.get(k))]);
        double left =
            (j == k ? 1 : signed * (1 - SQUARED + SQUARED * signed)) - dot(root[j], root[k]);
        root[j][k] =
            j == k
                ? (left > ROUNDING ? Math.sqrt(left) : 0)
                : root[k][k] > 0 ? left / root[k][k] : 0;
      }
    }
  }

  /** The highest weak order that they allow. */
  double weakOrder() {
    return areClose ? 0.5 : Double.POSITIVE_INFINITY;
  }

  boolean areTied() {
    return slots.length > 0;
  }

  /** The rows that {@link #tie} needs; none if there is nothing to tie. */
  public double[][] room(int capacity) {
    return new double[areTied() ? slots.length + 1 : 0][capacity];
  }

  /** Ties the independent numbers of one piece, which start at a row. */
  public void tie(double[][] uniforms, int first, double[][] normals, int n) {
    for (int j = 0; j < slots.length; j++) {
      double[] row = uniforms[first + slots[j]];
      Normal.quantiles(row, 1, normals[slots.length], normals[j], n);
      Rows.fill(0, row, n);
      for (int k = 0; k <= j; k++) {
        Rows.add(root[j][k], normals[k], row, n);
      }
      toUniforms(1, row, row, n);
    }
  }

  /** Writes the uniform numbers that scaled normal ones stand for. */
  public static void toUniforms(double scale, double[] normals, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.max(LOWEST, Math.min(HIGHEST, Normal.cdf(scale * normals[i])));
    }
  }

  private static double strongest(Collection<Feature> features, double[][] directions) {
    int[] assets = features.stream().mapToInt(CorrelatedBridges::asset).distinct().toArray();
    double strongest = 0;
    for (int j = 1; j < assets.length; j++) {
      for (int k = 0; k < j; k++) {
        strongest =
            Math.max(strongest, Math.abs(dot(directions[assets[j]], directions[assets[k]])));
      }
    }
    return strongest;
  }

  private static int asset(Feature feature) {
    return feature.bridgedAsset().orElseThrow();
  }

  private static double sign(Feature feature) {
    return feature.drawnSide().orElseThrow().sign();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
  }
}
