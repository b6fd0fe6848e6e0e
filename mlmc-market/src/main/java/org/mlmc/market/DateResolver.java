package org.mlmc.market;

import java.util.Map;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.core.internal.job.Dating;
import org.mlmc.core.internal.job.Factories;

/** Gives the core its dates. */
@Internal
public final class DateResolver implements Dating {

  /** For the service loader. */
  public DateResolver() {}

  @Override
  public InYears resolve(Arguments dateKeys, Map<String, Object> tree, Factories factories) {
    return new DatedJob(dateKeys, tree).inYears(factories);
  }
}
