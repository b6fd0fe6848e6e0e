package org.mlmc.validation.reference;

/**
 * A number and its method's own estimate of its error.
 *
 * @param value the best estimate
 * @param uncertainty the likely bound on its absolute error, from several resolutions
 */
public record Figure(double value, double uncertainty) {}
