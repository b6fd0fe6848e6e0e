package org.mlmc.core.internal.path;

import java.util.Arrays;
import org.mlmc.api.capability.SeparableJumps;
import org.mlmc.api.feature.Bridge;
import org.mlmc.api.feature.Step;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.numerics.Rows;
import org.mlmc.core.internal.layout.Layout;

/**
 * Puts a step's jumps at their own times, which are uniform given their number, and draws the
 * diffusion's bridge there. The first jump takes the sampler's own numbers, so that evenly spread
 * ones keep their gain. Any further ones are pseudo-random.
 */
public final class JumpCutter implements Step.Conditioned.JumpTimes {
  /** The uniform numbers of a step: the first jump's time, and the bridge there. */
  public static final int UNIFORMS = 2;

  private final SeparableJumps law;
  private final RandomStream random = new RandomStream(0);
  private final double[][] jumpRows;
  private final double[] counts;
  private final double[] start;
  private double[] jumped = new double[0];
  private double[] end = new double[0];
  private double[] variance = new double[0];
  private double[] times = new double[0];
  private double[] normals = new double[0];
  private double length;
  private double[] shares = new double[4];
  private double[] from = new double[4];
  private double[] to = new double[4];

  JumpCutter(SeparableJumps law, Layout layout, int capacity) {
    this.law = law;
    jumpRows = new double[layout.jumpUniforms][];
    counts = new double[capacity];
    start = new double[capacity];
  }

  /** Notes the state before a step that is made of some fine steps, and counts its jumps. */
  void begin(double[] logPrices, Noise noise, int firstStep, int endStep, int n) {
    Layout layout = noise.layout;
    Rows.copy(logPrices, start, n);
    Rows.fill(0, counts, n);
    for (int step = firstStep; step < endStep; step++) {
      System.arraycopy(
          noise.uniforms,
          step * layout.uniforms() + layout.schemeUniforms,
          jumpRows,
          0,
          jumpRows.length);
      law.count(noise.grid.length(step), jumpRows, counts, n);
    }
    int last = (firstStep + 1) * layout.uniforms() - 1;
    times = noise.uniforms[last - 1];
    normals = noise.uniforms[last];
    length = noise.grid.time(endStep) - noise.grid.time(firstStep);
  }

  /** Notes the step as the kernel took it, with all its jumps at the start. */
  void finish(Bridge bridge) {
    jumped = bridge.start();
    end = bridge.end();
    variance = bridge.variance();
  }

  @Override
  public int cut(int path, double share) {
    int jumps = (int) counts[path];
    int pieces = jumps + (share < 1 ? 2 : 1);
    if (pieces > shares.length) {
      shares = new double[2 * pieces];
      from = new double[shares.length];
      to = new double[shares.length];
    }
    if (jumps > 0) {
      random.restart(
          Double.doubleToRawLongBits(times[path])
              ^ Long.rotateLeft(Double.doubleToRawLongBits(normals[path]), 32));
    }
    for (int k = 0; k < pieces - 1; k++) {
      shares[k] = k == jumps ? share : k == 0 ? times[path] : random.nextUniform();
    }
    Arrays.sort(shares, 0, pieces - 1);
    shares[pieces - 1] = 1;
    double value = start[path];
    double jumpsLeft = jumped[path] - value;
    double moveLeft = end[path] - jumped[path];
    double before = 0;
    boolean awaitsCut = share < 1;
    for (int k = 0; k < pieces - 1; k++) {
      double part = (shares[k] - before) / (1 - before);
      double normal = Normal.quantile(k == 0 ? normals[path] : random.nextUniform());
      double move =
          part * moveLeft + normal * Math.sqrt(variance[path] * length * part * (1 - shares[k]));
      from[k] = value;
      to[k] = value + move;
      boolean isCut = awaitsCut && shares[k] == share;
      double size = isCut ? 0 : law.oneOf(jumps--, jumpsLeft, random);
      awaitsCut &= !isCut;
      value = to[k] + size;
      jumpsLeft -= size;
      moveLeft -= move;
      before = shares[k];
    }
    from[pieces - 1] = value;
    to[pieces - 1] = end[path];
    return pieces;
  }

  @Override
  public double share(int piece) {
    return shares[piece];
  }

  @Override
  public double from(int piece) {
    return from[piece];
  }

  @Override
  public double to(int piece) {
    return to[piece];
  }

  @Override
  public double uniform() {
    return random.nextUniform();
  }
}
