package org.mlmc.strategies.wiener;

import java.util.Arrays;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.wiener.Grid;
import org.mlmc.api.wiener.Wiener;

/**
 * Builds a path whose mean over time depends on the first normal number alone, by the reflection
 * that takes the first axis to the direction of that mean.
 */
final class AverageFirst implements PathBuilder {
  private final Grid grid;
  private final double[] mirror;
  private final double[] projection;

  AverageFirst(Wiener.Source source) {
    grid = source.grid();
    projection = new double[source.capacity()];
    double end = grid.time(grid.steps());
    mirror = new double[grid.steps()];
    Arrays.setAll(
        mirror, k -> Math.sqrt(grid.length(k)) * (end - grid.time(k) - grid.length(k) / 2));
    if (mirror.length > 0) {
      normalise(mirror);
      mirror[0] += 1;
      normalise(mirror);
    }
  }

  @Override
  public void build(Normals normals, double[][] rows, int n) {
    Rows.fill(0, projection, n);
    for (int step = 0; step < rows.length; step++) {
      normals.fill(step, 1, rows[step]);
      Rows.add(mirror[step], rows[step], projection, n);
    }
    for (int step = 0; step < rows.length; step++) {
      double deviation = Math.sqrt(grid.length(step));
      Rows.combine(-deviation, rows[step], 2 * deviation * mirror[step], projection, rows[step], n);
    }
  }

  private static void normalise(double[] vector) {
    Rows.scale(
        1 / Math.sqrt(Arrays.stream(vector).map(v -> v * v).sum()), vector, vector, vector.length);
  }
}
