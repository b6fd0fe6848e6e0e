package org.mlmc.validation.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The keys and values that the references understand. A process or an option with any other is not
 * covered, since to ignore a term would give a wrong price with a small uncertainty.
 */
final class Vocabulary {
  private static final List<String> COMMON = List.of("type", "spot", "rate", "dividend-yield");

  private static final Map<String, List<String>> PROCESSES =
      Map.of(
          "gbm", List.of("volatility", "cash-dividends"),
          "merton",
              List.of(
                  "volatility", "cash-dividends", "jump-intensity", "jump-mean", "jump-volatility"),
          "cev", List.of("sigma", "beta"),
          "heston", List.of("v0", "kappa", "theta", "sigma", "rho"));

  private static final List<String> OPTION =
      List.of(
          "type",
          "right",
          "strike",
          "maturity",
          "payout",
          "knock",
          "barrier",
          "rebate",
          "monitoring",
          "exercise",
          "average",
          "past-fixings",
          "bridge");

  /** The keys of a curve and of a cash dividend. */
  private static final List<String> NESTED = List.of("times", "values", "time", "amount");

  /** Keys whose value is a word that every method understands, or that changes no price. */
  private static final List<String> NAMES = List.of("type", "right", "knock", "bridge");

  /** The words that may stand elsewhere. */
  private static final List<String> WORDS = List.of("continuous", "asset", "arithmetic");

  private Vocabulary() {}

  static boolean covers(Tree process, Tree option) {
    List<String> own = PROCESSES.get(process.text("type"));
    if (own == null) {
      return false;
    }
    List<String> keys = new ArrayList<>(COMMON);
    keys.addAll(own);
    boolean neverMonitored = option.has("monitoring") && option.get("monitoring").equals(List.of());
    return !neverMonitored && isPlain(process.entries(), keys) && isPlain(option.entries(), OPTION);
  }

  private static boolean isPlain(Map<?, ?> map, List<String> keys) {
    return map.entrySet().stream()
        .allMatch(
            entry ->
                keys.contains(entry.getKey().toString())
                    && (NAMES.contains(entry.getKey().toString()) || isPlain(entry.getValue())));
  }

  private static boolean isPlain(Object value) {
    if (value instanceof Map<?, ?> map) {
      return isPlain(map, NESTED);
    }
    if (value instanceof List<?> list) {
      return list.stream().allMatch(Vocabulary::isPlain);
    }
    return value instanceof Number || WORDS.contains(String.valueOf(value));
  }
}
