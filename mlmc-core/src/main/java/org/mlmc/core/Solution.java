package org.mlmc.core;

/**
 * The value of a key at which a job has a given price.
 *
 * @param key such as {@code process.volatility}
 * @param value the estimate
 * @param rmse its root-mean-square error, from the price's error and slope
 */
public record Solution(String key, double value, double rmse) {}
