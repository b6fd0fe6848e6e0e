/**
 * Path features: the averages, extremes and barrier survivals that options are functions of. They
 * do the Brownian interpolation, so that fine and coarse paths stay coupled.
 */
@NullMarked
package org.mlmc.api.feature;

import org.jspecify.annotations.NullMarked;
