package org.mlmc.market.calibration;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.mlmc.api.capability.Doubtful;
import org.mlmc.api.capability.Fitted;
import org.mlmc.api.capability.Input;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.dynamics.Model;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.Process;
import org.mlmc.core.Job;
import org.mlmc.core.Monitor;
import org.mlmc.core.Pricer;

/**
 * Fits a job's process to quotes, by least squares in implied volatility, from the job's own
 * values. It belongs to one thread.
 *
 * <pre>{@code
 * Calibration fit = Calibrator.of(pricer, job).fit(quotes, Set.of("kappa"));
 * Result price = pricer.price(fit.appliedTo(job));
 * }</pre>
 */
public final class Calibrator {

  private final Vanillas vanillas;
  private final Inputs inputs;
  private final Map<?, ?> given;
  private final Map<String, Object> start;
  private final long setUpNanos;

  private Calibrator(Pricer pricer, Job job) {
    long began = System.nanoTime();
    vanillas = new Vanillas(pricer, job);
    inputs =
        vanillas.inputs.orElseThrow(
            () ->
                new InvalidJobException(
                    "process",
                    "must be named by its type and keys, or tell its Inputs, so that it can be made again with other values"));
    given = job.tree().get("process") instanceof Map<?, ?> keys ? keys : Map.of();
    start = new LinkedHashMap<>();
    vanillas.factory.ifPresent(factory -> start.put("type", factory.name()));
    start.putAll(inputs.keys());
    setUpNanos = System.nanoTime() - began;
  }

  /**
   * The calibrator of a job's process. The job needs no option.
   *
   * @throws InvalidJobException if the job is not valid
   */
  public static Calibrator of(Pricer pricer, Job job) {
    return new Calibrator(pricer, job);
  }

  /** The years to a maturity as the job would write it: a number, a date or a tenor. */
  @Internal
  public double time(Object maturity) {
    return vanillas.time(maturity);
  }

  /** The forward price for a time. */
  @Internal
  public double forward(double time) {
    return vanillas.forward(time);
  }

  /**
   * The implied volatility of a European option's price.
   *
   * @throws InvalidJobException if it has none
   */
  public double impliedVolatility(double maturity, double strike, boolean isCall, double price) {
    return new Vanilla(vanillas, maturity, strike, isCall).volatility(price);
  }

  /**
   * The quote of a listed option's prices, at their middle. An American's are first rid of what
   * early exercise is worth.
   *
   * @throws InvalidJobException if they have no implied volatility
   */
  public Quote quote(ListedOption option) {
    return Vanilla.of(vanillas, option).quote(option);
  }

  /**
   * By maturity, the forward price at which calls and puts of one strike are in parity, where there
   * are such.
   */
  public SortedMap<Double, ParityForward> parityForwards(List<ListedOption> options) {
    return ParityForward.byMaturity(vanillas, options);
  }

  /**
   * The dividend yield that gives each of the {@link #parityForwards}, beside the job's rate and
   * cash dividends.
   *
   * @throws InvalidJobException if there are none
   */
  public Curve impliedYield(List<ListedOption> options) {
    return ParityForward.impliedYield(vanillas, options);
  }

  /**
   * The strike of a European option with a volatility and a delta, which is negative for a put, and
   * 0 for the straddle.
   */
  public double strike(double maturity, double volatility, double delta, Delta convention) {
    return convention.strike(
        delta,
        forward(maturity),
        volatility * Math.sqrt(maturity),
        vanillas.discount(maturity) * forward(maturity) / forward(0));
  }

  /**
   * Fits every number of the process but its spot, rate, dividends and times. After the job's
   * {@code max-time}, or if the thread is interrupted, it returns the best fit so far.
   *
   * @param fixed the keys to hold, such as {@code kappa}
   * @throws InvalidJobException if one is unknown, or there are fewer quotes than parameters
   */
  public Calibration fit(List<Quote> quotes, Set<String> fixed) {
    return fit(quotes, fixed, Monitor.none(), System.nanoTime() - setUpNanos);
  }

