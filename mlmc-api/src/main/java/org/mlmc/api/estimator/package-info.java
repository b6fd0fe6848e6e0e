/** Estimators: what to sample, when to stop, and how large the error is. */
@NullMarked
package org.mlmc.api.estimator;

import org.jspecify.annotations.NullMarked;
