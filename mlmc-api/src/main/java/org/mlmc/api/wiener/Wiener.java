package org.mlmc.api.wiener;

import org.mlmc.api.numerics.RandomStream;

/** A way of sampling Brownian paths. It is immutable and is shared between threads. */
public interface Wiener {
  /** A new sampler of the given source, for one thread. */
  Sampler sampler(Source source);

  /** How the samples depend on each other, on the coarsest level of a ladder or on the others. */
  default Dependence dependence(boolean coarsest) {
    return Dependence.INDEPENDENT;
  }

  /** An endless, numbered sequence of samples that is to be drawn. */
  interface Source {
    /** The grid of the Brownian increments. */
    Grid grid();

    /** The number of Brownian motions. */
    int factors();

    /** How many further uniform numbers a sample takes. */
    int uniforms();

    /** Whether the samples are for the coarsest level of a ladder, or for a single level. */
    boolean isCoarsest();

    /** The key of all the sequence's randomness, for {@link RandomStream#key}. */
    long key();

    /** The most samples that one call asks for. */
    int capacity();
  }
}
