package org.mlmc.market.calibration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.numerics.internal.Black;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.parameter.internal.Doubtful;
import org.mlmc.api.parameter.internal.Nested;
import org.mlmc.api.parameter.internal.Trees;
import org.mlmc.api.process.FittedQuote;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.internal.Fitted;
import org.mlmc.core.Job;
import org.mlmc.core.Kind;
import org.mlmc.core.PluginException;
import org.mlmc.core.Pricer;

/**
 * Fits a job's process to quotes, by least squares in implied volatility, from the job's own
 * values. It belongs to one thread.
 *
 * <pre>{@code
 * Calibration fit = Calibrator.of(pricer, job).fit(quotes, Set.of("kappa"));
 * Result price = pricer.price(job.with("process", fit.process()));
 * }</pre>
 */
public final class Calibrator {
  /** The keys that the market gives, and that are never fitted. */
  static final Set<String> MARKET = Set.of("spot", "rate", "dividend-yield", "cash-dividends");

  // The relative steps of a finite difference. A simulated price has kinks, which a wider one
  // spans.
  private static final double NUDGE = 1e-6;
  private static final double SIMULATED_NUDGE = 2e-3;

  /** A fit that leaves this share of the quotes' own size has failed. */
  private static final double HOPELESS = 0.25;

  private final Vanillas vanillas;
  private final Factory<Process> factory;
  private final Map<?, ?> given;
  private final Map<String, Object> start;

  private Calibrator(Pricer pricer, Job job) {
    vanillas = new Vanillas(pricer, job);
    if (!(job.tree().get("process") instanceof Map<?, ?> keys
        && vanillas.resolved.tree().get("process") instanceof Map<?, ?> plain)) {
      throw new InvalidJobException(
          "process",
          "must be named by its type and keys, so that it can be made again with other values");
    }
    given = keys;
    factory = pricer.registry().find(Kind.PROCESS, String.valueOf(plain.get("type"))).orElseThrow();
    start = Trees.with(plain, "type", factory.name());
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
    double discount = vanillas.discount(maturity);
    double intrinsic = discount * Math.max(0, (isCall ? 1 : -1) * (forward(maturity) - strike));
    double deviation =
        Black.impliedDeviation(forward(maturity), strike, (price - intrinsic) / discount);
    if (Double.isNaN(deviation)) {
      throw new InvalidJobException(
          "price",
          price <= intrinsic
              ? String.format(
                  Locale.ROOT,
                  "%s is not above the intrinsic value %.6g",
                  Words.quote(price),
                  intrinsic)
              : Words.quote(price) + " is more than the option can ever be worth");
    }
    return deviation / Math.sqrt(maturity);
  }

