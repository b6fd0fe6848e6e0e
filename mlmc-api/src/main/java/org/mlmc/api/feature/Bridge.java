package org.mlmc.api.feature;

/**
 * An asset's path within a step, as a Brownian bridge whose coefficients are frozen at the start.
 * All values are logarithms if {@link #isLogarithmic}, and prices if not.
 *
 * <p>A coarse step is cut into pieces at the times of the fine grid, where it is interpolated with
 * the fine path's increments. A fine step is one piece.
 */
public interface Bridge {
  /** Whether the values are logarithms of prices. */
  boolean isLogarithmic();

  /** The values at the start, after the step's jumps. */
  double[] start();

  /** The values at the end, before any dividend. */
  double[] end();

  /** The drift per year. */
  double[] drift();

  /** The variance per year. */
  double[] variance();

  /**
   * The integral over the step of the path less its chord. It needs {@link Feature.Detail#AREA}.
   */
  double[] area();

  /** The number of pieces. */
  int pieces();

  /** The length of a piece in years. */
  double length(int piece);

  /** The values at the end of a piece. Ask for pieces in order; the last two answers stay valid. */
  double[] end(int piece);

  /** The diffusion's move over all pieces but the last. */
  double[] shockBeforeLastPiece();

  /** A piece's uniform numbers. It needs {@link Feature.Detail#SAMPLED_PIECES}. */
  double[] uniforms(int piece);
}
