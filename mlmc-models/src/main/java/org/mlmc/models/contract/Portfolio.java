package org.mlmc.models.contract;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mlmc.api.capability.Doubtful;
import org.mlmc.api.capability.Legs;
import org.mlmc.api.capability.Smoothable;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Exercisable;
import org.mlmc.api.option.ForwardingPaths;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.OptionFactory;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Nested;
import org.mlmc.api.parameter.Nesting;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Process;

/**
 * Contracts that are priced together on the same paths. The price, its tolerance and the Greeks are
 * those of the total, so the noise of a hedge cancels.
 *
 * @param legs at least one, none with early exercise
 */
public record Portfolio(List<Leg> legs) implements Option, Smoothable, Doubtful {
  private static final String LEGS = "legs";
  private static final int MOST_LEGS = 10_000;
  private static final Parameter<String> ID =
      Parameter.of(
              "id", Types.of("a name", given -> Reading.of(given.toString(), given.toString())), "")
          .optional();
  private static final Parameter<Double> QUANTITY =
      Parameter.of("quantity", Types.number(), "").withDefault(1);

  /**
   * One position.
   *
   * @param id what the result calls it
   * @param quantity negative if it is short
   * @param option the contract
   */
  public record Leg(String id, double quantity, Option option) {
    /** Validates the quantity. */
    public Leg {
      QUANTITY.check(quantity);
    }
  }

  /** Validates the portfolio. */
  public Portfolio {
    legs = List.copyOf(legs);
    if (legs.isEmpty()) {
      throw new InvalidJobException(LEGS, "must hold at least one leg, but is empty");
    }
    Set<String> ids = new HashSet<>();
    for (Leg leg : legs) {
      if (leg.option() instanceof Exercisable) {
        throw new InvalidJobException(
            key(ids.size()),
            "the leg "
                + Words.quote(leg.id())
                + " has early exercise, so it cannot share paths; price it by itself");
      }
      if (!ids.add(leg.id())) {
        throw new InvalidJobException(
            LEGS + "[" + ids.size() + "].id", "repeats " + Words.quote(leg.id()));
      }
    }
  }

  @Override
  public double maturity() {
    return legs.stream().mapToDouble(leg -> leg.option().maturity()).max().orElseThrow();
  }

  /** The sum, for a contract that wraps this one. The pricer takes its {@link Legs}. */
  @Override
  public Payoff payoff(Paths paths) {
    Map<Double, double[]> totals = new HashMap<>();
    List<Payoff> parts = new ArrayList<>();
    for (Leg leg : legs) {
      List<double[][]> arrays = new ArrayList<>();
      Payoff own =
          leg.option()
              .payoff(
                  new ForwardingPaths(paths) {
                    @Override
                    public double[] payment(double time) {
                      arrays.add(
                          new double[][] {buffer(), totals.computeIfAbsent(time, paths::payment)});
                      return arrays.get(arrays.size() - 1)[0];
                    }
                  });
      parts.add(
          n -> {
            arrays.forEach(pair -> Rows.fill(0, pair[0], n));
            own.pay(n);
            arrays.forEach(pair -> Rows.add(leg.quantity(), pair[0], pair[1], n));
          });
    }
    return n -> parts.forEach(part -> part.pay(n));
  }

  @Override
  public <C> Optional<C> capability(Class<C> type) {
    Legs own =
        () ->
            IntStream.range(0, legs.size())
                .mapToObj(
                    k ->
                        new Legs.Leg(
                            legs.get(k).id(), key(k), legs.get(k).quantity(), legs.get(k).option()))
                .toList();
    return Optional.of(type == Legs.class ? own : this).filter(type::isInstance).map(type::cast);
  }

  @Override
  public Optional<String> objection(Process process) {
    return legs.stream()
        .flatMap(
            leg ->
                leg
                    .option()
                    .objection(process)
                    .map(reason -> "as for the leg " + Words.quote(leg.id()) + ", " + reason)
                    .stream())
        .findFirst();
  }

  @Override
  public OptionalDouble closedForm(Process process) {
    double sum =
        legs.stream()
            .mapToDouble(
                leg -> leg.quantity() * leg.option().closedForm(process).orElse(Double.NaN))
            .sum();
    return Double.isNaN(sum) ? OptionalDouble.empty() : OptionalDouble.of(sum);
  }

  @Override
  public List<Double> kinks(int asset) {
    return legs.stream().flatMap(leg -> leg.option().kinks(asset).stream()).toList();
  }

  @Internal
  @Override
  public List<Double> kinks(int asset, IntToDoubleFunction spots) {
    return legs.stream().flatMap(leg -> leg.option().kinks(asset, spots).stream()).toList();
  }

  @Override
  public boolean isContinuous() {
    return legs.stream().allMatch(leg -> leg.option().isContinuous());
  }

  @Override
  @Internal
  public Option smoothed(boolean needsAdjoint) {
    return new Portfolio(
        legs.stream()
            .map(
                leg -> new Leg(leg.id(), leg.quantity(), Smoothable.of(leg.option(), needsAdjoint)))
            .toList());
  }

  @Override
  @Internal
  public List<Violation> doubts() {
    return IntStream.range(0, legs.size())
        .boxed()
        .flatMap(k -> Doubtful.of(legs.get(k).option()).stream().map(doubt -> doubt.under(key(k))))
        .toList();
  }

  private static String key(int leg) {
    return LEGS + "[" + leg + "].option";
  }

  /** Registers {@code portfolio}. */
  public static final class Factory extends OptionFactory implements Nesting<Option> {
    private final Parameter<Nested<Option>> option;

    /** For the service loader. */
    public Factory() {
      this(option(Finder.NONE));
    }

    private Factory(Parameter<Nested<Option>> option) {
      super(
          "portfolio",
          "Contracts without early exercise, priced together on the same paths.",
          legs(option));
      this.option = option;
    }

    @Override
    @Internal
    public Factory among(Finder finder) {
      return new Factory(option(finder));
    }

    @Override
    public Map<String, Object> example() {
      return Map.of(
          LEGS, List.of(Map.of("option", new TreeMap<>(Keys.example("type", "european")))));
    }

    @Override
    public boolean givesWay() {
      return true;
    }

    @Override
    public Option create(Arguments arguments) {
      List<Leg> legs = new ArrayList<>();
      for (Arguments leg : arguments.get(legs(option))) {
        try {
          legs.add(
              new Leg(
                  leg.find(ID).orElse(Integer.toString(legs.size() + 1)),
                  leg.get(QUANTITY),
                  leg.get(option).create()));
        } catch (InvalidJobException e) {
          throw e.under(key(legs.size()));
        }
      }
      return new Portfolio(legs);
    }

    private static Parameter<Nested<Option>> option(Finder finder) {
      return Parameter.of(
          "option", Nested.type(finder, OptionFactory.class, "one contract", Set.of()), "");
    }

    private static Parameter<List<Arguments>> legs(Parameter<Nested<Option>> option) {
      return Parameter.of(
          LEGS,
          Types.list(Types.group(List.of(ID, QUANTITY, option)), MOST_LEGS),
          "The positions. The id is the leg's number if left out, and the quantity 1.");
    }
  }
}
