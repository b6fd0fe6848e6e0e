package org.mlmc.core.internal.job;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.capability.Wrapping;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Switch;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.wiener.Wiener;
import org.mlmc.core.Kind;
import org.mlmc.core.ResolvedDate;

/**
 * A job whose components are made and fit together. It is immutable.
 *
 * @param wiener empty if the job leaves the sampler to the estimator
 * @param reading the job's other keys
 * @param given the job as it was stated
 * @param dates those that it was stated with
 */
public record CheckedJob(
    Factories factories,
    Component<Process> process,
    Component<Option> option,
    Component<Scheme> scheme,
    Optional<Component<Wiener>> wiener,
    Component<Estimator> estimator,
    Reading<Arguments> reading,
    Map<String, Object> given,
    List<ResolvedDate> dates) {
  public Arguments settings() {
    return reading.value();
  }

  public List<Component<?>> components() {
    return wiener.isEmpty()
        ? List.of(process, option, scheme, estimator)
        : List.of(process, option, scheme, wiener.get(), estimator);
  }

  /** The job as plain names and values, with its defaults. */
  public Map<String, Object> tree() {
    Map<String, Object> tree = new LinkedHashMap<>();
    components().forEach(component -> tree.put(component.kind().key(), component.shown()));
    if (absoluteTolerance() > 0) {
      tree.put(Settings.TOLERANCE.name(), absoluteTolerance());
    }
    ((Map<?, ?>) reading.plain()).forEach((key, value) -> tree.put(key.toString(), value));
    for (Parameter<Switch> technique : Settings.TECHNIQUES) {
      tree.put(technique.name(), Words.canonical(use(technique).name()));
    }
    return Collections.unmodifiableMap(tree);
  }

  /**
   * The job's own, or else the error that is nothing beside the lowest spot; 0 if there is none.
   */
  public double absoluteTolerance() {
    if (given.containsKey(Settings.TOLERANCE.name())
        || given.containsKey(Settings.RELATIVE_TOLERANCE.name())) {
      return settings().find(Settings.TOLERANCE).orElse(0.0);
    }
    Process model = process.value();
    double spot =
        IntStream.range(0, model.assets()).mapToDouble(model::spot).map(Math::abs).min().orElse(1);
    return BigDecimal.valueOf(spot).scaleByPowerOfTen(Settings.NEGLIGIBLE_POWER).doubleValue();
  }

  public Switch use(Parameter<Switch> technique) {
    return Settings.use(settings(), technique, estimator.value());
  }

  /** Whether a part of the randomness may be integrated out. */
  public boolean conditions() {
    return use(Settings.CONDITIONING) != Switch.FALSE;
  }

  /**
   * The scheme that tells this job's saved samples from another's. A conditional or a lifted one is
   * known by the default without it, and its terms by their keys, so that conditioning changes no
   * identity.
   */
  public Object identifyingScheme() {
    return (scheme.value().capability(ConditionalScheme.class).isPresent() || isLifted()
            ? plainScheme()
            : scheme)
        .shown();
  }

  /** Whether the scheme steps the model beneath the job's. */
  public boolean isLifted() {
    return scheme.value() instanceof Wrapping.Lifted;
  }

  /**
   * This job with the default among the schemes that step its whole model, unless it names one
   * itself.
   */
  public Optional<CheckedJob> unlifted() {
    return given.containsKey(Kind.SCHEME.key())
        ? Optional.empty()
        : Optional.of(
            new Resolver(factories)
                .resolve(Trees.with(given, Kind.SCHEME.key(), plainScheme().shown())));
  }

  private Component<Scheme> plainScheme() {
    return new SchemeChoice(factories, process).preferred(option, false, false);
  }

  /** This job without conditioning, unless it asks for that itself. */
  public Optional<CheckedJob> unconditioned() {
    if (use(Settings.CONDITIONING) != Switch.AUTO) {
      return Optional.empty();
    }
    Map<String, Object> tree = new LinkedHashMap<>(given);
    tree.put(Settings.CONDITIONING.name(), Switch.FALSE);
    return Optional.of(new Resolver(factories).resolve(tree));
  }

  /** This job with bumps in place of the adjoint, unless it asks for that itself. */
  public Optional<CheckedJob> bumped() {
    return settings().find(Settings.ADJOINT).orElse(Switch.AUTO) != Switch.AUTO
        ? Optional.empty()
        : Optional.of(
            new Resolver(factories)
                .resolve(Trees.with(given, Settings.ADJOINT.name(), Switch.FALSE)));
  }

  /** This job without its Greeks and sensitivities. */
  public CheckedJob priceAlone() {
    Map<String, Object> tree = new LinkedHashMap<>(given);
    tree.keySet()
        .removeIf(
            key ->
                List.of(Settings.GREEKS.name(), Settings.SENSITIVITIES.name())
                    .contains(Words.canonical(key)));
    return new Resolver(factories).resolve(tree);
  }

  /**
   * This job with the default scheme of a nearby model, if its own default cannot advance that one.
   */
  public CheckedJob fitting(Process nearby) {
    if (given.containsKey(Kind.SCHEME.key()) || scheme.value().objection(nearby).isEmpty()) {
      return this;
    }
    Component<Scheme> other =
        new SchemeChoice(
                factories, new Component<>(Kind.PROCESS, nearby, process.plain(), process.author()))
            .preferred(option, conditions(), true);
    return new CheckedJob(
        factories, process, option, other, wiener, estimator, reading, given, dates);
  }

  /** The job's sampler, or else the method's. */
  public Component<Wiener> sampler(Method method) {
    return wiener.orElseGet(
        () -> Component.type(Kind.WIENER, factories).read(method.wiener()).value());
  }

  public PluginFailures failures() {
    return new PluginFailures(components());
  }
}
