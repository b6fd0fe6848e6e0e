/**
 * Models built on a mean-reverting factor, with their own schemes: Heston, Cox-Ingersoll-Ross and
 * Vasicek.
 */
@NullMarked
package org.mlmc.models.reverting;

import org.jspecify.annotations.NullMarked;
