package org.mlmc.api.estimator;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The choices that fix what a sample is. It is plain data, so it can be sent to a worker and be
 * named in a checkpoint. Start from {@link #plain}; components may be added to this record.
 *
 * @param wiener the sampler, as a job would give it, for a job that names none
 * @param refinement how many steps of a level make one of the level before
 * @param steps 0, or the number of equal steps on level 0, which then also holds every date
 * @param controlWeights what multiple of each control variate's error is taken off the payoff
 * @param tilt the change of measure
 * @param outputs what a sample gives
 * @param bumpScale the size of the Greeks' bumps, as a multiple of the usual size
 * @param stream which of the seed's independent streams to draw from
 */
public record Method(
    Map<String, String> wiener,
    int refinement,
    int steps,
    List<Double> controlWeights,
    Tilt tilt,
    Outputs outputs,
    double bumpScale,
    int stream) {

  /** Copies the collections. */
  public Method {
    wiener = Collections.unmodifiableMap(new TreeMap<>(wiener));
    controlWeights = List.copyOf(controlWeights);
  }

  /** Pseudo-random paths at refinement 2, with no variance reduction. */
  public static Method plain() {
    return new Method(
        Map.of("type", "pseudo-random"), 2, 0, List.of(), Tilt.none(), Outputs.ALL, 1, 0);
  }

  /** This method with another sampler. */
  public Method withWiener(Map<String, String> value) {
    return new Method(value, refinement, steps, controlWeights, tilt, outputs, bumpScale, stream);
  }

  /** This method with another refinement. */
  public Method withRefinement(int value) {
    return new Method(wiener, value, steps, controlWeights, tilt, outputs, bumpScale, stream);
  }

  /** This method with a fixed number of steps on level 0. */
  public Method withSteps(int value) {
    return new Method(wiener, refinement, value, controlWeights, tilt, outputs, bumpScale, stream);
  }

  /** This method with other weights for the control variates. */
  public Method withControlWeights(List<Double> value) {
    return new Method(wiener, refinement, steps, value, tilt, outputs, bumpScale, stream);
  }

  /** This method under another measure. */
  public Method withTilt(Tilt value) {
    return new Method(wiener, refinement, steps, controlWeights, value, outputs, bumpScale, stream);
  }

  /** This method with other outputs. */
  public Method withOutputs(Outputs value) {
    return new Method(wiener, refinement, steps, controlWeights, tilt, value, bumpScale, stream);
  }

  /** This method with bumps of another size. */
  public Method withBumpScale(double value) {
    return new Method(wiener, refinement, steps, controlWeights, tilt, outputs, value, stream);
  }

  /** This method on another stream, as for a pilot that must be independent of the price. */
  public Method withStream(int value) {
    return new Method(wiener, refinement, steps, controlWeights, tilt, outputs, bumpScale, value);
  }

  /** What a sample gives. Output 0 is always the price. */
  public enum Outputs {
    /** The price alone. */
    PRICE,
    /** The problem's outputs. */
    ALL,
    /** The price, then each control variate less its known price. */
    CONTROLS,
    /** The price, then the error that its bump leaves in each Greek, from bumps twice as large. */
    BUMP_ERRORS
  }
}
