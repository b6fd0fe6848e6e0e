package org.mlmc.models.composite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.capability.Veto;
import org.mlmc.api.capability.Wrapping;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.parameter.Nested;
import org.mlmc.api.parameter.Nesting;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Reversal;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.SchemeFactory;
import org.mlmc.api.scheme.Stepper;

/**
 * Steps each asset of a {@link MultiAsset} by the first of its own schemes whose price follows its
 * Brownian motions. One that draws the price from further numbers, as an exact transition may,
 * would lose the correlation.
 */
record PerAsset(Nesting.Finder finder) implements Wrapping.Delegating {
  static final String NAME = "per-asset";
  private static final String BUILT_IN = "org.mlmc.models.";

  /** The step on which a scheme is tried, so short that a price moves as its diffusion says. */
  private static final double SHORT = 1e-4;

  /** The share of that move by which it may differ. */
  private static final double LEEWAY = 0.25;

  @Override
  public Optional<String> objection(Process process) {
    if (!(process instanceof Correlated whole)) {
      return Optional.of("it needs a multi-asset process");
    }
    return schemes(whole).size() < whole.members.size()
        ? Optional.of("an asset has no scheme on the class path")
        : Optional.empty();
  }

  @Override
  public Process coordinates(Process process) {
    Correlated whole = (Correlated) process;
    return whole.schemes.isEmpty()
        ? Correlated.of(whole.members, whole.correlation, schemes(whole))
        : whole;
  }

  /** The correlation of assets that are not lognormal is kept to first order. */
  @Override
  public double weakOrder(Process process) {
    return count(process, Scheme::hasExactBridge) == process.assets()
            && !(process instanceof PathDiscount)
        ? Double.POSITIVE_INFINITY
        : 1;
  }

  @Override
  public boolean hasExactBridge(Process process) {
    return process.isLogarithmic() && Double.isInfinite(weakOrder(process));
  }

  @Override
  public boolean hasTwin(Process process) {
    return count(process, Scheme::hasTwin) > 0;
  }

  @Override
  public boolean hasMirror(Process process) {
    return count(process, Scheme::hasMirror) > 0;
  }

  @Override
  public boolean needsIndependentPaths(Process process) {
    return count(process, Scheme::needsIndependentPaths) > 0;
  }

  @Override
  public int uniforms(Process process) {
    Correlated whole = (Correlated) coordinates(process);
    return IntStream.range(0, whole.slots.size())
        .map(k -> whole.schemes.get(k).uniforms(whole.slots.get(k).process()))
        .sum();
  }

  /** The built-in models' schemes within a multi-asset are documented. */
  @Override
  public List<Violation> remarks(Process process) {
    List<Violation> remarks = new ArrayList<>();
    List<Member> members = ((Correlated) process).members;
    for (int k = 0; k < members.size(); k++) {
      Process model = members.get(k).process();
      List<Named> own = candidates(model);
      if (!members.get(k).factory().getClass().getPackageName().startsWith(BUILT_IN)
          && !own.isEmpty()
          && !fits(own.get(0).scheme(), model)) {
        remarks.add(
            new Violation(
                "process.assets[" + k + "]",
                "is stepped by "
                    + choice(model).orElseThrow().name()
                    + ", since "
                    + own.get(0).name()
                    + " would not keep its price correlated with the others"));
      }
    }
    return remarks;
  }

  @Override
  public Stepper stepper(Process process, int capacity) {
    Correlated whole = (Correlated) process;
    List<Stepper> steppers = new ArrayList<>();
    int taken = 0;
    for (Slot slot : whole.slots) {
      Scheme scheme = whole.schemes.get(steppers.size());
      Stepper own = scheme.stepper(slot.process(), capacity);
      double[][] drawn = new double[scheme.uniforms(slot.process())][];
      int first = taken;
      taken += drawn.length;
      double[][] increments = new double[slot.process().factors()][capacity];
      steppers.add(
          (t, h, x, dw, uniforms, n) -> {
            slot.mix(dw, increments, n);
            System.arraycopy(uniforms, first, drawn, 0, drawn.length);
            slot.change(
                x,
                n,
                rows -> {
                  own.advance(t, h, rows, increments, drawn, n);
                  slot.process().constrain(rows, n);
                });
          });
    }
    return whole.tied(
        (t, h, x, dw, uniforms, n) ->
            steppers.forEach(stepper -> stepper.advance(t, h, x, dw, uniforms, n)),
        capacity);
  }

