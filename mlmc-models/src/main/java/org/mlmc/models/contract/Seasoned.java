package org.mlmc.models.contract;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mlmc.api.option.Fixings;

/** What the past does to the contracts that have monitoring dates. */
final class Seasoned {
  private static final String TYPE = "type";
  private static final String MONITORING = Keys.MONITORING.name();
  private static final String MATURITY = Keys.MATURITY.name();

  /**
   * A digital put at this strike pays on every path. Stored checkpoints know a dead barrier by it.
   */
  private static final double ABOVE_ALL = 1e300;

  private Seasoned() {}

  static Fixings.Past pastDates(String key) {
    return key.equals(MONITORING) ? Fixings.Past.FIXED : Fixings.Past.REFUSED;
  }

  /** What is left of a contract with barriers, or of a touch. */
  static Map<String, Object> watched(Map<String, Object> terms, Fixings past) {
    Map<LocalDate, Double> fixings = past.pricesOfOne();
    LocalDate today = past.today();
    String knock = String.valueOf(terms.get("knock"));
    double lower = (Double) terms.getOrDefault(knock.startsWith("down") ? "barrier" : "lower", 0.0);
    double upper =
        (Double)
            terms.getOrDefault(
                knock.startsWith("up") ? "barrier" : "upper", Double.POSITIVE_INFINITY);
    Optional<LocalDate> touch =
        fixings.entrySet().stream()
            .filter(day -> day.getValue() <= lower || day.getValue() >= upper)
            .map(Map.Entry::getKey)
            .findFirst();
    if (touch.isEmpty() && !List.of().equals(terms.get(MONITORING))) {
      return terms;
    }
    String cause =
        touch.map(date -> "was touched on " + date).orElse("was not touched on any of its dates");
    if (terms.containsKey("on")) {
      boolean atHit = "hit".equals(terms.get("paid"));
      boolean isDue =
          touch.isPresent() == "touch".equals(terms.get("on"))
              && (!atHit || touch.equals(Optional.of(today)));
      past.warn(
          "the barrier "
              + cause
              + (isDue ? ", so the payout is certain" : ", so nothing is left to pay"));
      return cash(
          atHit ? Map.of(MATURITY, 0) : only(terms, Set.of(MATURITY, "payment")),
          isDue ? terms.getOrDefault("payout", 0) : 0);
    }
    if (touch.isPresent() == knock.endsWith("in")) {
      past.warn("the barrier " + cause + ", so the option is now a european");
      return with(only(terms, Set.of("right", "strike", MATURITY, "payment")), TYPE, "european");
    }
    Object rebate = terms.getOrDefault("rebate", 0);
    if (touch.isEmpty()) {
      past.warn("the barrier " + cause + ", so only the rebate is left");
      return cash(only(terms, Set.of(MATURITY, "payment")), rebate);
    }
    boolean isToday = touch.get().equals(today);
    past.warn(
        "the barrier "
            + cause
            + ", so the option is out"
            + (isToday ? "" : " and any rebate has been paid"));
    return cash(Map.of(MATURITY, 0), isToday ? rebate : 0);
  }

  private static Map<String, Object> cash(Map<String, Object> when, Object amount) {
    Map<String, Object> terms = new LinkedHashMap<>(when);
    terms.putAll(Map.of(TYPE, "digital", "right", "put", "strike", ABOVE_ALL, "payout", amount));
    return terms;
  }

  private static Map<String, Object> only(Map<String, Object> terms, Set<String> keys) {
    Map<String, Object> kept = new LinkedHashMap<>(terms);
    kept.keySet().retainAll(keys);
    return kept;
  }

  static Map<String, Object> with(Map<String, Object> terms, String key, Object value) {
    Map<String, Object> changed = new LinkedHashMap<>(terms);
    changed.put(key, value);
    return changed;
  }
}
