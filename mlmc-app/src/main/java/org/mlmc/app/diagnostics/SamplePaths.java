package org.mlmc.app.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.api.wiener.Grid;

/**
 * A few paths of the first asset or of the short rate, for a chart.
 *
 * @param times in years
 * @param paths each has a value at each time
 */
public record SamplePaths(List<Double> times, List<List<Double>> paths) {
  /** Enough to show the spread, and few enough to tell apart. */
  private static final int COUNT = 12;

  /** About a chart's width in pixels. A finer grid is thinned. */
  private static final int MOST_POINTS = 512;

  static SamplePaths draw(Scenario scenario, long seed) {
    Process process = scenario.process();
    Grid grid = scenario.grid();
    double[][] x =
        Arrays.stream(process.initialState())
            .mapToObj(value -> DoubleStream.generate(() -> value).limit(COUNT).toArray())
            .toArray(double[][]::new);
    double[][] dw = new double[process.factors()][COUNT];
    double[][] uniforms = new double[scenario.uniforms()][COUNT];
    Stepper stepper = scenario.stepper(COUNT);
    RandomStream random = new RandomStream(seed);
    List<Double> times = new ArrayList<>();
    List<List<Double>> paths = Stream.<List<Double>>generate(ArrayList::new).limit(COUNT).toList();
    for (int node = 0; node <= grid.steps(); node++) {
      if (node > 0) {
        double h = grid.length(node - 1);
        Arrays.stream(dw).forEach(row -> random.normals(row, COUNT, Math.sqrt(h)));
        Arrays.stream(uniforms).forEach(row -> random.uniforms(row, COUNT));
        stepper.advance(grid.time(node - 1), h, x, dw, uniforms, COUNT);
      }
      if (node % (1 + grid.steps() / MOST_POINTS) == 0) {
        times.add(grid.time(node));
        for (int i = 0; i < COUNT; i++) {
          paths.get(i).add(process.isLogarithmic() ? Math.exp(x[0][i]) : x[0][i]);
        }
      }
    }
    return new SamplePaths(times, paths);
  }
}