  /**
   * Each asset's own, if they are all in the whole's coordinates, and only their Brownian motions
   * tie them together.
   */
  @Override
  public Optional<Reversal> reversal(Process process) {
    Correlated whole = (Correlated) process;
    List<Reversal.Part> parts = new ArrayList<>();
    for (Slot slot : whole.slots) {
      Optional<Reversal> own =
          whole
              .schemes
              .get(parts.size())
              .reversal(slot.process())
              .or(() -> Reversal.underAnyScheme(slot.process()));
      if (slot.converts()
          || own.filter(found -> found.parts().size() == 1).isEmpty()
          || (process instanceof PathDiscount && process.assets() > 1)) {
        return Optional.empty();
      }
      parts.add(
          new Reversal.Part(
              own.orElseThrow().parts().get(0).steps(), slot.components(), slot.mixing()));
    }
    return Optional.of(new Reversal(parts));
  }

  @Override
  public boolean copesWithStiffness(Process process) {
    return count(process, Scheme::copesWithStiffness) == process.assets();
  }

  private long count(Process process, BiPredicate<Scheme, Process> holds) {
    Correlated whole = (Correlated) coordinates(process);
    return IntStream.range(0, whole.slots.size())
        .filter(k -> holds.test(whole.schemes.get(k), whole.slots.get(k).process()))
        .count();
  }

  private record Named(String name, Scheme scheme) {}

  private List<Scheme> schemes(Correlated whole) {
    return whole.members.stream()
        .flatMap(member -> choice(member.process()).stream())
        .map(Named::scheme)
        .toList();
  }

  /**
   * A mirror doubles every path for an order that the correlation does not keep, so the next choice
   * goes before it.
   */
  private Optional<Named> choice(Process model) {
    List<Named> fitting =
        candidates(model).stream().filter(named -> fits(named.scheme(), model)).toList();
    return fitting.stream()
        .filter(named -> model.preferredSchemes().contains(named.name()))
        .filter(named -> !named.scheme().hasMirror(named.scheme().coordinates(model)))
        .findFirst()
        .or(() -> fitting.stream().findFirst());
  }

  /** The schemes that the model could have by itself, best first. */
  private List<Named> candidates(Process model) {
    return Stream.concat(model.preferredSchemes().stream(), Stream.of("euler"))
        .flatMap(
            name ->
                finder.find(SchemeFactory.class, name).stream()
                    .map(
                        factory ->
                            new Named(
                                name,
                                Wrapping.fit(
                                    new Nested<>(factory, factory.example()).create(), model))))
        .filter(
            named ->
                named.scheme().objection(model).isEmpty() && Veto.of(model, named.name()).isEmpty())
        .toList();
  }

  private static boolean fits(Scheme scheme, Process model) {
    if (scheme.capability(ConditionalScheme.class).isPresent()) {
      return false;
    }
    Process own = scheme.coordinates(model);
    return own.factors() == model.factors()
        && scheme.weakOrder(own) >= 1
        && (scheme.uniforms(own) == 0 || followsItsMotions(scheme, own));
  }

  /**
   * Whether a short step moves the price by its diffusion, up and down, whatever the further
   * numbers are.
   */
  private static boolean followsItsMotions(Scheme scheme, Process model) {
    double[] signs = {1, -1, 1, -1};
    int n = signs.length;
    double[][] x =
        Arrays.stream(model.initialState())
            .mapToObj(value -> DoubleStream.generate(() -> value).limit(n).toArray())
            .toArray(double[][]::new);
    double start = x[0][0];
    double[][] field = new double[x.length][n];
    double[][] dw = new double[model.factors()][n];
    double move = 0;
    for (int factor = 0; factor < dw.length; factor++) {
      model.diffusion(0, x, factor, field, n);
      Rows.scale(Math.copySign(Math.sqrt(SHORT), field[0][0]), signs, dw[factor], n);
      move += field[0][0] * dw[factor][0];
    }
    double[][] uniforms =
        Stream.generate(() -> new double[] {0.2, 0.2, 0.8, 0.8})
            .limit(scheme.uniforms(model))
            .toArray(double[][]::new);
    scheme.stepper(model, n).advance(0, SHORT, x, dw, uniforms, n);
    double due = move;
    return IntStream.range(0, n)
        .allMatch(i -> Math.abs(x[0][i] - start - signs[i] * due) < LEEWAY * due);
  }
}
