package org.mlmc.core;

import java.util.Arrays;
import java.util.List;
import org.mlmc.api.estimator.Tally;

/**
 * The tallies of some samples of one term.
 *
 * @param tallies one for each output, all of the same samples
 */
public record Snapshot(List<Tally> tallies) {
  /** Copies the list. */
  public Snapshot {
    tallies = List.copyOf(tallies);
  }

  /** The snapshot that {@link #toArrays} gave the numbers of. */
  public static Snapshot fromArrays(double[][] numbers) {
    return new Snapshot(Arrays.stream(numbers).map(Tally::fromArray).toList());
  }

  /** The whole state, for sending or saving. */
  public double[][] toArrays() {
    return tallies.stream().map(Tally::toArray).toArray(double[][]::new);
  }

  /** The number of samples. */
  public long samples() {
    return tallies.get(0).count();
  }
}
