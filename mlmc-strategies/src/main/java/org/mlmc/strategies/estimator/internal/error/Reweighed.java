package org.mlmc.strategies.estimator.internal.error;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.strategies.estimator.internal.sampling.Mixture;
import org.mlmc.strategies.estimator.internal.sampling.PilotMixture;
import org.mlmc.strategies.estimator.internal.sampling.Vectors;

/** Pilots as samples of a mixture: what each output would be there, and the chance of each. */
public final class Reweighed {
  /** An outlier is so many times the mean size. */
  private static final double OUTLIER = 100;

  /**
   * A region that pilots only graze came out up to thirty times too rare in CompositeJobsStudy. A
   * leg or a cash flow may be nothing else, and has no target that caution would put out of reach.
   */
  private static final double DOUBT_OF_PARTS = 100;

  private final List<PilotMixture.Sample> samples;
  private final PilotMixture pilots;
  private final double offset;
  private final double[] densities;
  private final double[] chances;
  private final Map<Integer, Tail> tails = new HashMap<>();

  /** The pilots so far, under a mixture that weights the price about an offset. */
  public Reweighed(PilotMixture pilots, Mixture mixture, double offset) {
    this.pilots = pilots;
    this.offset = offset;
    samples = List.copyOf(pilots.samples());
    densities = mixture.densities(pilots, samples);
    chances = new double[densities.length];
    Arrays.setAll(chances, i -> densities[i] * Elementary.exp(-samples.get(i).logDensity));
  }

  /** The mean square of the error from what so many samples may miss of an output. */
  public double risk(int output, long count) {
    return output >= samples.get(0).values.length
        ? 0
        : tails
            .computeIfAbsent(output, k -> Tail.of(values(k), chances))
            .risk(count, isPart(output) ? DOUBT_OF_PARTS : 1);
  }

  /** Whether an output is a leg or a cash flow. */
  boolean isPart(int output) {
    return output >= pilots.targeted();
  }

  /** Roughly the price. */
  double price() {
    return offset + Vectors.dot(chances, values(0));
  }

  /** Of the outliers of the price, the one that adds most to its mean. */
  Optional<PilotMixture.Sample> gravest() {
    double[] values = values(0);
    IntToDoubleFunction mass = i -> chances[i] * Math.abs(values[i]);
    double mean = IntStream.range(0, chances.length).mapToDouble(mass).sum();
    return IntStream.range(0, chances.length)
        .filter(i -> Math.abs(values[i]) > OUTLIER * mean)
        .boxed()
        .max(Comparator.comparingDouble(mass::applyAsDouble))
        .map(samples::get);
  }

  private double[] values(int output) {
    double[] values = new double[densities.length];
    Arrays.setAll(
        values, i -> (samples.get(i).values[output] - (output == 0 ? offset : 0)) / densities[i]);
    return values;
  }
}
