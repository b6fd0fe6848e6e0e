/** Early exercise: a policy by regression, its price on fresh paths, and a dual upper bound. */
@NullMarked
package org.mlmc.strategies.exercise;

import org.jspecify.annotations.NullMarked;
