package org.mlmc.core.kernel;

/**
 * A part of a contract that is tallied beside its price.
 *
 * @param isRedemption whether it is the chance of ending at its time, or else the amount paid then
 */
public record Flow(double time, boolean isRedemption) {}
