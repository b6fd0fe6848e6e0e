package org.mlmc.strategies.estimator.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Tilt;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.wiener.Grid;

/**
 * Samples of one term that were taken under many drifts, pooled as one mixture. They see what the
 * pricing measure shows only rarely. With m a sample's motion, its likelihood ratio under the drift
 * d is exp(-d.m + d.Qd / 2).
 */
public final class PilotMixture {
  // Only the first sources get a drift, since the cost of a search grows with their number.
  private static final int MOST_FACTORS = 12;
  private static final int MOST_UNIFORMS = 6;

  /** Up to this many sources, pilots also go along the diagonals of each two. */
  private static final int FEW_SOURCES = 4;

  /** The samples under each drift: one of each replicate. */
  private static final int BATCH = 32;

  /** A term of the mixture's density counts for nothing this far below it, in logarithms. */
  private static final double NEGLIGIBLE = 12;

  /** One pooled path. */
  public static final class Sample {
    public final double[] motion;

    /** The outputs, before any likelihood ratio. */
    public final double[] values;

    /** The logarithm of the mixture's density over the pricing measure's, times the pool's size. */
    public double logDensity = Double.NEGATIVE_INFINITY;

    private Sample(double[] motion, double[] values) {
      this.motion = motion;
      this.values = values;
    }
  }

  private static final class Batch {
    final double[] drift;
    final double logShare;

    Batch(double[] drift, double logShare) {
      this.drift = drift;
      this.logShare = logShare;
    }
  }

  /** Q. */
  public final double[][] metric;

  private final Problem problem;
  private final Method method;
  private final Function<Simulation, Rung> term;
  private final int steps;
  private final int factors;

  /** For each place of a drift here, its place in a {@link Tilt}. */
  private final int[] places;

  private final List<Batch> batches = new ArrayList<>();
  private final List<Sample> samples = new ArrayList<>();
  private int weighedBatches;
  private int weighedSamples;
  private int stream;
  private boolean allReturned = true;

  /**
   * Pilots of a term under a method, on its stream and those after it, that move so many uniforms.
   */
  public PilotMixture(
      Problem problem, Method method, int uniforms, Function<Simulation, Rung> term) {
    this.problem = problem;
    this.method = method;
    this.term = term;
    stream = method.stream();
    factors = Math.min(MOST_FACTORS, problem.factors());
    places = new int[Tilt.PERIODS * (factors + Math.min(MOST_UNIFORMS, uniforms))];
    Arrays.setAll(places, k -> isFactor(k) ? k : k + Tilt.PERIODS * (problem.factors() - factors));
    Simulation simulation = problem.simulation(method);
    Grid grid = simulation.grid(term.apply(simulation).level());
    steps = grid.steps();
    metric = new double[places.length][places.length];
    for (int j = 0; j < Tilt.PERIODS; j++) {
      for (int k = 0; k < Tilt.PERIODS; k++) {
        double overlap = 0;
        for (int step = 0; step < steps; step++) {
          overlap += grid.length(step) * Tilt.share(grid, step, j) * Tilt.share(grid, step, k);
        }
        for (int first = 0; first < places.length; first += Tilt.PERIODS) {
          metric[first + j][first + k] = overlap;
        }
      }
    }
  }

  /** Whether a place of a drift is a Brownian motion's, and not a uniform number's. */
  public boolean isFactor(int place) {
    return place < Tilt.PERIODS * factors;
  }

  /** Samples a batch under a drift of so many standard deviations, in each of many directions. */
  public void explore(double distance) {
    for (double[] direction : directions()) {
      for (int sign = 1; sign >= -1; sign -= 2) {
        double[] drift = new double[places.length];
        Rows.scale(
            sign * distance / Math.sqrt(problem.option().maturity()),
            direction,
            drift,
            drift.length);
        send(drift, BATCH);
      }
    }
  }

  /**
   * Sends batches along a drift's own path, with each of its turning points at another time. A
   * barrier on dates is reached in as many ways as it has dates.
   */
  public void exploreTimings(double[] drift) {
    for (int from = 1; from < Tilt.PERIODS; from++) {
      for (int to = 1; to < Tilt.PERIODS; to++) {
        if (from != to) {
          send(retimed(drift, from, to), BATCH);
        }
      }
    }
  }

  /**
   * The drift that takes {@code to} periods to move as far as this one does in {@code from}, and
   * ends with it.
   */
  private static double[] retimed(double[] drift, int from, int to) {
    double[] retimed = new double[drift.length];
    for (int first = 0; first < drift.length; first += Tilt.PERIODS) {
      double out = Arrays.stream(drift, first, first + from).sum();
      double back = Arrays.stream(drift, first + from, first + Tilt.PERIODS).sum();
      Arrays.fill(retimed, first, first + to, out / to);
      Arrays.fill(retimed, first + to, first + Tilt.PERIODS, back / (Tilt.PERIODS - to));
    }
    return retimed;
  }

