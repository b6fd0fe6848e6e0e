package org.mlmc.script.equations;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mlmc.api.capability.Doubtful;
import org.mlmc.api.dynamics.Model;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.ValueType;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;
import org.mlmc.script.internal.syntax.Lexer;
import org.mlmc.script.internal.syntax.NameCheck;

/**
 * A model that is written as text.
 *
 * <pre>{@code
 * Process lognormal = Sde.of(Curve.flat(0.05), Map.of("S", 100.0), Map.of("volatility", Curve.flat(0.2)),
 *     "dS = rate * S * dt + volatility * S * dW").process();
 * }</pre>
 *
 * @param rate what discounts, unless there is a short rate
 * @param state each component's value today
 * @param terms the other values that the equations name
 * @param equations one for each component
 * @param prices the components that options see; empty for that of the first equation
 * @param nonNegative those that are read as no less than 0
 * @param shortRate one that discounts in place of the rate
 */
public record Sde(
    Curve rate,
    Map<String, Double> state,
    Map<String, Curve> terms,
    String equations,
    Optional<List<String>> prices,
    List<String> nonNegative,
    Optional<String> shortRate) {
  private static final ValueType<String> TEXT = Types.of("text", Sde::text);
  private static final ValueType<List<String>> NAMES =
      Types.list(Types.of("a name", Sde::text), Types.MAX_DATES);

  static final Parameter<Curve> RATE =
      Parameter.of(
          "rate",
          Curve.type(Types.rate()),
          "The interest rate, continuously compounded. The equations know it as rate.");
  static final Parameter<Map<String, Double>> STATE =
      Parameter.of("state", named("a number", Types.number()), "Each component's value today.")
          .namedInFull();
  static final Parameter<Map<String, Curve>> TERMS =
      Parameter.of(
              "terms",
              named("a number or a curve", Curve.type(Types.number())),
              "The other values that the equations name. Vega is by the one called volatility.")
          .withDefault(Map.of())
          .namedInFull();
  static final Parameter<String> EQUATIONS =
      Parameter.of(
              "equations",
              TEXT,
              "One for each component, such as dS = rate * S * dt + volatility * S * dW.")
          .namedInFull();
  private static final Parameter<List<String>> PRICES =
      Parameter.of(
              "prices",
              NAMES,
              "The components that options see; that of the first equation if left out.")
          .optional()
          .namedInFull();
  private static final Parameter<List<String>> NON_NEGATIVE =
      Parameter.of("non-negative", NAMES, "The components that are read as no less than 0.")
          .withDefault(List.of())
          .namedInFull();
  private static final Parameter<String> SHORT_RATE =
      Parameter.of(
              "short-rate",
              Types.of("a name", Sde::text),
              "A component that discounts in place of rate.")
          .optional()
          .namedInFull();

  /** Checks the names. */
  public Sde {
    state = STATE.check(state);
    terms = TERMS.check(terms);
    prices = prices.map(List::copyOf);
    nonNegative = List.copyOf(nonNegative);
    if (state.isEmpty()) {
      throw new InvalidJobException(
          STATE.name(), "must hold a component or more, such as { S = 100 }");
    }
    requireComponents(PRICES, prices.orElse(List.of()), state);
    requireComponents(NON_NEGATIVE, nonNegative, state);
    requireComponents(SHORT_RATE, shortRate.stream().toList(), state);
  }

  /** The model whose price is that of the first equation. */
  public static Sde of(
      Curve rate, Map<String, Double> state, Map<String, Curve> terms, String equations) {
    return new Sde(rate, state, terms, equations, Optional.empty(), List.of(), Optional.empty());
  }

  /** This model with the components that options see. */
  public Sde withPrices(String... names) {
    return new Sde(
        rate, state, terms, equations, Optional.of(List.of(names)), nonNegative, shortRate);
  }

  /** This model with some components read as no less than 0. */
  public Sde withNonNegative(String... names) {
    return new Sde(rate, state, terms, equations, prices, List.of(names), shortRate);
  }

  /** This model with a component that discounts. */
  public Sde withShortRate(String name) {
    return new Sde(rate, state, terms, equations, prices, nonNegative, Optional.of(name));
  }

  /**
   * The process, compiled.
   *
   * @throws InvalidJobException with the line and the column, if the equations are not valid
   */
  public Model process() {
    Definition definition = new Definition(this);
    Model model = Model.of(definition);
    List<String> own = definition.prices();
    for (int asset = 0; asset < own.size() && !model.isLogarithmic(); asset++) {
      if (nonNegative.contains(own.get(asset)) && hasNoiseAtZero(model, asset)) {
        throw definition.refusal(
            own.get(asset),
            "this price is non-negative, but its noise goes on at 0; to stop it there, multiply each term by ("
                + own.get(asset)
                + " > 0)");
      }
    }
    List<Violation> doubts = List.copyOf(definition.doubts);
    return model.offering(Doubtful.class, () -> doubts);
  }

  /** A name as the equations write it. */
  static String identifier(String name) {
    return name.replace('-', '_');
  }

  private static boolean hasNoiseAtZero(Process model, int asset) {
    double[][] x =
        Arrays.stream(model.initialState())
            .mapToObj(value -> new double[] {value})
            .toArray(double[][]::new);
    double[][] field = new double[x.length][1];
    x[asset][0] = 0;
    return IntStream.range(0, model.factors())
        .anyMatch(
            factor -> {
              model.diffusion(0, x, factor, field, 1);
              return field[asset][0] != 0;
            });
  }

  private static void requireComponents(
      Parameter<?> key, List<String> names, Map<String, Double> state) {
    for (String name : names) {
      if (!state.containsKey(name)) {
        throw new InvalidJobException(
            key.name(), NameCheck.unknown("component", name, state.keySet()));
      }
      if (names.indexOf(name) != names.lastIndexOf(name)) {
        throw new InvalidJobException(key.name(), "names " + name + " twice");
      }
    }
  }

  private static Reading<String> text(Object given) {
    if (given instanceof String text) {
      return Reading.of(text, text);
    }
    throw new InvalidJobException("", "must be text, but is " + Words.quote(given));
  }

  /** The type of an object whose keys are names. */
  private static <T> ValueType<Map<String, T>> named(String what, ValueType<T> type) {
    String description = "{ NAME = " + what + " }";
    return Types.of(
        description,
        given -> {
          if (!(given instanceof Map<?, ?> entries)) {
            throw new InvalidJobException(
                "", "must be " + description + ", but is " + Words.quote(given));
          }
          List<Parameter<T>> keys =
              entries.keySet().stream()
                  .map(String::valueOf)
                  .sorted()
                  .map(name -> Parameter.of(checked(name), type, ""))
                  .toList();
          return Types.group(keys)
              .map(
                  values -> {
                    Map<String, T> byName = new TreeMap<>();
                    keys.forEach(key -> byName.put(key.name(), values.get(key)));
                    return Collections.unmodifiableMap(byName);
                  })
              .read(entries);
        });
  }

  private static String checked(String name) {
    String written = identifier(name);
    if (!Lexer.NAME.matcher(written).matches()
        || Lexer.KEYWORDS.contains(written)
        || Differential.isNamed(written)) {
      throw new InvalidJobException(
          name,
          "cannot be a name here; a name is letters, digits and _, is no keyword or dt, and does not start with dW");
    }
    return name;
  }

  /** Registers {@code sde}. */
  public static final class Factory extends ProcessFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "sde",
          "Any model, written in the job as stochastic differential equations.",
          RATE,
          STATE,
          TERMS,
          EQUATIONS,
          PRICES,
          NON_NEGATIVE,
          SHORT_RATE);
    }

    @Override
    public Map<String, Object> example() {
      return Map.of(
          "rate",
          0.05,
          "state",
          Map.of("S", 100),
          "terms",
          Map.of("volatility", 0.2),
          "equations",
          "dS = rate * S * dt + volatility * S * dW");
    }

    @Override
    public boolean givesWay() {
      return true;
    }

    @Override
    public Process create(Arguments a) {
      return new Sde(
              a.get(RATE),
              a.get(STATE),
              a.get(TERMS),
              a.get(EQUATIONS),
              a.find(PRICES),
              a.get(NON_NEGATIVE),
              a.find(SHORT_RATE))
          .process();
    }
  }
}
