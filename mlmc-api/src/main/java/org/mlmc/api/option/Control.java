package org.mlmc.api.option;

/**
 * A control variate.
 *
 * @param name what the result calls it
 * @param option a contract that ends no later than the one being priced, and is not that one
 * @param price its exact price under the process
 */
public record Control(String name, Option option, double price) {}