  /** Pools new samples under a drift, unless the run has stopped. */
  public void send(double[] drift, int count) {
    Method shifted = method.withTilt(tilt(drift, 0)).withStream(stream++);
    term.apply(problem.simulation(shifted))
        .draw(count)
        .ifPresentOrElse(draws -> pool(drift, draws), () -> allReturned = false);
  }

  /** False if the run stopped, or could not afford some of the samples. */
  public boolean allReturned() {
    return allReturned;
  }

  /** Pools samples that were taken under a drift. */
  public void pool(double[] drift, Rung.Draws draws) {
    int count = draws.values(0).length;
    batches.add(new Batch(drift.clone(), Math.log(count) - halfSquare(drift)));
    int outputs = method.outputs() == Method.Outputs.ALL ? problem.outputs() : 1;
    for (int i = 0; i < count; i++) {
      Sample sample = new Sample(new double[places.length], new double[outputs]);
      for (int k = 0; k < places.length; k++) {
        sample.motion[k] = draws.motion(places[k])[i];
      }
      for (int output = 0; output < outputs; output++) {
        sample.values[output] = draws.unweighted(output)[i];
      }
      samples.add(sample);
    }
  }

  /** All samples so far, in order, with their densities. */
  public List<Sample> samples() {
    for (int i = 0; i < samples.size(); i++) {
      Sample sample = samples.get(i);
      for (int b = i < weighedSamples ? weighedBatches : 0; b < batches.size(); b++) {
        double part = batches.get(b).logShare + Vectors.dot(batches.get(b).drift, sample.motion);
        double gap = Math.abs(sample.logDensity - part);
        sample.logDensity =
            Math.max(sample.logDensity, part)
                + (gap > NEGLIGIBLE ? 0 : Elementary.log(1 + Elementary.exp(-gap)));
      }
    }
    weighedBatches = batches.size();
    weighedSamples = samples.size();
    return samples;
  }

  /** The drift under which a sample's motion is about the usual one. */
  public double[] driftTo(Sample sample) {
    double[] drift = new double[places.length];
    Rows.scale(Tilt.PERIODS / problem.option().maturity(), sample.motion, drift, drift.length);
    return drift;
  }

  /** d.Qd / 2. */
  public double halfSquare(double[] drift) {
    return 0.5 * Vectors.dot(drift, Vectors.times(metric, drift));
  }

  public Tilt tilt(double[] drift, double offset) {
    int last = drift.length - 1;
    while (last >= 0 && drift[last] == 0) {
      last--;
    }
    double[] all = new double[last < 0 ? 0 : (places[last] / Tilt.PERIODS + 1) * Tilt.PERIODS];
    for (int k = 0; k <= last; k++) {
      all[places[k]] = drift[k];
    }
    return new Tilt(Arrays.stream(all).boxed().toList(), offset);
  }

  public double[] drift(Tilt tilt) {
    return Arrays.stream(places)
        .mapToDouble(k -> k < tilt.drift().size() ? tilt.drift().get(k) : 0)
        .toArray();
  }

  /** Each source alone, each two, all together, and the first one out and back. */
  private List<double[]> directions() {
    int sources = places.length / Tilt.PERIODS;
    List<double[]> directions = new ArrayList<>();
    for (int a = 0; a < sources; a++) {
      int one = a;
      directions.add(direction(source -> source == one ? 1 : 0));
      for (int b = 0; b < a && sources <= FEW_SOURCES; b++) {
        int other = b;
        directions.add(direction(source -> source == one || source == other ? 1 : 0));
        directions.add(direction(source -> source == one ? 1 : source == other ? -1 : 0));
      }
    }
    if (sources > 2) {
      directions.add(direction(source -> 1));
    }
    if (steps > 1) {
      double[] back = direction(source -> source == 0 ? 1 : 0);
      Arrays.fill(back, Tilt.PERIODS / 2, Tilt.PERIODS, -1);
      directions.add(back);
    }
    return directions;
  }

  /** A drift of unit length that is the same in all periods. */
  private double[] direction(IntToDoubleFunction bySource) {
    double[] direction = new double[places.length];
    Arrays.setAll(direction, k -> bySource.applyAsDouble(k / Tilt.PERIODS));
    Rows.scale(
        Math.sqrt(Tilt.PERIODS / Vectors.dot(direction, direction)),
        direction,
        direction,
        direction.length);
    return direction;
  }
}
