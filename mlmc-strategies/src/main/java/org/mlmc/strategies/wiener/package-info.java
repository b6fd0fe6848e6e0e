/**
 * Samplers: pseudo-random, antithetic, stratified, Sobol and lattice points, and the constructions
 * that turn points into Brownian paths.
 */
@NullMarked
package org.mlmc.strategies.wiener;

import org.jspecify.annotations.NullMarked;
