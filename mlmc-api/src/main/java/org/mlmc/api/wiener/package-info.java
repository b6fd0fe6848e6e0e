/**
 * Samplers: where the Brownian increments and other random numbers of a block of paths come from.
 */
@NullMarked
package org.mlmc.api.wiener;

import org.jspecify.annotations.NullMarked;
