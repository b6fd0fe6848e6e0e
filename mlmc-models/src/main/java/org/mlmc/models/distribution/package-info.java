/**
 * Discrete and gamma variates for jumps and exact transitions. It is internal, and no part of the
 * API.
 */
@NullMarked
package org.mlmc.models.distribution;

import org.jspecify.annotations.NullMarked;
