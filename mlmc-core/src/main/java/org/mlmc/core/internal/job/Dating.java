package org.mlmc.core.internal.job;

import java.util.List;
import java.util.Map;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Violation;
import org.mlmc.core.ResolvedDate;

/** The service that turns a job with dates into a job in years. {@code mlmc-market} provides it. */
public interface Dating {
  /**
   * Resolves a job's dates.
   *
   * @param dateKeys the values of {@link DateKeys}, with a valuation date
   * @param tree the rest of the job
   */
  InYears resolve(Arguments dateKeys, Map<String, Object> tree, Factories factories);

  /** A job in years, the dates that it had, and what its author should know of them. */
  record InYears(Map<String, Object> tree, List<ResolvedDate> dates, List<Violation> warnings) {}
}
