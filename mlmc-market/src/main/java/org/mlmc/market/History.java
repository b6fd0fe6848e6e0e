package org.mlmc.market;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.mlmc.api.option.Fixings;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.core.internal.job.DateKeys;

/** A contract's past dates, and a job's prices by date and asset. */
record History(
    Map<LocalDate, List<Double>> prices,
    List<LocalDate> dates,
    Conventions conventions,
    Consumer<String> warnings)
    implements Fixings {
  private static final int MOST_NAMED = 10;

  @Override
  public LocalDate today() {
    return conventions.today();
  }

  @Override
  public double time(LocalDate date) {
    return KeyTimeline.pastTime(date, conventions);
  }

  @Override
  public List<Double> prices(LocalDate date) {
    return prices.getOrDefault(date, List.of());
  }

  @Override
  public void warn(String message) {
    warnings.accept(message);
  }

  @Override
  public Map<LocalDate, Double> pricesOfOne() {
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
      List<Double> day = prices(date);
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
