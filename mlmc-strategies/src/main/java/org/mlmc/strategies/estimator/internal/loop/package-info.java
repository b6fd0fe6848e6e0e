/**
 * The loop of a multilevel estimator: its stopping rules, the allocation of samples and the choice
 * of levels. No part of the API.
 */
@NullMarked
package org.mlmc.strategies.estimator.internal.loop;

import org.jspecify.annotations.NullMarked;
