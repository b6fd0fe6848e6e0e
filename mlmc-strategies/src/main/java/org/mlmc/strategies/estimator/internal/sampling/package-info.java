/**
 * What all layers of the estimators need in order to ask for samples: rungs, counts, streams and
 * pilots. No part of the API.
 */
@NullMarked
package org.mlmc.strategies.estimator.internal.sampling;

import org.jspecify.annotations.NullMarked;
