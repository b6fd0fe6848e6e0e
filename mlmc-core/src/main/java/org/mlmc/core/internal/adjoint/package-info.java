/**
 * The way back along a block of paths, which gives its derivatives by all the numbers of a model.
 */
@NullMarked
package org.mlmc.core.internal.adjoint;

import org.jspecify.annotations.NullMarked;
