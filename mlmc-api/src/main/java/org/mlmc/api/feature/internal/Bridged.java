package org.mlmc.api.feature.internal;

import java.util.Optional;
import org.mlmc.api.feature.Side;

/** A feature that may watch one asset at all times, through its bridges. */
public interface Bridged {
  int asset();

  /** Whether it does so on every grid, however fine. */
  boolean isBridged();

  /**
   * The side whose extreme it draws from each piece's uniform number, a smaller one being further
   * out.
   */
  default Optional<Side> drawnSide() {
    return Optional.empty();
  }
}
