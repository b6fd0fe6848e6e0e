package org.mlmc.market;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.core.internal.job.DateKeys;

/** A job's past prices, by date and asset. */
record History(Map<LocalDate, List<Double>> prices) {
  private static final int MOST_NAMED = 10;

  /** The only asset's price on each of some dates, in their order. */
  Map<LocalDate, Double> on(List<LocalDate> dates) {
    List<LocalDate> missing = dates.stream().filter(date -> !prices.containsKey(date)).toList();
    if (!missing.isEmpty()) {
      throw new InvalidJobException(
          DateKeys.HISTORY.name(),
          "has no price for "
              + missing.stream()
                  .limit(MOST_NAMED)
                  .map(LocalDate::toString)
                  .collect(Collectors.joining(", "))
              + (missing.size() > MOST_NAMED
                  ? " and " + (missing.size() - MOST_NAMED) + " more"
                  : "")
              + ", when the contract was fixed");
    }
    Map<LocalDate, Double> fixings = new LinkedHashMap<>();
    for (LocalDate date : dates) {
      List<Double> day = prices.getOrDefault(date, List.of());
      if (day.size() != 1) {
        throw new InvalidJobException(
            DateKeys.HISTORY.name() + "." + date,
            "has " + day.size() + " prices, but the contract is on one asset");
      }
      fixings.put(date, day.get(0));
    }
    return fixings;
  }
}
