package org.mlmc.models;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;

/** Takes one step from today, on seeded random numbers. */
public final class OneStep {
  private static final int PATHS = 40_000;

  private OneStep() {}

  /** The state after a time h, by component and path, in the scheme's coordinates. */
  public static double[][] sample(Scheme scheme, Process model, double h) {
    Process process = scheme.coordinates(model);
    RandomStream random = new RandomStream(1);
    double[][] x =
        Arrays.stream(process.initialState())
            .mapToObj(value -> DoubleStream.generate(() -> value).limit(PATHS).toArray())
            .toArray(double[][]::new);
    double[][] dw = new double[process.factors()][PATHS];
    double[][] uniforms = new double[scheme.uniforms(process)][PATHS];
    Arrays.stream(dw).forEach(row -> random.normals(row, PATHS, Math.sqrt(h)));
    Arrays.stream(uniforms).forEach(row -> random.uniforms(row, PATHS));
    scheme.stepper(process, PATHS).advance(0, h, x, dw, uniforms, PATHS);
    return x;
  }

  /** The products, path by path, of two components' distances from given means. */
  public static double[] products(double[] a, double meanA, double[] b, double meanB) {
    return IntStream.range(0, a.length).mapToDouble(i -> (a[i] - meanA) * (b[i] - meanB)).toArray();
  }
}
