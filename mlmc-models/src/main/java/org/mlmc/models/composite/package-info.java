/**
 * Models that are made of others: one with jumps or cash dividends added, and several that are
 * correlated.
 */
@NullMarked
package org.mlmc.models.composite;

import org.jspecify.annotations.NullMarked;
