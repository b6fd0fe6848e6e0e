package org.mlmc.core.internal.job;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mlmc.api.capability.Smoothable;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.estimator.Switch;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.option.Exercisable;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.api.wiener.Wiener;
import org.mlmc.core.Kind;
import org.mlmc.core.ResolvedDate;

/**
 * Reads a job's tree, fills in what it leaves open, and checks that its components fit together.
 */
public final class Resolver {
  private static final String AUTO = "auto";

  // A bare maturity beyond so many years is more likely a number of days.
  private static final double LONGEST_OPTION = 20;
  private static final double LONGEST_BOND = 50;

  /**
   * Up to so many numbers in a process, a conditioned contract under bumps beats a smoothed one
   * under the adjoint.
   */
  private static final int MOST_BUMPED = 24;

  private final Factories factories;
  private final List<Violation> violations = new ArrayList<>();

  public Resolver(Factories factories) {
    this.factories = factories;
  }

  public CheckedJob resolve(Map<String, Object> tree) {
    Parameter<Component<Process>> processKey = key(Kind.PROCESS);
    Parameter<Component<Option>> optionKey = key(Kind.OPTION);
    Parameter<Component<Scheme>> schemeKey = key(Kind.SCHEME).optional();
    Parameter<Component<Wiener>> wienerKey = key(Kind.WIENER).optional();
    Parameter<Component<Estimator>> estimatorKey = key(Kind.ESTIMATOR);
    List<Parameter<?>> keys =
        new ArrayList<>(List.of(processKey, optionKey, schemeKey, wienerKey, estimatorKey));
    keys.addAll(Settings.ALL);
    keys.addAll(DateKeys.ALL); // Already read, but a misspelt key may be one of them.
    Dating.InYears inYears = DateKeys.inYears(tree, factories);
    Reading<Arguments> reading = Types.group(keys).read(withDefaults(inYears.tree()));
    Arguments arguments = reading.value();

    Component<Process> process = arguments.get(processKey);
    Component<Option> option = form(arguments.get(optionKey), process, arguments);
    Component<Estimator> estimator = arguments.get(estimatorKey);
    boolean conditions =
        Settings.use(arguments, Settings.CONDITIONING, estimator.value()) != Switch.FALSE
            && !(option.value() instanceof Exercisable);
    Component<Scheme> scheme =
        arguments
            .find(schemeKey)
            .map(new SchemeChoice(factories, process)::fitted)
            .orElseGet(
                () -> new SchemeChoice(factories, process).preferred(option, conditions, true));
    Optional<Component<Wiener>> wiener = arguments.find(wienerKey);
    List<Component<?>> all = new ArrayList<>(List.of(process, option, scheme, estimator));
    wiener.ifPresent(all::add);
    return new PluginFailures(all)
        .guard(
            () -> {
              require(option, process, o -> o.value().objection(process.value()));
              require(estimator, option, e -> e.value().objection(option.value()));
              if (require(scheme, process, new SchemeChoice(factories, process)::objection)
                  && wiener.isPresent()) {
                require(
                    wiener.get(),
                    scheme,
                    w -> samplerObjection(scheme.value(), process.value(), w.value()));
              }
              if (!violations.isEmpty()) {
                throw new InvalidJobException(violations);
              }
              List<Violation> warnings =
                  Stream.of(
                          inYears.warnings(),
                          reading.warnings(),
                          likelyDays(process, option, inYears.dates()),
                          scheme.value().remarks(process.value()))
                      .flatMap(List::stream)
                      .distinct()
                      .toList();
              return new CheckedJob(
                  factories,
                  process,
                  option,
                  scheme,
                  wiener,
                  estimator,
                  new Reading<>(arguments, reading.plain(), warnings),
                  tree,
                  inYears.dates());
            });
  }

  /** The contract in the form that suits the job's derivatives. */
  private static Component<Option> form(
      Component<Option> stated, Component<Process> process, Arguments settings) {
    boolean hasKeys = !settings.find(Settings.SENSITIVITIES).orElse(List.of()).isEmpty();
    if (!hasKeys && settings.get(Settings.GREEKS).isEmpty()) {
      return stated;
    }
    boolean hasMany =
        hasKeys
            && Component.inputs(process).map(own -> Trees.numbers("", own.keys()).size()).orElse(0)
                > MOST_BUMPED;
    return new Component<>(
        Kind.OPTION, Smoothable.of(stated.value(), hasMany), stated.plain(), stated.author());
  }

  private static List<Violation> likelyDays(
      Component<Process> process, Component<Option> option, List<ResolvedDate> dates) {
    String key = "option.maturity";
    double longest = process.value().assets() == 0 ? LONGEST_BOND : LONGEST_OPTION;
    if (option.plain().get("maturity") instanceof Double years
        && years > longest
        && dates.stream().noneMatch(date -> date.key().equals(key))) {
      String shown = Words.quote(years);
      return List.of(
          new Violation(
              key,
              shown
                  + " means "
                  + shown
                  + " years; did you mean days? With a valuation-date, write "
                  + Math.round(years)
                  + "d"));
    }
    return List.of();
  }

  private <T> Parameter<Component<T>> key(Kind<T> kind) {
    return Parameter.of(kind.key(), Component.type(kind, factories), "");
  }

  private static Map<String, Object> withDefaults(Map<String, Object> given) {
    Map<String, Object> tree = new LinkedHashMap<>(given);
    for (Kind<?> kind : List.of(Kind.SCHEME, Kind.WIENER)) {
      if (tree.get(kind.key()) instanceof String name && Words.canonical(name).equals(AUTO)) {
        tree.remove(kind.key());
      }
    }
    tree.putIfAbsent(Kind.ESTIMATOR.key(), AUTO);
    if (!tree.containsKey(Settings.TOLERANCE.name())) {
      tree.putIfAbsent(Settings.RELATIVE_TOLERANCE.name(), Settings.DEFAULT_RELATIVE_TOLERANCE);
    }
    return tree;
  }

  /** Whether a component has no objection to another. If it has, notes that and those that fit. */
  private <T> boolean require(
      Component<T> component,
      Component<?> other,
      Function<Component<T>, Optional<String>> objection) {
    Optional<String> reason = objection.apply(component);
    if (reason.isPresent()) {
      List<String> fitting =
          factories.of(component.kind()).stream()
              .flatMap(factory -> Component.example(component.kind(), factory).stream())
              .filter(candidate -> objection.apply(candidate).isEmpty())
              .map(Component::name)
              .toList();
      violations.add(
          new Violation(
              component.kind().key(),
              component.name()
                  + " does not fit the "
                  + other.kind()
                  + " "
                  + other.name()
                  + ": "
                  + reason.get()
                  + (fitting.isEmpty() ? "" : ". These fit: " + String.join(", ", fitting))));
    }
    return reason.isEmpty();
  }

  private static Optional<String> samplerObjection(Scheme scheme, Process process, Wiener wiener) {
    return scheme.needsIndependentPaths(scheme.coordinates(process))
            && wiener.dependence(true) != Dependence.INDEPENDENT
        ? Optional.of("here it samples by rejection, which takes independent random numbers")
        : Optional.empty();
  }
}
