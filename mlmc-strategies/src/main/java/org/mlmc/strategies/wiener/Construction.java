package org.mlmc.strategies.wiener;

import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.wiener.Wiener;

/** How the coordinates of a point, the best first, become a Brownian path. */
public enum Construction {
  /** The end first, then ever finer midpoints. */
  BRIDGE,
  /** The principal components of up to 32 of the grid's times, then a bridge between those. */
  PCA,
  /** One step after another. */
  INCREMENTAL;

  static final Parameter<Construction> PARAMETER =
      Parameter.of(
              "construction",
              Types.choice(Construction.class),
              "How a point becomes a Brownian path.")
          .withDefault(BRIDGE);

  PathBuilder builder(Wiener.Source source) {
    return switch (this) {
      case BRIDGE -> new BrownianBridge(source.grid(), 1);
      case PCA -> new PrincipalComponents(source);
      case INCREMENTAL ->
          (normals, rows, n) -> {
            for (int step = 0; step < rows.length; step++) {
              normals.fill(step, Math.sqrt(source.grid().length(step)), rows[step]);
            }
          };
    };
  }
}
