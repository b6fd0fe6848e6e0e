/**
 * The one place that says what an error is: sampling error, unseen and rare paths, and the biases
 * of grids and bumps. No part of the API.
 */
@NullMarked
package org.mlmc.strategies.estimator.internal.error;

import org.jspecify.annotations.NullMarked;
