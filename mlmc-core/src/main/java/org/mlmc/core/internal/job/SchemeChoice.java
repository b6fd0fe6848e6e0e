package org.mlmc.core.internal.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.capability.Veto;
import org.mlmc.api.capability.Wrapping;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.core.Kind;
import org.mlmc.core.internal.layout.Conditioner;
import org.mlmc.core.internal.layout.Layout;

/** Which schemes can step a job's model, and which of them is best. */
public record SchemeChoice(Factories factories, Component<Process> process) {
  /** A scheme that can step only the model beneath the job's is made to. */
  Component<Scheme> fitted(Component<Scheme> scheme) {
    Scheme own =
        new PluginFailures(List.of(process, scheme))
            .guard(() -> Wrapping.fit(scheme.value(), process.value()));
    return new Component<>(Kind.SCHEME, own, scheme.plain(), scheme.author());
  }

  /** That of the scheme, or else of the model. */
  Optional<String> objection(Component<Scheme> scheme) {
    return scheme
        .value()
        .objection(process.value())
        .or(() -> Veto.of(process.value(), Words.canonical(scheme.name())));
  }

  /**
   * The model's first choice that fits. A conditional scheme is a default only under conditioning.
   *
   * @param lifts whether one of the model beneath it counts
   */
  Component<Scheme> preferred(Component<Option> option, boolean conditions, boolean lifts) {
    PluginFailures failures = new PluginFailures(List.of(process, option));
    Process model = process.value();
    Process bare = lifts ? Wrapping.bare(model) : model;
    List<String> names = failures.guard(model::preferredSchemes);
    // A wrapper steps its model by a scheme for any model anyway, so only those before one are
    // lifted.
    List<Component<Scheme>> fitting =
        Stream.concat(
                fitting(
                        bare.equals(model) ? List.of() : failures.guard(bare::preferredSchemes),
                        conditions,
                        true)
                    .takeWhile(scheme -> scheme.value() instanceof Wrapping.Lifted),
                fitting(names, conditions, lifts))
            .toList();
    for (int k = 0; k + 1 < fitting.size(); k++) {
      Scheme scheme = fitting.get(k).value();
      Scheme next = fitting.get(k + 1).value();
      // A wrapper's last choice is only a last resort, and no rival of its models' own schemes.
      boolean isLastResort = scheme instanceof Wrapping.Delegating && k + 2 == fitting.size();
      if (isLastResort || !failures.guard(() -> isWasted(scheme, next, option.value()))) {
        return fitting.get(k);
      }
    }
    if (!fitting.isEmpty()) {
      return fitting.get(fitting.size() - 1);
    }
    throw new InvalidJobException(
        "scheme", "is missing, and none of " + names + " is on the class path and fits");
  }

  /** By name, why the schemes that the model prefers to one cannot step it. */
  public Map<String, String> passedOver(Component<Scheme> chosen) {
    Map<String, String> reasons = new LinkedHashMap<>();
    named(
            process.value().preferredSchemes().stream()
                .takeWhile(name -> !name.equals(chosen.name()))
                .toList())
        .forEach(
            scheme ->
                objection(fitted(scheme)).ifPresent(reason -> reasons.put(scheme.name(), reason)));
    return reasons;
  }

  private Stream<Component<Scheme>> fitting(List<String> names, boolean conditions, boolean lifts) {
    return named(names)
        .filter(
            scheme -> conditions || scheme.value().capability(ConditionalScheme.class).isEmpty())
        .map(scheme -> lifts ? fitted(scheme) : scheme)
        .filter(scheme -> objection(scheme).isEmpty());
  }

  private Stream<Component<Scheme>> named(List<String> names) {
    return names.stream()
        .flatMap(name -> factories.find(Kind.SCHEME, name).stream())
        .flatMap(factory -> Component.example(Kind.SCHEME, factory).stream());
  }

  /** Whether a scheme's further random numbers buy no higher weak order than another one has. */
  private boolean isWasted(Scheme scheme, Scheme other, Option option) {
    Process model = process.value();
    try {
      return scheme.uniforms(scheme.coordinates(model)) > 0
          && option.objection(model).isEmpty()
          && new Layout(model, scheme, List.of(option), Conditioner.NONE).weakOrder()
              <= new Layout(model, other, List.of(option), Conditioner.NONE).weakOrder();
    } catch (InvalidJobException e) {
      throw e.under(Kind.OPTION.key());
    }
  }
}
