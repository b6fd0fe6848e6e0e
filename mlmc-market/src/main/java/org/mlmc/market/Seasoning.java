package org.mlmc.market;

import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;
import org.mlmc.core.internal.job.Component;

/**
 * What the past dates of its schedule do to a built-in contract: the terms of what is left of it.
 */
enum Seasoning {
  ASIAN,
  LOOKBACK,
  BARRIER,
  DOUBLE_BARRIER,
  TOUCH,
  BERMUDAN,
  SCRIPT;

  private static final String MONITORING = "monitoring";
  private static final String MATURITY = "maturity";
  private static final String PAST_FIXINGS = "past-fixings";
  private static final String RUNNING_EXTREME = "running-extreme";

  /** A digital put at this strike pays on every path. */
  private static final double ABOVE_ALL = 1e300;

  /** None for a plugin that has kept the name of a newer built-in contract. */
  static Optional<Seasoning> of(Factory<?> contract) {
    return Stream.of(values())
        .filter(rule -> Words.canonical(rule.name()).equals(contract.name()))
        .filter(
            rule -> contract.givesWay() || !Set.of(DOUBLE_BARRIER, TOUCH, SCRIPT).contains(rule))
        .findFirst();
  }

  /** The key whose dates may be past. */
  String schedule() {
    return this == SCRIPT ? "terms" : readsPrices() ? MONITORING : "exercise";
  }

  /** Whether a past date has a price; a past chance to exercise is simply gone. */
  boolean readsPrices() {
    return this != BERMUDAN;
  }

  /**
   * The contract that is left.
   *
   * @param terms its valid keys in their plain form, with only the dates to come
   * @param fixings the past prices, in order; at least one
   */
  Map<String, Object> apply(
      Map<String, Object> terms,
      Map<LocalDate, Double> fixings,
      LocalDate today,
      Consumer<String> notes) {
    return switch (this) {
      case ASIAN -> withPastFixings(terms, List.copyOf(fixings.values()));
      case LOOKBACK -> withExtreme(terms, fixings);
      case BARRIER, DOUBLE_BARRIER, TOUCH -> watched(terms, fixings, today, notes);
      case BERMUDAN, SCRIPT -> terms;
    };
  }

  static Map<String, Object> withPastFixings(Map<String, Object> terms, List<?> fixings) {
    if (!terms.getOrDefault(PAST_FIXINGS, List.of()).equals(List.of())) {
      throw new InvalidJobException(
          "option." + PAST_FIXINGS,
          "cannot stand beside past dates, whose prices come from history");
    }
    return with(terms, PAST_FIXINGS, fixings);
  }

  private static Map<String, Object> withExtreme(
      Map<String, Object> terms, Map<LocalDate, Double> fixings) {
    boolean isMaximum = "floating".equals(terms.get("strike")) != "call".equals(terms.get("right"));
    List<Double> prices =
        Stream.concat(
                fixings.values().stream(), Stream.ofNullable((Double) terms.get(RUNNING_EXTREME)))
            .toList();
    return with(
        terms, RUNNING_EXTREME, isMaximum ? Collections.max(prices) : Collections.min(prices));
  }

  private static Map<String, Object> watched(
      Map<String, Object> terms,
      Map<LocalDate, Double> fixings,
      LocalDate today,
      Consumer<String> notes) {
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
      notes.accept(
          "the barrier "
              + cause
              + (isDue ? ", so the payout is certain" : ", so nothing is left to pay"));
      return cash(
          atHit ? Map.of(MATURITY, 0) : only(terms, Set.of(MATURITY, "payment")),
          isDue ? terms.getOrDefault("payout", 0) : 0);
    }
    if (touch.isPresent() == knock.endsWith("in")) {
      notes.accept("the barrier " + cause + ", so the option is now a european");
      return with(
          only(terms, Set.of("right", "strike", MATURITY, "payment")), Component.TYPE, "european");
    }
    Object rebate = terms.getOrDefault("rebate", 0);
    if (touch.isEmpty()) {
      notes.accept("the barrier " + cause + ", so only the rebate is left");
      return cash(only(terms, Set.of(MATURITY, "payment")), rebate);
    }
    boolean isToday = touch.get().equals(today);
    notes.accept(
        "the barrier "
            + cause
            + ", so the option is out"
            + (isToday ? "" : " and any rebate has been paid"));
    return cash(Map.of(MATURITY, 0), isToday ? rebate : 0);
  }

  private static Map<String, Object> cash(Map<String, Object> when, Object amount) {
    Map<String, Object> terms = new LinkedHashMap<>(when);
    terms.putAll(
        Map.of(Component.TYPE, "digital", "right", "put", "strike", ABOVE_ALL, "payout", amount));
    return terms;
  }

  private static Map<String, Object> only(Map<String, Object> terms, Set<String> keys) {
    Map<String, Object> kept = new LinkedHashMap<>(terms);
    kept.keySet().retainAll(keys);
    return kept;
  }

  private static Map<String, Object> with(Map<String, Object> terms, String key, Object value) {
    Map<String, Object> changed = new LinkedHashMap<>(terms);
    changed.put(key, value);
    return changed;
  }
}
