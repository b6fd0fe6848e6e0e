package org.mlmc.script.equations;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.mlmc.api.capability.Input;
import org.mlmc.api.dynamics.Dynamics;
import org.mlmc.api.dynamics.Equations;
import org.mlmc.api.expression.Expression;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.parameter.Words;
import org.mlmc.script.internal.syntax.Parser;
import org.mlmc.script.internal.syntax.Phrase;
import org.mlmc.script.internal.syntax.Slips;
import org.mlmc.script.internal.syntax.Statement;
import org.mlmc.script.internal.syntax.Text;

/** Writes the text of an {@link Sde} on a model's equations. */
final class Definition implements Dynamics {
  /**
   * Each Brownian motion is a row of numbers for each step, and each component a formula for each
   * of those.
   */
  private static final int MOST = 100;

  private static final String TIME = "t";

  /** What is valid, but may not be what was meant. */
  final List<Violation> doubts = new ArrayList<>();

  private final Sde sde;
  private final Text text;
  private final List<Statement.Assign> lines = new ArrayList<>();

  /** The components that have an equation, in the order of those. */
  private final Map<String, Statement.Assign> equations = new LinkedHashMap<>();

  Definition(Sde sde) {
    this.sde = sde;
    text = new Text(Sde.EQUATIONS.name(), sde.equations());
    for (Statement statement : Parser.parse(text)) {
      if (!(statement instanceof Statement.Assign line)) {
        throw text.refusal(
            statement.at(),
            "expected an equation such as dS = ... * dt + ... * dW, or name = value");
      }
      lines.add(line);
      if (component(line).filter(name -> equations.put(name, line) != null).isPresent()) {
        throw text.refusal(line.at(), line.name() + " is given twice");
      }
    }
    doubts.addAll(Slips.check(text));
    if (sde.state().size() > MOST) {
      throw new InvalidJobException(
          Sde.STATE.name(), "has " + sde.state().size() + " components; the limit is " + MOST);
    }
  }

  /** The names of the prices. */
  List<String> prices() {
    return sde.prices().orElseGet(() -> equations.keySet().stream().limit(1).toList());
  }

  /** A refusal that points at a component's equation. */
  InvalidJobException refusal(String component, String cause) {
    return text.refusal(Objects.requireNonNull(equations.get(component)).at(), cause);
  }

  @Override
  public void define(Equations e) {
    Arithmetic arithmetic = new Arithmetic(text, e.time().constant(1));
    arithmetic.names.put(TIME, Differential.plain(e.time()));
    arithmetic.names.put(Sde.RATE.name(), Differential.plain(e.rate(Sde.RATE.name(), sde.rate())));
    Map<String, Expression> state = new LinkedHashMap<>();
    Stream.of(prices().stream(), equations.keySet().stream(), sde.state().keySet().stream())
        .flatMap(names -> names)
        .distinct()
        .forEach(name -> state.put(name, declare(e, name)));
    state.forEach((name, value) -> name(arithmetic, Sde.STATE.name(), name, value));
    sde.terms()
        .forEach(
            (name, curve) ->
                name(
                    arithmetic,
                    Sde.TERMS.name(),
                    name,
                    e.input(Sde.TERMS.name() + "." + name, curve)));
    if (sde.terms().containsKey("volatility")) {
      e.describe(Sde.TERMS.name() + ".volatility", Input.of(Input.Role.VOLATILITY, 0));
    }
    Map<String, Differential> changes = new HashMap<>();
    lines.forEach(line -> read(line, arithmetic, changes));
    // A sampler serves the first factors best, so those of the first price come first.
    Map<String, Expression> first =
        changes.getOrDefault(state.keySet().iterator().next(), new Differential(Map.of())).terms();
    List<String> motions =
        arithmetic.used.stream()
            .filter(name -> Differential.isNamed(name) && !name.equals(Differential.TIME))
            .sorted(
                Comparator.<String, Boolean>comparing(name -> !first.containsKey(name))
                    .thenComparingInt(String::length)
                    .thenComparing(Comparator.naturalOrder()))
            .toList();
    if (motions.size() > MOST) {
      throw text.refusal(
          0, "the equations have " + motions.size() + " Brownian motions; the limit is " + MOST);
    }
    Expression zero = e.time().constant(0);
    state.forEach(
        (name, component) -> {
          Differential change = changes.get(name);
          if (change == null) {
            throw text.refusal(
                0,
                "there is no equation for "
                    + name
                    + "; write d"
                    + Sde.identifier(name)
                    + " = ..., or make it a term");
          }
          e.evolve(
              component,
              change.terms().getOrDefault(Differential.TIME, zero),
              motions.stream()
                  .map(motion -> change.terms().getOrDefault(motion, zero))
                  .toArray(Expression[]::new));
        });
    sde.shortRate().ifPresent(name -> e.discountAt(Objects.requireNonNull(state.get(name))));
    sde.terms().keySet().stream()
        .filter(name -> !arithmetic.used.contains(Sde.identifier(name)))
        .forEach(
            name ->
                doubts.add(
                    new Violation(name, "is not used by the equations").under(Sde.TERMS.name())));
  }

  private Expression declare(Equations e, String name) {
    String key = Sde.STATE.name() + "." + name;
    double today = Objects.requireNonNull(sde.state().get(name));
    boolean isPrice = prices().contains(name);
    if (isPrice && !(today > 0)) {
      throw new InvalidJobException(
          key,
          "is a price, so it must be above 0, but is "
              + Words.quote(today)
              + "; prices = [...] names the components that options see");
    }
    Expression component = isPrice ? e.price(key, today) : e.state(e.input(key, today));
    return sde.nonNegative().contains(name) ? e.nonNegative(component) : component;
  }

  /** A line is an equation, or names a value for the lines below it. */
  private void read(
      Statement.Assign line, Arithmetic arithmetic, Map<String, Differential> changes) {
    Differential value = arithmetic.value(line.value());
    Optional<String> component = component(line);
    if (component.isPresent()) {
      if (value.isPlain() && !value.value().isZero()) {
        throw text.refusal(
            line.value().at(), "this has no dt or dW; an equation is a sum of multiples of those");
      }
      changes.put(component.get(), value);
    } else if (Differential.isNamed(line.name())) {
      throw text.refusal(
          line.at(),
          line.name()
              + " is given, and has no equation; each name that starts with dW is an independent Brownian motion");
    } else if (line.name().startsWith("d")
        && !value.isPlain()
        && lines.stream().noneMatch(later -> reads(later.value(), line.name()))) {
      throw text.refusal(
          line.at(), "state has no " + line.name().substring(1) + "; give its value today there");
    }
    if (arithmetic.names.put(line.name(), value) != null) {
      throw text.refusal(
          line.at(),
          line.name()
              + " has a value already; "
              + (sde.state().containsKey(line.name())
                  ? "its equation is d" + line.name() + " = ..."
                  : "use another name"));
    }
  }

  private Optional<String> component(Statement.Assign line) {
    return sde.state().keySet().stream()
        .filter(name -> line.name().equals("d" + Sde.identifier(name)))
        .findFirst();
  }

  private static boolean reads(Phrase phrase, String name) {
    return (phrase instanceof Phrase.Name own && own.name().equals(name))
        || phrase.parts().stream().anyMatch(part -> reads(part, name));
  }

  private static void name(Arithmetic arithmetic, String group, String name, Expression value) {
    if (arithmetic.names.put(Sde.identifier(name), Differential.plain(value)) != null) {
      throw new InvalidJobException(
          group + "." + name,
          "cannot have this name, which is that of the time, the rate, or another component or term");
    }
  }
}
