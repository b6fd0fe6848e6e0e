package org.mlmc.market.calibration;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.capability.KnownPrices;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.numerics.Black;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Nested;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.Process;
import org.mlmc.core.Job;
import org.mlmc.core.Kind;
import org.mlmc.core.Pricer;
import org.mlmc.core.ResolvedJob;

/**
 * A job's model as far as European options go: its forwards, and its volatilities for some quotes.
 */
final class Vanillas {
  /** A value below this share of the forward is lost in a formula's rounding. */
  private static final double LEAST_VALUE = 1e-11;

  private static final List<String> KEPT =
      List.of("valuation-date", "day-count", "calendar", "holidays", "seed", "threads");

  /** The keys of a lognormal model that the market gives. */
  private static final Set<String> MARKET =
      Set.of("spot", "rate", "dividend-yield", "cash-dividends");

  private final Process start;
  private final Map<Double, Double> forwards = new HashMap<>();
  private final Map<Object, Double> times = new HashMap<>();
  private final Map<List<Number>, double[][]> curves = new HashMap<>();

  final Pricer pricer;

  /** What a pricing takes from the given job. It has no option. */
  final Job job;

  final ResolvedJob resolved;

  /** The factory of the process, unless the job holds that as an object. */
  final Optional<Factory<Process>> factory;

  final Optional<Inputs> inputs;

  Vanillas(Pricer pricer, Job given) {
    this.pricer = pricer;
    Map<String, Object> tree = new LinkedHashMap<>(given.tree());
    // The whole job is checked, but for the contract, which a fit does not need.
    tree.put("option", bond(0));
    Stream.of("solve", "greeks", "sensitivities").forEach(tree::remove);
    resolved = pricer.registry().resolve(Job.of(tree));
    tree.keySet()
        .removeIf(key -> !KEPT.contains(key) && !key.equals("process") && !key.equals("scheme"));
    job = Job.of(tree);
    start = resolved.process();
    Map<String, Object> keys =
        resolved.tree().get("process") instanceof Map<?, ?> plain
            ? Trees.with(plain, "type", Objects.requireNonNull(plain.get("type")))
            : new HashMap<>();
    factory =
        Optional.ofNullable(keys.remove("type"))
            .flatMap(type -> pricer.registry().find(Kind.PROCESS, type.toString()));
    inputs =
        factory
            .map(own -> Inputs.of(start, new Nested<>(own, keys)))
            .or(() -> start.capability(Inputs.class));
    if (start.assets() != 1) {
      throw new InvalidJobException(
          "process",
          "must have one asset for quotes to be on, but has "
              + start.assets()
              + "; fit each asset by itself");
    }
  }

  /** The model of other keys. A fit may move far, so a factory makes it afresh. */
  Process create(Map<String, Object> keys) {
    Map<String, Object> own = new LinkedHashMap<>(keys);
    own.remove("type");
    return factory
        .map(maker -> new Nested<>(maker, own).create())
        .orElseGet(() -> inputs.orElseThrow().with(own));
  }

  /** The job with that model. */
  Job job(Map<String, Object> keys) {
    return job.with("process", factory.isPresent() ? keys : create(keys));
  }

  double time(Object maturity) {
    return times.computeIfAbsent(
        maturity,
        given -> {
          try {
            return pricer.registry().resolve(job.with("option", bond(given))).option().maturity();
          } catch (InvalidJobException e) {
            throw new InvalidJobException("maturity", e.violations().get(0).message());
          }
        });
  }

  /** A number of the job's that has a default. */
  Number setting(String key) {
    return (Number) Objects.requireNonNull(resolved.tree().get(key));
  }

  double discount(double time) {
    return start.discount(time);
  }

  /** The forwards, and then the discount factors, at equal steps from today to a time. */
  double[][] curves(double time, int steps) {
    return curves.computeIfAbsent(
        List.of(time, steps),
        key ->
            Stream.<DoubleUnaryOperator>of(this::forward, this::discount)
                .map(
                    curve ->
                        IntStream.rangeClosed(0, steps)
                            .mapToDouble(step -> step == steps ? time : time * step / steps)
                            .map(curve)
                            .toArray())
                .toArray(double[][]::new));
  }

  /** The same market without volatility, with another yield. */
  Vanillas withYield(Curve curve) {
    Map<Object, Object> keys = market();
    keys.put("dividend-yield", curve.plain());
    return new Vanillas(pricer, job.with("process", keys).without("scheme"));
  }

  /** The keys of a model without noise, on this one's spot, curves and dividends. */
  private Map<Object, Object> market() {
    Map<Object, Object> keys = new HashMap<>(inputs.map(Inputs::keys).orElse(Map.of()));
    keys.keySet().retainAll(MARKET);
    keys.putAll(Map.of("type", "gbm", "volatility", 0));
    return keys;
  }

  /**
   * Where the model does not know it, as with cash dividends, it is that of a model without noise.
   */
  double forward(double time) {
    return forwards.computeIfAbsent(
        time,
        t ->
            start
                    .prepaidForward(0, t)
                    .orElseGet(
                        () -> {
                          Map<Object, Object> keys = market();
                          boolean isUsual = keys.containsKey("spot") && keys.containsKey("rate");
                          return pricer
                              .price(
                                  (isUsual ? job.with("process", keys).without("scheme") : job)
                                      .with("option", european("call", 0, t))
                                      .withRelativeTolerance(isUsual ? 1e-9 : 1e-4))
                              .price();
                        })
                / discount(t));
  }

  /** The volatilities by a closed form, if the model has one. */
  Optional<double[]> known(Process model, List<Quote> quotes) {
    double[] volatilities = new double[quotes.size()];
    for (List<Integer> group : byMaturity(quotes)) {
      double time = quotes.get(group.get(0)).maturity();
      double[] strikes = group.stream().mapToDouble(k -> quotes.get(k).strike()).toArray();
      Optional<double[]> puts =
          model.capability(KnownPrices.class).flatMap(known -> known.puts(strikes, time));
      if (puts.isEmpty()) {
        return Optional.empty();
      }
      for (int k = 0; k < strikes.length; k++) {
        volatilities[group.get(k)] =
            implied(
                time,
                strikes[k],
                puts.get()[k] / discount(time) - Math.max(0, strikes[k] - forward(time)));
      }
    }
    return Optional.of(volatilities);
  }

  /** A value with no volatility gets that of the nearest one that has, so that a fit can go on. */
  double implied(double time, double strike, double value) {
    double bound = Math.min(forward(time), strike);
    return Black.impliedDeviation(
            forward(time),
            strike,
            Math.max(LEAST_VALUE * bound, Math.min(value, (1 - LEAST_VALUE) * bound)))
        / Math.sqrt(time);
  }

  static Collection<List<Integer>> byMaturity(List<Quote> quotes) {
    return IntStream.range(0, quotes.size())
        .boxed()
        .collect(
            Collectors.groupingBy(k -> quotes.get(k).maturity(), TreeMap::new, Collectors.toList()))
        .values();
  }

  static Map<String, Object> european(String right, double strike, double maturity) {
    return Map.of("type", "european", "right", right, "strike", strike, "maturity", maturity);
  }

  private static Map<String, Object> bond(Object maturity) {
    return Map.of("type", "zero-coupon-bond", "maturity", maturity);
  }
}
