package org.mlmc.core.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.wiener.Dependence;

/** Computes blocks of one term's samples. It belongs to one thread. */
public abstract class Kernel {
  final int blockSize;
  private final Dependence dependence;

  Kernel(Term term) {
    blockSize = term.blockSize();
    dependence = term.dependence();
  }

  /** Computes n samples from a given one on, and returns their outputs, by output and sample. */
  abstract double[][] block(long first, int n);

  /** The first samples, one by one; empty if it was stopped between two blocks. */
  public abstract Optional<Rung.Draws> draw(int count, BooleanSupplier stop);

  /**
   * The tally of each output over the samples {@code from} to {@code to - 1}; empty if it was
   * stopped between two blocks.
   */
  public final Optional<List<Tally>> tally(long from, long to, BooleanSupplier stop) {
    List<Tally.Builder> builders = new ArrayList<>();
    for (long first = from; first < to; ) {
      if (first > from && stop.getAsBoolean()) {
        return Optional.empty();
      }
      int n = (int) Math.min(to - first, blockSize - first % blockSize);
      double[][] outputs = block(first, n);
      for (int k = 0; k < outputs.length; k++) {
        if (first == from) {
          builders.add(new Tally.Builder(dependence));
        }
        builders.get(k).add(first, outputs[k], n);
      }
      first += n;
    }
    return Optional.of(builders.stream().map(Tally.Builder::build).toList());
  }
}
