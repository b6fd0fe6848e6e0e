/**
 * Looks at a few paths that are the same for every seed, to learn what a payoff does not declare.
 */
@NullMarked
package org.mlmc.core.internal.pilot;

import org.jspecify.annotations.NullMarked;