  /** A fit that a monitor may cancel, and whose time counts from a {@link System#nanoTime}. */
  @Internal
  public Calibration fit(List<Quote> quotes, Set<String> fixed, Monitor monitor, long began) {
    Deadline deadline = new Deadline(began, vanillas.setting("max-time").doubleValue(), monitor);
    if (vanillas.resolved.process().capability(Fitted.class).isPresent()) {
      return asSurface(quotes, fixed, deadline);
    }
    Map<String, Double> free = free(fixed);
    if (quotes.size() < free.size() || free.isEmpty()) {
      throw new InvalidJobException(
          "process",
          free.isEmpty()
              ? "has no parameter left to fit"
              : "has "
                  + free.size()
                  + " parameters to fit, but there are only "
                  + quotes.size()
                  + " quotes; hold some fixed");
    }
    List<String> keys = List.copyOf(free.keySet());
    List<Range> ranges =
        keys.stream().map(key -> range(key, Objects.requireNonNull(free.get(key)))).toList();
    ParameterFit.Model model =
        new ParameterFit.Model(start, keys, ranges, List.copyOf(free.values()), vanillas::create);
    Calibration fit = new ParameterFit(vanillas, model, quotes, deadline).run();
    return new Calibration(
        asWritten(fit.process(), keys),
        fit.parameters(),
        fit.quotes(),
        fit.isConverged(),
        fit.isSimulated(),
        fit.warnings(),
        fit.stopped(),
        fit.seconds());
  }

  /** A model that takes quotes as its surface fits itself, in one piece that cannot be stopped. */
  private Calibration asSurface(List<Quote> quotes, Set<String> fixed, Deadline deadline) {
    if (!fixed.isEmpty()) {
      throw new InvalidJobException(
          "process", start.getOrDefault("type", "it") + " has no parameter to hold fixed");
    }
    String surface =
        Trees.numbers("", start).keySet().stream()
            .filter(key -> inputs.input(key).role() == Input.Role.QUOTE)
            .map(Calibrator::first)
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidJobException(
                        "process", "fits itself to quotes, but its Inputs have none"));
    Map<String, Object> keys = Trees.with(start, surface, Quote.surface(quotes));
    try {
      deadline.check();
    } catch (Deadline.PassedException e) {
      return new Calibration(
          asWritten(keys, List.of(surface)),
          List.of(),
          quotes.stream().map(quote -> quote.beside(Double.NaN)).toList(),
          false,
          false,
          List.of("the fit was stopped before it began"),
          Optional.of(e.status),
          deadline.seconds());
    }
    Process model = vanillas.create(keys);
    List<String> warnings = Doubtful.of(model).stream().map(Violation::toString).toList();
    return new Calibration(
        asWritten(keys, List.of(surface)),
        List.of(),
        Fitted.quotes(model),
        !Doubtful.isUnsound(model),
        false,
        warnings,
        Optional.empty(),
        deadline.seconds());
  }

  private Map<String, Double> free(Set<String> fixed) {
    Map<String, Double> numbers = Trees.numbers("", start);
    Set<String> stated = Set.copyOf(numbers.keySet());
    numbers.keySet().removeIf(key -> inputs.input(key).isMarket());
    Set<String> all = Set.copyOf(numbers.keySet());
    for (String given : fixed) {
      String key = Trees.dotted(given).replaceFirst("^process\\.", "");
      Predicate<String> isWithin = name -> name.equals(key) || name.startsWith(key + ".");
      if (stated.stream().noneMatch(isWithin) && !inputs.input(key).isMarket()) {
        throw new InvalidJobException(
            "process",
            "has no parameter "
                + Words.quote(given)
                + " to hold fixed"
                + Words.nearest(key, all).map(near -> "; did you mean " + near + "?").orElse(""));
      }
      numbers.keySet().removeIf(isWithin);
    }
    return numbers;
  }

  /**
   * What the key's own type takes. Equations have no types, and take what they can be computed at.
   */
  private Range range(String key, double value) {
    Optional<Parameter<?>> parameter =
        vanillas.factory.stream()
            .flatMap(factory -> factory.parameters().stream())
            .filter(own -> own.name().equals(first(key)))
            .findFirst();
    boolean isTried = parameter.isEmpty() || vanillas.resolved.process() instanceof Model;
    return Range.of(
        other -> {
          Map<String, Object> keys = Trees.with(start, key, other);
          try {
            parameter.ifPresent(own -> own.check(Objects.requireNonNull(keys.get(own.name()))));
            if (isTried) {
              vanillas.create(keys);
            }
            return true;
          } catch (InvalidJobException e) {
            return false;
          }
        },
        value);
  }

  /** The job's own keys, with their dates, but for those that have been fitted. */
  private Map<String, Object> asWritten(Map<String, Object> fitted, List<String> keys) {
    Set<String> changed = keys.stream().map(Calibrator::first).collect(Collectors.toSet());
    Map<String, Object> written = new LinkedHashMap<>(fitted);
    written.replaceAll(
        (key, value) ->
            changed.contains(key) ? value : Objects.requireNonNullElse(given.get(key), value));
    return Collections.unmodifiableMap(written);
  }

  private static String first(String key) {
    return key.split("\\.", 2)[0];
  }
}
