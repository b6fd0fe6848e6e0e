package org.mlmc.core;

import org.mlmc.api.estimator.Value;

/**
 * The derivative of the price by one number of the process.
 *
 * @param value the estimate
 * @param isAdjoint whether it came from the adjoint, or else from bumps
 */
public record Sensitivity(Value value, boolean isAdjoint) {}
