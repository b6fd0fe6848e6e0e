/** Geometric Brownian motion: one asset, one asset with jumps, and several correlated assets. */
@NullMarked
package org.mlmc.models.lognormal;

import org.jspecify.annotations.NullMarked;
