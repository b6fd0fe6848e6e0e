package org.mlmc.app.book;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Source;
import org.mlmc.core.Registry;

/** The base job's {@code markets}: a process for each underlying, and perhaps its history. */
public final class Markets {
  /** The key in the base job. */
  public static final String KEY = "markets";

  /** The key of past prices, in the job or in a market. */
  public static final String HISTORY = "history";

  private static final int MOST_NAMED = 20;

  private Markets() {}

  /** Refuses a book whose underlyings would all be priced on one spot or one history. */
  static void check(Source base, Set<String> underlyings, Set<String> keys, String book) {
    Map<String, Object> tree = base.job().tree();
    if (tree.containsKey(KEY)
        && !(tree.get(KEY) instanceof Map<?, ?> all
            && all.values().stream().allMatch(Map.class::isInstance))) {
      throw new BadInputException(
          base.where(KEY)
              + ": markets: must be { NAME = process }, with quotes around a name that has a dot");
    }
    if (!keys.contains(Columns.UNDERLYING)) {
      return;
    }
    if (underlyings.size() > 1 && !tree.containsKey(KEY) && !keys.contains("process.spot")) {
      throw new BadInputException(
          book
              + ": has several underlyings ("
              + names(underlyings)
              + ") but no spot for each; give the base job markets { NAME = process }, or the book a column spot. If they name trades, add --column HEADING=id");
    }
    if (underlyings.size() > 1 && tree.containsKey(HISTORY)) {
      throw new BadInputException(
          base.where(HISTORY)
              + ": history: cannot serve several underlyings; put each one's history in its entry of markets");
    }
  }

  /** A row's job on its underlying's market, which is laid over the base job's process. */
  static Source choose(Source job, String underlying, String where, Registry registry) {
    if (!(job.job().tree().get(KEY) instanceof Map<?, ?> all)) {
      return job;
    }
    if (underlying.isEmpty()) {
      throw new BadInputException(
          where + ": names no underlying, so it has none of the base job's markets");
    }
    Object name =
        all.containsKey(underlying)
            ? underlying
            : all.keySet().stream()
                .filter(key -> underlying.equalsIgnoreCase(key.toString()))
                .findFirst()
                .orElse(null);
    if (name == null || !(all.get(name) instanceof Map<?, ?> market)) {
      throw new BadInputException(
          where
              + ": unknown underlying "
              + Words.quote(underlying)
              + "; the markets are "
              + names(all.keySet())
              + (underlying.contains(".")
                      && all.containsKey(underlying.substring(0, underlying.indexOf('.')))
                  ? ". A name with a dot needs quotes there: markets { \""
                      + underlying
                      + "\" { ... } }"
                  : ""));
    }
    Map<?, ?> process = new LinkedHashMap<>(market);
    Object history = process.remove(HISTORY);
    Source chosen =
        process.isEmpty()
            ? job
            : job.with("process", process, job.name() + ", market " + name, registry);
    return history == null ? chosen : chosen.replaced(chosen.job().with(HISTORY, history));
  }

  /** A job as the core takes it. */
  static Source remove(Source job) {
    return job.job().tree().containsKey(KEY) ? job.replaced(job.job().without(KEY)) : job;
  }

  private static String names(Set<?> names) {
    return names.stream()
            .map(Object::toString)
            .sorted()
            .limit(MOST_NAMED)
            .collect(Collectors.joining(", "))
        + (names.size() > MOST_NAMED ? " and more" : "");
  }

  /** Whether a job has a market of just that name. */
  static boolean has(Source job, String name) {
    return job.job().tree().get(KEY) instanceof Map<?, ?> all && all.containsKey(name);
  }
}
