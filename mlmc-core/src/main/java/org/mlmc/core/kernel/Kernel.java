package org.mlmc.core.kernel;

import java.util.ArrayList;
import java.util.List;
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

  /** The first samples, one by one. */
  public abstract Rung.Draws draw(int count);

  /** The tally of each output over the samples {@code from} to {@code to - 1}. */
  public final List<Tally> tally(long from, long to) {
    List<Tally.Builder> builders = new ArrayList<>();
    for (long first = from; first < to; ) {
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
    return builders.stream().map(Tally.Builder::build).toList();
  }
}
