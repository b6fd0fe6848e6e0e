package org.mlmc.app.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.api.wiener.Grid;

/** An estimator that samples every level alike, and keeps what it saw. */
final class LevelSamples implements Estimator {
  private static final int SAMPLE_PATHS = 12;
  private static final int MOST_POINTS = 256;

  /** The base, then each correction. */
  final List<Rung> rungs = new ArrayList<>();

  /** Some paths of the first component on a fine grid: the times, and then each path. */
  final List<List<Double>> paths = new ArrayList<>();

  int completeLevel;
  double weakOrder;

  private final int refinement;
  private final OptionalInt finest;
  private final long samples;

  LevelSamples(int refinement, OptionalInt finest, long samples) {
    this.refinement = refinement;
    this.finest = finest;
    this.samples = samples;
  }

  @Override
  public Estimate estimate(Problem problem) {
    Simulation simulation =
        problem.simulation(
            Method.plain().withRefinement(refinement).withOutputs(Method.Outputs.PRICE));
    completeLevel = simulation.completeLevel();
    weakOrder = simulation.weakOrder();
    int last = Math.min(completeLevel + 2, simulation.deepestLevel());
    while (last < simulation.deepestLevel()
        && simulation.grid(last).steps() > 0
        && simulation.grid(last).steps() * refinement <= MOST_POINTS) {
      last++;
    }
    Map<Rung, Long> totals = new LinkedHashMap<>();
    for (int level = 0; level <= finest.orElse(last); level++) {
      totals.put(
          level == 0 ? simulation.base(0) : simulation.correction(level, level - 1), samples);
    }
    Status status = problem.extend(totals) ? Status.FIXED : problem.stopped().orElseThrow();
    totals.keySet().stream().takeWhile(rung -> rung.samples() > 0).forEach(rungs::add);
    drawPaths(simulation.scenarios(last).get(0), problem.seed());
    Value none = new Value(Double.NaN, Double.NaN, OptionalDouble.empty());
    return Estimate.of(status, Collections.nCopies(problem.outputs(), none), List.of(), simulation);
  }

  private void drawPaths(Scenario scenario, long seed) {
    Process process = scenario.process();
    Grid grid = scenario.grid();
    double[][] x =
        Arrays.stream(process.initialState())
            .mapToObj(value -> DoubleStream.generate(() -> value).limit(SAMPLE_PATHS).toArray())
            .toArray(double[][]::new);
    double[][] dw = new double[process.factors()][SAMPLE_PATHS];
    double[][] uniforms = new double[scenario.uniforms()][SAMPLE_PATHS];
    Stepper stepper = scenario.stepper(SAMPLE_PATHS);
    RandomStream random = new RandomStream(seed);
    Stream.<List<Double>>generate(ArrayList::new).limit(1 + SAMPLE_PATHS).forEach(paths::add);
    for (int node = 0; node <= grid.steps(); node++) {
      if (node > 0) {
        double h = grid.length(node - 1);
        Arrays.stream(dw).forEach(row -> random.normals(row, SAMPLE_PATHS, Math.sqrt(h)));
        Arrays.stream(uniforms).forEach(row -> random.uniforms(row, SAMPLE_PATHS));
        stepper.advance(grid.time(node - 1), h, x, dw, uniforms, SAMPLE_PATHS);
      }
      if (node % (1 + grid.steps() / (2 * MOST_POINTS)) == 0) {
        paths.get(0).add(grid.time(node));
        for (int i = 0; i < SAMPLE_PATHS; i++) {
          paths.get(1 + i).add(process.isLogarithmic() ? Math.exp(x[0][i]) : x[0][i]);
        }
      }
    }
  }
}
