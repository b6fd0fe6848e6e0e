/**
 * Takes blocks of coupled fine and coarse paths along their grids, and values contracts on them. It
 * decides nothing.
 */
@NullMarked
package org.mlmc.core.internal.path;

import org.jspecify.annotations.NullMarked;
