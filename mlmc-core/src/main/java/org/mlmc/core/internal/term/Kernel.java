package org.mlmc.core.internal.term;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.core.internal.adjoint.AdjointOutputs;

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

  /** Whether {@link #groupedBlock} gives an output as the means of groups. */
  boolean isGrouped(int output) {
    return false;
  }

  /** The same for a whole block, but see {@link AdjointOutputs}. */
  double[][] groupedBlock(long first, int n) {
    return block(first, n);
  }

  /** The first samples, one by one; empty if it was stopped between two blocks. */
  public abstract Optional<Rung.Draws> draw(int count, BooleanSupplier stop);

  /**
   * The tally of each output over the samples {@code from} to {@code to - 1}; empty if it was
   * stopped between two blocks.
   */
  public final Optional<List<Tally>> tally(long from, long to, BooleanSupplier stop) {
    List<Tally.Builder> builders = new ArrayList<>();
    boolean groups =
        from % blockSize == 0 && to % blockSize == 0 && blockSize > AdjointOutputs.GROUPS;
    for (long first = from; first < to; ) {
      if (first > from && stop.getAsBoolean()) {
        return Optional.empty();
      }
      int n = (int) Math.min(to - first, blockSize - first % blockSize);
      double[][] outputs = groups ? groupedBlock(first, n) : block(first, n);
      for (int k = 0; k < outputs.length; k++) {
        if (first == from) {
          builders.add(new Tally.Builder(dependence));
        }
        builders.get(k).add(first, outputs[k], groups && isGrouped(k) ? AdjointOutputs.GROUPS : n);
      }
      first += n;
    }
    return Optional.of(
        IntStream.range(0, builders.size())
            .mapToObj(
                k ->
                    groups && isGrouped(k)
                        ? AdjointOutputs.ungrouped(
                            builders.get(k).build(), blockSize / AdjointOutputs.GROUPS, dependence)
                        : builders.get(k).build())
            .toList());
  }
}
