/**
 * The payoff language. {@link org.mlmc.script.Script} is all of its API. A text is parsed in {@code
 * internal.syntax}, unrolled to a graph and smoothed in {@code internal.compile}, and run on blocks
 * of paths in {@code internal.run}.
 */
@NullMarked
package org.mlmc.script;

import org.jspecify.annotations.NullMarked;
