package org.mlmc.strategies.wiener;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.wiener.Grid;
import org.mlmc.api.wiener.Wiener;

/**
 * Builds the path at the bridge's first times from the eigenvectors of its covariance min(s, t),
 * and bridges between them. That keeps the cost per step bounded on any grid.
 */
final class PrincipalComponents implements PathBuilder {
  private static final int MOST_COMPONENTS = 32;

  private final BrownianBridge bridge;
  private final int[] starts;
  private final double[][] loadings;
  private final double[] normal;

  PrincipalComponents(Wiener.Source source) {
    Grid grid = source.grid();
    int size = Math.min(MOST_COMPONENTS, grid.steps());
    bridge = new BrownianBridge(grid, size);
    starts = bridge.skeleton();
    normal = new double[source.capacity()];
    loadings = new double[size][size];
    double[][] covariance = new double[size][size];
    double end = grid.time(grid.steps());
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        int next = Math.min(i, j) + 1;
        covariance[i][j] = next < size ? grid.time(starts[next]) / end : 1;
      }
    }
    if (size > 0) {
      EigenDecomposition eigen =
          new EigenDecomposition(new Array2DRowRealMatrix(covariance, false));
      for (int rank = 0; rank < size; rank++) {
        double[] vector = eigen.getEigenvector(rank).toArray();
        double deviation = Math.sqrt(end * Math.max(0, eigen.getRealEigenvalue(rank)));
        Arrays.setAll(loadings[rank], k -> deviation * (vector[k] - (k == 0 ? 0 : vector[k - 1])));
      }
    }
  }

  @Override
  public void build(Normals normals, double[][] rows, int n) {
    for (int start : starts) {
      Rows.fill(0, rows[start], n);
    }
    for (int rank = 0; rank < starts.length; rank++) {
      normals.fill(rank, 1, normal);
      for (int k = 0; k < starts.length; k++) {
        Rows.add(loadings[rank][k], normal, rows[starts[k]], n);
      }
    }
    bridge.refine(normals, rows, n);
  }
}
