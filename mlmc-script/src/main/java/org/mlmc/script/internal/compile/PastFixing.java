package org.mlmc.script.internal.compile;

import java.util.List;
import org.mlmc.api.internal.Timeline;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Words;

/**
 * A past date of a script's terms. A job with a valuation date gets these from its history.
 *
 * @param time below 0
 * @param date what messages call it
 * @param prices by asset; none if they are not known
 */
public record PastFixing(double time, String date, List<Double> prices) {
  private static final Parameter<Double> TIME =
      Parameter.of("time", Types.number().atMost(Timeline.FIXED_TODAY), "");
  private static final Parameter<String> DATE =
      Parameter.of(
              "date",
              Types.of("a date", given -> Reading.of(given.toString(), given.toString())),
              "")
          .optional();
  private static final Parameter<List<Double>> PRICES =
      Parameter.of("prices", Types.list(Types.number().above(0), Types.MAX_DATES), "");

  public static final Parameter<List<PastFixing>> LIST =
      Parameter.of(
              "past-fixings",
              Types.list(
                  Types.group(List.of(TIME, DATE, PRICES)).map(PastFixing::of), Types.MAX_DATES),
              "The prices at times before today, one for each asset. With a valuation date, history gives them.")
          .withDefault(List.of());

  private static PastFixing of(Arguments keys) {
    return new PastFixing(
        keys.get(TIME),
        keys.find(DATE).orElseGet(() -> "the time " + Words.quote(keys.get(TIME))),
        keys.get(PRICES));
  }
}
