package org.mlmc.core;

import java.time.LocalDate;

/**
 * A date of a job, and the time that it was taken for.
 *
 * @param key the key that holds it, such as {@code option.maturity}
 * @param date as written, or as a tenor or a schedule gave it
 * @param time in years from the valuation date; below 0 for a date in the past
 */
public record ResolvedDate(String key, LocalDate date, double time) {}