  /**
   * Fits every number of the process but its spot, rate, dividends and times.
   *
   * @param fixed the keys to hold, such as {@code kappa}
   * @throws InvalidJobException if one is unknown, or there are fewer quotes than parameters
   */
  public Calibration fit(List<Quote> quotes, Set<String> fixed) {
    if (vanillas.resolved.process() instanceof Fitted) {
      return asSurface(quotes, fixed);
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
    boolean isSimulated = vanillas.known(vanillas.resolved.process(), quotes).isEmpty();
    double meanWeight = quotes.stream().mapToDouble(Quote::weight).average().orElseThrow();
    double[] weights =
        quotes.stream().mapToDouble(quote -> Math.sqrt(quote.weight() / meanWeight)).toArray();
    List<Range> ranges =
        keys.stream().map(key -> range(key, Objects.requireNonNull(free.get(key)))).toList();
    LeastSquares fit =
        new LeastSquares(
            values ->
                volatilities(with(keys, values), quotes, isSimulated)
                    .map(
                        model ->
                            IntStream.range(0, model.length)
                                .mapToDouble(
                                    k -> weights[k] * (model[k] - quotes.get(k).volatility()))
                                .toArray()),
            ranges,
            free.values().stream().mapToDouble(Double::doubleValue).toArray(),
            isSimulated ? SIMULATED_NUDGE : NUDGE);

    List<String> warnings = new ArrayList<>();
    Map<String, Object> fitted = with(keys, fit.values);
    double[] model = volatilities(fitted, quotes, isSimulated).orElseThrow();
    if (isSimulated) {
      double gap =
          MathArrays.distance(model, vanillas.simulated(fitted, quotes, 2))
              / Math.sqrt(model.length);
      warnings.add(
          String.format(
              Locale.ROOT,
              "the model has no closed form, so it was simulated; twice the steps move its volatilities by %.2f points",
              100 * gap));
    }
    List<Calibration.Estimate> estimates = Estimates.of(keys, ranges, fit, warnings);
    List<FittedQuote> beside =
        IntStream.range(0, model.length)
            .mapToObj(
                k ->
                    new FittedQuote(
                        quotes.get(k).maturity(),
                        quotes.get(k).strike(),
                        quotes.get(k).volatility(),
                        model[k]))
            .toList();
    if (!fit.isConverged) {
      warnings.add(
          "the fit failed: it did not settle; try other starting values, or hold some fixed");
    }
    boolean isClose =
        isClose(beside, Math.sqrt(StatUtils.sumSq(fit.residuals) / model.length), warnings);
    return new Calibration(
        asWritten(fitted, keys),
        estimates,
        beside,
        fit.isConverged && isClose,
        isSimulated,
        warnings);
  }

  /** A model that takes quotes as its surface fits itself. */
  private Calibration asSurface(List<Quote> quotes, Set<String> fixed) {
    if (!fixed.isEmpty()) {
      throw new InvalidJobException("process", factory.name() + " has no parameter to hold fixed");
    }
    Map<String, Object> surface = new LinkedHashMap<>();
    surface.put("maturities", quotes.stream().map(Quote::maturity).toList());
    surface.put("strikes", quotes.stream().map(Quote::strike).toList());
    surface.put("implied", quotes.stream().map(Quote::volatility).toList());
    Map<String, Object> keys = Trees.with(start, "surface", surface);
    Process model = create(keys);
    List<String> warnings =
        new ArrayList<>(Doubtful.of(model).stream().map(Violation::toString).toList());
    if (quotes.stream().map(Quote::weight).distinct().count() > 1) {
      warnings.add(factory.name() + " takes no weights, so all quotes count alike");
    }
    List<FittedQuote> beside =
        Fitted.quotes(model).stream().filter(quote -> Double.isFinite(quote.error())).toList();
    boolean isClose = isClose(beside, rootMeanSquare(beside, FittedQuote::error), warnings);
    return new Calibration(
        asWritten(keys, List.of("surface")),
        List.of(),
        Fitted.quotes(model),
        isClose,
        false,
        warnings);
  }

  /** If not, it adds a warning with the worst quote. */
  private static boolean isClose(List<FittedQuote> quotes, double error, List<String> warnings) {
    if (error <= HOPELESS * rootMeanSquare(quotes, FittedQuote::market)) {
      return true;
    }
    FittedQuote worst =
        Collections.max(quotes, Comparator.comparingDouble(quote -> Math.abs(quote.error())));
    warnings.add(
        String.format(
            Locale.ROOT,
            "the fit failed: it ended far from the quotes, most from %.4g at maturity %.4g and strike %s; check that one, or try other starting values",
            worst.market(),
            worst.maturity(),
            Words.quote(worst.strike())));
    return false;
  }

  private static double rootMeanSquare(
      List<FittedQuote> quotes, ToDoubleFunction<FittedQuote> value) {
    return Math.sqrt(quotes.stream().mapToDouble(value).map(x -> x * x).average().orElse(0));
  }

  private Map<String, Double> free(Set<String> fixed) {
    Map<String, Double> numbers = Trees.numbers("", start);
    numbers
        .keySet()
        .removeIf(key -> MARKET.contains(first(key)) || key.matches(".*\\btimes?(?:\\.\\d+)?"));
    Set<String> all = Set.copyOf(numbers.keySet());
    for (String given : fixed) {
      String key = Trees.dotted(given).replaceFirst("^process\\.", "");
      Predicate<String> isWithin = name -> name.equals(key) || name.startsWith(key + ".");
      if (all.stream().noneMatch(isWithin) && !MARKET.contains(key)) {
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

  private Range range(String key, double value) {
    Parameter<?> parameter =
        factory.parameters().stream()
            .filter(own -> own.name().equals(first(key)))
            .findFirst()
            .orElseThrow();
    return Range.of(
        other -> {
          try {
            parameter.check(
                Objects.requireNonNull(Trees.with(start, key, other).get(parameter.name())));
            return true;
          } catch (InvalidJobException e) {
            return false;
          }
        },
        value);
  }

  /** Empty where the values do not fit together, or give no price. */
  private Optional<double[]> volatilities(
      Map<String, Object> keys, List<Quote> quotes, boolean isSimulated) {
    try {
      return isSimulated
          ? Optional.of(vanillas.simulated(keys, quotes, 1))
          : vanillas.known(create(keys), quotes);
    } catch (InvalidJobException | PluginException e) {
      if (keys.equals(start)) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private Map<String, Object> with(List<String> keys, double[] values) {
    Map<String, Object> changed = start;
    for (int k = 0; k < values.length; k++) {
      changed = Trees.with(changed, keys.get(k), values[k]);
    }
    return changed;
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

  private Process create(Map<String, Object> keys) {
    Map<String, Object> own = new LinkedHashMap<>(keys);
    own.remove("type");
    return new Nested<>(factory, own).create();
  }

  private static String first(String key) {
    return key.split("\\.", 2)[0];
  }
}
