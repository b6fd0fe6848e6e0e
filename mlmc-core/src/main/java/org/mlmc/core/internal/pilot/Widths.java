package org.mlmc.core.internal.pilot;

import java.util.Collections;
import org.mlmc.core.internal.layout.Smoothing;

/**
 * How widely a contract's conditions are smoothed.
 *
 * @param gamma the wider smoothing of a second derivative
 * @param narrowing the least share of its usual width that the edge of a margin's range, or of a
 *     window, leaves a condition
 * @param isLimited whether such an edge narrows any of {@code usual}
 * @param isGammaLimited whether an edge, or a value that paths share, narrows any of {@code gamma}
 */
public record Widths(
    Smoothing usual, Smoothing gamma, double narrowing, boolean isLimited, boolean isGammaLimited) {
  /** No condition is smoothed. */
  public static Widths sharp(int conditions) {
    Smoothing none = new Smoothing(Collections.nCopies(conditions, 0.0));
    return new Widths(none, none, 1, false, false);
  }
}
