package org.mlmc.models.composite;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.api.parameter.internal.Nested;
import org.mlmc.api.parameter.internal.Nesting;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.SchemeFactory;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.api.scheme.internal.ConditionalScheme;

/**
 * Steps each asset of a {@link MultiAsset} by the first of its own schemes that follows its
 * Brownian motions alone. One that draws further numbers, as an exact transition may, would lose
 * the correlation.
 */
record PerAsset(Nesting.Finder finder) implements Scheme {
  static final String NAME = "per-asset";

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
        ? new Correlated(whole.members, whole.correlation, schemes(whole))
        : whole;
  }

  /** The correlation of assets that are not lognormal is kept to first order. */
  @Override
  public double weakOrder(Process process) {
    return count(process, Scheme::hasExactBridge) == process.assets()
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
  public Stepper stepper(Process process, int capacity) {
    Correlated whole = (Correlated) process;
    List<Stepper> steppers = new ArrayList<>();
    for (Slot slot : whole.slots) {
      Stepper own = whole.schemes.get(steppers.size()).stepper(slot.process(), capacity);
      double[][] increments = new double[slot.process().factors()][capacity];
      steppers.add(
          (t, h, x, dw, uniforms, n) -> {
            slot.mix(dw, increments, n);
            slot.change(
                x,
                n,
                rows -> {
                  own.advance(t, h, rows, increments, uniforms, n);
                  slot.process().constrain(rows, n);
                });
          });
    }
    return (t, h, x, dw, uniforms, n) ->
        steppers.forEach(stepper -> stepper.advance(t, h, x, dw, uniforms, n));
  }

  private long count(Process process, BiPredicate<Scheme, Process> holds) {
    Correlated whole = (Correlated) coordinates(process);
    return IntStream.range(0, whole.slots.size())
        .filter(k -> holds.test(whole.schemes.get(k), whole.slots.get(k).process()))
        .count();
  }

  private List<Scheme> schemes(Correlated whole) {
    return whole.members.stream()
        .map(Member::process)
        .flatMap(
            model ->
                Stream.concat(model.preferredSchemes().stream(), Stream.of("euler"))
                    .flatMap(name -> finder.find(SchemeFactory.class, name).stream())
                    .map(factory -> new Nested<>(factory, factory.example()).create())
                    .filter(scheme -> fits(scheme, model))
                    .limit(1))
        .toList();
  }

  private static boolean fits(Scheme scheme, Process model) {
    if (scheme instanceof ConditionalScheme || scheme.objection(model).isPresent()) {
      return false;
    }
    Process own = scheme.coordinates(model);
    return scheme.uniforms(own) == 0
        && own.factors() == model.factors()
        && scheme.weakOrder(own) >= 1;
  }
}
