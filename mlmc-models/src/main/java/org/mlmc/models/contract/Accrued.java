package org.mlmc.models.contract;

import java.util.List;
import org.mlmc.api.internal.Timeline;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.ValueType;

/**
 * The part of a continuous average that is past.
 *
 * @param time its length in years
 * @param average the average over it, of the same kind as the option's
 */
public record Accrued(double time, double average) {
  private static final Parameter<Double> TIME =
      Parameter.of(
          "time",
          Types.of(
              Types.time().description(),
              given -> Types.time().read(Timeline.Current.get().elapsed(given))),
          "How long the average has run, or the date on which it began.");
  private static final Parameter<Double> AVERAGE =
      Parameter.of("average", Types.number().above(0), "The average so far.");

  /** Validates the values. */
  public Accrued {
    TIME.check(time);
    AVERAGE.check(average);
  }

  static ValueType<Accrued> type() {
    return Types.group(List.of(TIME, AVERAGE)).map(a -> new Accrued(a.get(TIME), a.get(AVERAGE)));
  }
}
