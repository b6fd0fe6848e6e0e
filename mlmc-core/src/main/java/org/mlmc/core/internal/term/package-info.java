/**
 * The terms of the multilevel sum, each a numbered sequence of samples, and the kernels that tally
 * them.
 */
@NullMarked
package org.mlmc.core.internal.term;

import org.jspecify.annotations.NullMarked;
