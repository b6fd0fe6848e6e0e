package org.mlmc.core;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Switch;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.wiener.Wiener;
import org.mlmc.core.kernel.Layout;
import org.mlmc.core.kernel.Probe;

/** A job that has been checked, with its components made and its defaults filled in. Immutable. */
public final class ResolvedJob {
  private final Registry registry;
  private final Component<Process> process;
  private final Component<Option> option;
  private final Component<Scheme> scheme;
  private final @Nullable Component<Wiener> wiener;
  private final Component<Estimator> estimator;
  private final Arguments settings;
  private final List<Violation> warnings;
  private final Map<String, Object> tree = new LinkedHashMap<>();
  private final Bumps bumps;
  private final boolean certain;
  private final double tolerance;
  private final double regularSteps;

  ResolvedJob(
      Registry registry,
      Component<Process> process,
      Component<Option> option,
      Component<Scheme> scheme,
      @Nullable Component<Wiener> wiener,
      Component<Estimator> estimator,
      Reading<Arguments> reading,
      boolean statesTolerance) {
    this.registry = registry;
    this.process = process;
    this.option = option;
    this.scheme = scheme;
    this.wiener = wiener;
    this.estimator = estimator;
    settings = reading.value();
    warnings = reading.warnings();
    Map<?, ?> given = (Map<?, ?>) reading.plain();
    components().forEach(component -> tree.put(component.kind().key(), component.shown()));

    tolerance =
        statesTolerance
            ? settings.find(Settings.TOLERANCE).orElse(0.0)
            : negligible(process.value());
    if (tolerance > 0) {
      tree.put(Settings.TOLERANCE.name(), tolerance);
    }
    given.forEach((key, value) -> tree.put(key.toString(), value));
    for (Parameter<Switch> technique :
        List.of(Settings.CONTROL_VARIATES, Settings.IMPORTANCE_SAMPLING)) {
      tree.put(technique.name(), Words.canonical(use(technique).name()));
    }
    Layout layout;
    try {
      layout = new Layout(process.value(), scheme.value(), List.of(option.value()));
    } catch (InvalidJobException e) {
      throw e.under(Kind.OPTION.key());
    }
    Probe probe = new Probe(process.value(), layout);
    certain = layout.isSettled() || !probe.isRandom();
    regularSteps = probe.regularSteps(process.value(), option.value());
    bumps =
        new Bumps(
            new Shifter(process, scheme.value(), registry),
            option.value(),
            layout,
            probe,
            settings.get(Settings.GREEKS));
  }

  /** The model. */
  public Process process() {
    return process.value();
  }

  /** The contract. */
  public Option option() {
    return option.value();
  }

  /** The scheme, given or chosen. */
  public Scheme scheme() {
    return scheme.value();
  }

  /** The sampler, unless the job leaves it to the estimator. */
  public Optional<Wiener> wiener() {
    return givenWiener().map(Component::value);
  }

  /** The estimator. */
  public Estimator estimator() {
    return estimator.value();
  }

  /** The job as plain names and values. If it is portable, this tree gives the same result. */
  public Map<String, Object> tree() {
    return Collections.unmodifiableMap(tree);
  }

  /** Whether all components were given by name, so that {@link #tree} can make them again. */
  public boolean isPortable() {
    return components().stream().noneMatch(component -> component.plain().isEmpty());
  }

  /** The {@link Job#identity} of {@link #tree}. */
  public Map<String, Object> identity() {
    return Job.of(tree).identity();
  }

  /** What is valid in the job, but may not be what was meant. */
  public List<Violation> warnings() {
    return warnings;
  }

  /**
   * A new function that computes spans of this job's samples, for one thread. This is what a {@link
   * Backend} runs on its workers.
   */
  public Function<Span, Snapshot> worker() {
    Sampling sampling = new Sampling(new Terms(this), Long.MAX_VALUE);
    return span -> blame().guard(() -> sampling.compute(span, () -> false).orElseThrow());
  }

  Arguments settings() {
    return settings;
  }

  /** The error that a given price must reach. */
  double tolerance(double price) {
    return Math.max(
        tolerance, settings.find(Settings.RELATIVE_TOLERANCE).orElse(0.0) * Math.abs(price));
  }

  Switch use(Parameter<Switch> technique) {
    return settings
        .find(technique)
        .orElse(estimator.value().isAutomatic() ? Switch.AUTO : Switch.FALSE);
  }

  Optional<Component<Wiener>> givenWiener() {
    return Optional.ofNullable(wiener);
  }

  /** The job's sampler, or else the method's. */
  Component<Wiener> sampler(Method method) {
    return givenWiener()
        .orElseGet(() -> Component.type(Kind.WIENER, registry).read(method.wiener()).value());
  }

  String schemeName() {
    return scheme.name();
  }

  String estimatorName() {
    return estimator.name();
  }

  Bumps bumps() {
    return bumps;
  }

  double regularSteps() {
    return regularSteps;
  }

  boolean isCertain() {
    return certain;
  }

  Blame blame() {
    return new Blame(components());
  }

  /** The error that is nothing beside the lowest spot, or beside 1 if there is no asset. */
  private static double negligible(Process model) {
    double spot =
        IntStream.range(0, model.assets()).mapToDouble(model::spot).map(Math::abs).min().orElse(1);
    return BigDecimal.valueOf(spot).scaleByPowerOfTen(Settings.NEGLIGIBLE_POWER).doubleValue();
  }

  private List<Component<?>> components() {
    return wiener == null
        ? List.of(process, option, scheme, estimator)
        : List.of(process, option, scheme, wiener, estimator);
  }
}
