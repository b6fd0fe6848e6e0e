package org.mlmc.app.quotes;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.capability.Fitted;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Nested;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Process;
import org.mlmc.app.book.Markets;
import org.mlmc.app.input.Source;
import org.mlmc.app.table.FileKeys;
import org.mlmc.core.Job;
import org.mlmc.core.Kind;
import org.mlmc.core.Pricer;
import org.mlmc.core.Registry;
import org.mlmc.market.calibration.Calibrator;
import org.mlmc.market.calibration.Quote;

/**
 * Puts the quotes of each {@code surface { file }} in that file's place, so that the echoed job
 * holds them.
 */
public final class SurfaceFiles {
  private static final String SURFACE = "surface";
  private static final String YIELD = "dividend-yield";
  private static final Set<String> MARKET = Set.of("spot", "rate", YIELD, "cash-dividends");

  /**
   * What a file gives a process.
   *
   * @param quotes as implied volatilities
   * @param keys the dividend yield, if it was to be implied, and a first surface
   */
  public record Quoted(List<Quote> quotes, Map<String, Object> keys) {}

  private final Source source;
  private final Registry registry;
  private final Selection selection;
  private final List<String> warnings;

  private SurfaceFiles(
      Source source, Registry registry, Selection selection, List<String> warnings) {
    this.source = source;
    this.registry = registry;
    this.selection = selection;
    this.warnings = warnings;
  }

  /** The job with the files of its process, of that one's assets and of a book's markets read. */
  public static Source inline(Source source, Registry registry, Selection selection) {
    SurfaceFiles files = new SurfaceFiles(source, registry, selection, new ArrayList<>());
    Map<String, Object> tree = new LinkedHashMap<>(source.job().tree());
    Map<Object, Object> base = market(tree.get("process"), Map.of());
    tree.computeIfPresent(
        "process", (key, process) -> files.inlined(List.of(key), process, Map.of()));
    tree.computeIfPresent(
        Markets.KEY, (key, markets) -> files.inlined(List.of(key), markets, base));
    return source.replaced(Job.of(tree)).warning(files.warnings);
  }

  /**
   * The quotes of a file, on the forwards of a job's process. A model that is fitted to a surface
   * and has none yet gets its first quote.
   */
  public static Quoted read(
      Source source, Path file, FileKeys keys, Registry registry, List<String> warnings) {
    SurfaceFiles files = new SurfaceFiles(source, registry, Selection.CURRENT, warnings);
    Map<?, ?> model = source.job().tree().get("process") instanceof Map<?, ?> own ? own : Map.of();
    boolean isFitted = files.isFitted(model);
    Quoted quoted =
        files.read(
            file, keys, "", isFitted ? noiseless(market(model, Map.of())) : new HashMap<>(model));
    if (isFitted && !model.containsKey(SURFACE)) {
      quoted.keys().put(SURFACE, Quote.surface(quoted.quotes().subList(0, 1)));
    }
    return quoted;
  }

  /**
   * Whether a process takes quotes as its surface. A plugin may have such a key for something else.
   */
  private boolean isFitted(Map<?, ?> process) {
    return !process.containsKey("type")
        || registry
            .find(Kind.PROCESS, String.valueOf(process.get("type")))
            .filter(
                factory ->
                    factory.parameters().stream().anyMatch(key -> key.name().equals(SURFACE)))
            .filter(SurfaceFiles::makesFitted)
            .isPresent();
  }

  private static boolean makesFitted(Factory<Process> factory) {
    try {
      return new Nested<>(factory, factory.example()).create().capability(Fitted.class).isPresent();
    } catch (InvalidJobException e) {
      return false; // It has no example.
    }
  }

  private static Map<Object, Object> noiseless(Map<Object, Object> market) {
    Map<Object, Object> process = new HashMap<>(market);
    process.putAll(Map.of("type", "gbm", "volatility", 0));
    return process;
  }

  private Object inlined(List<Object> place, Object value, Map<Object, Object> outer) {
    if (value instanceof List<?> items) {
      return IntStream.range(0, items.size())
          .mapToObj(k -> inlined(within(place, k), items.get(k), outer))
          .toList();
    }
    if (!(value instanceof Map<?, ?> keys)) {
      return value;
    }
    Map<Object, Object> market = market(keys, outer);
    Map<Object, Object> copy = new LinkedHashMap<>(keys);
    if (keys.get(SURFACE) instanceof Map<?, ?> surface
        && surface.containsKey(FileKeys.FILE)
        && isFitted(keys)) {
      List<Object> own = within(place, SURFACE);
      Quoted quoted =
          read(
              source.file(within(own, FileKeys.FILE), String.valueOf(surface.get(FileKeys.FILE))),
              new FileKeys(
                  source.name()
                      + ": "
                      + own.stream().map(Object::toString).collect(Collectors.joining(".")),
                  surface),
              place.size() > 1 && place.get(0).equals(Markets.KEY) ? place.get(1).toString() : "",
              noiseless(market));
      copy.put(SURFACE, Quote.surface(quoted.quotes()));
      copy.putAll(quoted.keys());
    } else {
      copy.replaceAll((name, inner) -> inlined(within(place, name), inner, market));
    }
    return copy;
  }

  private Quoted read(Path path, FileKeys keys, String name, Map<Object, Object> process) {
    try (Pricer pricer = Pricer.builder().registry(registry).threads(1).build()) {
      boolean isImplied = Words.canonical(String.valueOf(process.get(YIELD))).equals("implied");
      process.computeIfPresent(YIELD, (key, given) -> isImplied ? 0 : given);
      Calibrator forwards = calibrator(process, pricer);
      Optional<LocalDate> today =
          Optional.ofNullable(source.job().tree().get("valuation-date"))
              .map(date -> LocalDate.parse(date.toString()));
      QuoteFile file = new QuoteFile(path, keys, name, today, warnings);
      Map<String, Object> found =
          isImplied ? Map.of(YIELD, file.impliedYield(forwards).plain()) : Map.of();
      process.putAll(found);
      return new Quoted(
          file.quotes(isImplied ? calibrator(process, pricer) : forwards, selection),
          new HashMap<>(found));
    }
  }

  private Calibrator calibrator(Map<Object, Object> process, Pricer pricer) {
    Map<String, Object> tree = new LinkedHashMap<>(source.job().tree());
    tree.keySet().retainAll(Set.of("valuation-date", "day-count", "calendar", "holidays"));
    return source.check(() -> Calibrator.of(pricer, Job.of(tree).with("process", process)));
  }

  private static List<Object> within(List<Object> place, Object step) {
    return Stream.concat(place.stream(), Stream.of(step)).toList();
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
