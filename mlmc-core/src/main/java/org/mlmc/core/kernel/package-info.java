/**
 * The path kernel: grids, coupled fine and coarse paths, and the samples that they give. It is
 * internal to the core, and no part of the API.
 */
@NullMarked
package org.mlmc.core.kernel;

import org.jspecify.annotations.NullMarked;
