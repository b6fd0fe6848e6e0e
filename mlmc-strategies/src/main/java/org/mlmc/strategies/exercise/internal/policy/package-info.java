/** Fits the value of holding on, backwards from maturity, and gives its mean over the next step. */
@NullMarked
package org.mlmc.strategies.exercise.internal.policy;

import org.jspecify.annotations.NullMarked;
