package org.mlmc.app.quotes;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.book.Markets;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Source;
import org.mlmc.core.Job;
import org.mlmc.core.Pricer;
import org.mlmc.core.Registry;
import org.mlmc.market.calibration.Calibrator;
import org.mlmc.market.calibration.Quote;

/**
 * Puts the quotes of each {@code surface { file }} in that file's place, so that the echoed job
 * holds them.
 */
public final class SurfaceFiles {
  private static final String FILE = "surface.file";
  private static final Set<String> MARKET =
      Set.of("spot", "rate", "dividend-yield", "cash-dividends");

  private final Source source;
  private final Path jobFile;
  private final Registry registry;
  private final List<String> warnings;

  private SurfaceFiles(Source source, Path jobFile, Registry registry, List<String> warnings) {
    this.source = source;
    this.jobFile = jobFile;
    this.registry = registry;
    this.warnings = warnings;
  }

  /** The job with the files of its process, of that one's assets and of a book's markets read. */
  public static Source inline(
      Source source, Path jobFile, Registry registry, List<String> warnings) {
    SurfaceFiles files = new SurfaceFiles(source, jobFile, registry, warnings);
    Map<String, Object> tree = new LinkedHashMap<>(source.job().tree());
    Map<Object, Object> base = market(tree.get("process"), Map.of());
    tree.computeIfPresent("process", (key, process) -> files.inlined(key, process, Map.of()));
    tree.computeIfPresent(Markets.KEY, (key, markets) -> files.inlined(key, markets, base));
    return source.replaced(Job.of(tree));
  }

  /**
   * The calibrator that reads quotes on a job's dates, and on the spot and the curves of a process.
   */
  private static Calibrator market(Source source, Object process, Pricer pricer) {
    Map<Object, Object> keys = market(process, Map.of());
    keys.putAll(Map.of("type", "gbm", "volatility", 0));
    Map<String, Object> tree = new LinkedHashMap<>(source.job().tree());
    tree.keySet().retainAll(Set.of("valuation-date", "day-count", "calendar", "holidays"));
    return source.check(() -> Calibrator.of(pricer, Job.of(tree).with("process", keys)));
  }

  /** Quotes as a job's {@code surface} takes them. */
  public static Map<String, Object> surface(List<Quote> quotes) {
    return Map.of(
        "maturities",
        quotes.stream().map(Quote::maturity).toList(),
        "strikes",
        quotes.stream().map(Quote::strike).toList(),
        "implied",
        quotes.stream().map(Quote::volatility).toList());
  }

  private Object inlined(String key, Object value, Map<Object, Object> outer) {
    if (value instanceof List<?> items) {
      return IntStream.range(0, items.size())
          .mapToObj(k -> inlined(key + "[" + k + "]", items.get(k), outer))
          .toList();
    }
    if (!(value instanceof Map<?, ?> keys)) {
      return value;
    }
    Map<Object, Object> market = market(keys, outer);
    Map<Object, Object> copy = new LinkedHashMap<>(keys);
    // A plugin may have such a key of its own.
    boolean isOurs =
        !keys.containsKey("type")
            || Words.canonical(String.valueOf(keys.get("type"))).equals("local-volatility");
    if (isOurs && keys.get("surface") instanceof Map<?, ?> surface && surface.containsKey("file")) {
      copy.put("surface", read(key, String.valueOf(surface.get("file")), market));
    } else {
      copy.replaceAll((name, inner) -> inlined(key + "." + name, inner, market));
    }
    return copy;
  }

  private Map<String, Object> read(String key, String file, Map<Object, Object> market) {
    try (Pricer pricer = Pricer.builder().registry(registry).threads(1).build()) {
      Path beside = source.where(key + "." + FILE).startsWith("--set") ? Path.of("job") : jobFile;
      return surface(
          QuoteFile.read(beside.resolveSibling(file), market(source, market, pricer), warnings));
    } catch (InvalidPathException e) {
      throw new BadInputException(
          key + "." + FILE + ": " + Words.quote(file) + " is no file's name");
    }
  }

  private static Map<Object, Object> market(@Nullable Object process, Map<Object, Object> outer) {
    Map<Object, Object> market = new HashMap<>(outer);
    if (process instanceof Map<?, ?> keys) {
      market.putAll(keys);
    }
    market.keySet().retainAll(MARKET);
    return market;
  }
}
