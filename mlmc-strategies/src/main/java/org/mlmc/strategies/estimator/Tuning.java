package org.mlmc.strategies.estimator;

import org.mlmc.api.estimator.Method;

/**
 * A method with its variance reduction chosen.
 *
 * @param isConstant whether the pilots showed that the payoff differs from one value too rarely to
 *     change a digit of it, so that equal samples are to be believed
 */
record Tuning(Method method, boolean isConstant) {}
