package org.mlmc.script.internal.compile;

import java.util.List;
import org.mlmc.api.feature.Monitoring;

/**
 * Where a feature reads the path.
 *
 * @param times increasing and after today, or 0 alone for the spot; none for all times up to the
 *     end
 * @param end the last of them
 */
public record Window(int asset, List<Double> times, double end) {
  public static Window at(int asset, double time) {
    return new Window(asset, List.of(time), time);
  }

  public Monitoring monitoring() {
    return times.isEmpty() ? Monitoring.continuous() : Monitoring.on(times);
  }
}
