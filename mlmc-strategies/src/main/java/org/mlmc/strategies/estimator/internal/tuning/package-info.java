/**
 * Choosing the variance reduction by pilots: control variates, importance sampling and the
 * construction. No part of the API.
 */
@NullMarked
package org.mlmc.strategies.estimator.internal.tuning;

import org.jspecify.annotations.NullMarked;
