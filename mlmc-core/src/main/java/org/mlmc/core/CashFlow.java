package org.mlmc.core;

import java.util.Optional;
import org.mlmc.api.estimator.Value;

/**
 * What a contract is expected to do at one time, under the pricing measure. Its errors are what the
 * price's samples happen to give, and have no target.
 *
 * @param time in years
 * @param amount the mean payment, not discounted
 * @param redemption the chance that the contract ends then by a rule of its own, if it has one
 */
public record CashFlow(double time, Value amount, Optional<Value> redemption) {}
