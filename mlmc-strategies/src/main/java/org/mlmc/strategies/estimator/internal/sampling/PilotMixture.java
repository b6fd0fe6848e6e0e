package org.mlmc.strategies.estimator.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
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
  private final int outputs;
  private final int factors;

  /** The tilt with no drift, on the periods of these pilots. */
  private final Tilt blank;

  private final int periods;
  private final double maturity;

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
    maturity = problem.option().maturity();
    blank = blank(problem);
    periods = blank.periods();
    places = new int[periods * (factors + Math.min(MOST_UNIFORMS, uniforms))];
    Arrays.setAll(places, k -> isFactor(k) ? k : k + periods * (problem.factors() - factors));
    Simulation simulation = problem.simulation(method);
    Grid grid = simulation.grid(term.apply(simulation).level());
    steps = grid.steps();
    outputs =
        method.outputs() == Method.Outputs.ALL
            ? problem.outputs() + term.apply(simulation).extraOutputs()
            : 1;
    metric = new double[places.length][places.length];
    for (int j = 0; j < periods; j++) {
      for (int k = 0; k < periods; k++) {
        double overlap = 0;
        for (int step = 0; step < steps; step++) {
          overlap +=
              grid.length(step) * blank.overlap(grid, step, j) * blank.overlap(grid, step, k);
        }
        for (int first = 0; first < places.length; first += periods) {
          metric[first + j][first + k] = overlap;
        }
      }
    }
  }

  /** Whether a place of a drift is a Brownian motion's, and not a uniform number's. */
  public boolean isFactor(int place) {
    return place < periods * factors;
  }

  /**
   * The tilt with no drift whose periods are equal parts of the time, cut again at the problem's
   * horizons.
   */
  public static Tilt blank(Problem problem) {
    double maturity = problem.option().maturity();
    NavigableSet<Double> ends = new TreeSet<>(problem.horizons());
    for (int period = 0; period < Tilt.PERIODS; period++) {
      ends.add(Tilt.none().end(period, maturity));
    }
    return ends.size() == Tilt.PERIODS
        ? Tilt.none()
        : new Tilt(List.of(), 0, List.copyOf(ends), List.of(1.0));
  }

  /** Samples a batch under a drift of so many standard deviations, in each of many directions. */
  public void explore(double distance) {
    for (double[] direction : directions()) {
      for (int sign = 1; sign >= -1; sign -= 2) {
        double[] drift = new double[places.length];
        Rows.scale(sign * distance, direction, drift, drift.length);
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
          send(
              retimed(drift, from * (maturity / Tilt.PERIODS), to * (maturity / Tilt.PERIODS)),
              BATCH);
        }
      }
    }
  }

  /**
   * The drift that takes until one time to move as far as this one does by another, and ends with
   * it.
   */
  private double[] retimed(double[] drift, double from, double to) {
    double[] retimed = new double[drift.length];
    for (int first = 0; first < drift.length; first += periods) {
      double[] moves = new double[2];
      for (int period = 0; period < periods; period++) {
        moves[end(period) <= from ? 0 : 1] += drift[first + period] * length(period);
      }
      for (int period = 0; period < periods; period++) {
        retimed[first + period] = end(period) <= to ? moves[0] / to : moves[1] / (maturity - to);
      }
    }
    return retimed;
  }

  /** Pools new samples under a drift, unless the run has stopped. */
  public void send(double[] drift, int count) {
    Method shifted = method.withTilt(tilt(Mixture.of(drift), 0)).withStream(stream++);
    term.apply(problem.simulation(shifted))
        .draw(count)
        .ifPresentOrElse(draws -> pool(drift, draws), () -> allReturned = false);
  }

  /** How many outputs have a target. Legs and cash flows follow them. */
  public int targeted() {
    return problem.outputs();
  }

  /** False if the run stopped, or could not afford some of the samples. */
  public boolean allReturned() {
    return allReturned;
  }

  /** Pools samples that were taken under a drift. */
  public void pool(double[] drift, Rung.Draws draws) {
    int count = draws.values(0).length;
    batches.add(new Batch(drift.clone(), Math.log(count) - halfSquare(drift)));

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
    Arrays.setAll(drift, k -> sample.motion[k] / length(k));
    return drift;
  }

  /** d.Qd / 2. */
  public double halfSquare(double[] drift) {
    return 0.5 * Vectors.dot(drift, Vectors.times(metric, drift));
  }

  /** The tilt of a mixture, without the last sources that no part moves. */
  public Tilt tilt(Mixture mixture, double offset) {
    int last = places.length - 1;
    while (last >= 0 && !mixture.moves(last)) {
      last--;
    }
    int size = last < 0 ? 0 : (places[last] / periods + 1) * periods;
    double[] all = new double[size * mixture.drifts().size()];
    for (int part = 0; part < mixture.drifts().size(); part++) {
      for (int k = 0; k <= last; k++) {
        all[part * size + places[k]] = mixture.drifts().get(part)[k];
      }
    }
    return new Tilt(
        Arrays.stream(all).boxed().toList(),
        offset,
        blank.ends(),
        last < 0 ? blank.shares() : mixture.shares());
  }

  /** A tilt's mixture. Each of the periods here lies within one of its own. */
  public Mixture mixture(Tilt tilt) {
    List<double[]> drifts = new ArrayList<>();
    for (int part = 0; part < tilt.shares().size(); part++) {
      double[] drift = new double[places.length];
      for (int k = 0; k < places.length; k++) {
        int own = 0;
        while (own + 1 < tilt.periods() && tilt.end(own, maturity) < end(k % periods)) {
          own++;
        }
        int place = places[k] / periods * tilt.periods() + own;
        drift[k] = place < tilt.part(part).size() ? tilt.part(part).get(place) : 0;
      }
      drifts.add(drift);
    }
    return new Mixture(drifts, tilt.shares());
  }

  /**
   * Drifts of one standard deviation: each source alone and all together, until maturity and until
   * each horizon; each two; and the first one out and back.
   */
  private List<double[]> directions() {
    int sources = places.length / periods;
    List<double[]> directions = new ArrayList<>();
    for (int a = 0; a < sources; a++) {
      int one = a;
      directions.add(direction(source -> source == one ? 1 : 0, 0, maturity));
      for (int b = 0; b < a && sources <= FEW_SOURCES; b++) {
        int other = b;
        directions.add(direction(source -> source == one || source == other ? 1 : 0, 0, maturity));
        directions.add(
            direction(source -> source == one ? 1 : source == other ? -1 : 0, 0, maturity));
      }
    }
    if (sources > 2) {
      directions.add(direction(source -> 1, 0, maturity));
    }
    if (steps > 1) {
      double[] back = direction(source -> source == 0 ? 1 : 0, 0, maturity);
      Arrays.setAll(back, k -> end(k % periods) > maturity / 2 ? -back[k] : back[k]);
      directions.add(back);
    }
    double before = 0;
    for (double horizon : problem.horizons()) {
      for (int a = 0; a < sources; a++) {
        int one = a;
        // A jump needs one step's number far out, and not a little of each.
        directions.add(
            direction(source -> source == one ? 1 : 0, one < factors ? 0 : before, horizon));
      }
      before = horizon;
      if (factors > 1) {
        directions.add(direction(source -> source < factors ? 1 : 0, 0, horizon));
      }
    }
    return directions;
  }

  /** A drift that is the same between two times, and goes one standard deviation in all. */
  private double[] direction(IntToDoubleFunction bySource, double from, double until) {
    double[] direction = new double[places.length];
    Arrays.setAll(
        direction,
        k ->
            end(k % periods) > from && end(k % periods) <= until
                ? bySource.applyAsDouble(k / periods)
                : 0);
    double square =
        IntStream.range(0, places.length / periods).mapToDouble(bySource).map(x -> x * x).sum();
    Rows.scale(1 / Math.sqrt(square * (until - from)), direction, direction, direction.length);
    return direction;
  }

  private double end(int period) {
    return blank.end(period, maturity);
  }

  /** The length of the period of a place in a drift. */
  public double length(int place) {
    return end(place % periods) - end(place % periods - 1);
  }
}
