package org.mlmc.models.composite;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.capability.Wrapping;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Nested;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.RiskFactor;

/**
 * One asset of a {@link MultiAsset}.
 *
 * @param process its model
 * @param keys what makes it again, for a model that does not move its own risk factors
 */
record Member(Process process, Optional<Nested<Process>> keys) {
  /** Directions that differ by less than this are one. */
  private static final double ROUNDING = 1e-9;

  /** None for an object that does not tell its numbers. */
  Optional<Inputs> inputs() {
    return keys.map(own -> Inputs.of(process, own)).or(() -> process.capability(Inputs.class));
  }

  Member with(Map<String, Object> other) {
    return new Member(
        inputs().orElseThrow().with(other), keys.map(own -> new Nested<>(own.factory(), other)));
  }

  /**
   * Whether the model knows what the keys mean. A factory that returns another's may derive any of
   * that one's numbers from any key.
   */
  boolean isOwn() {
    return Wrapping.isOwn(process, factory());
  }

  Optional<Member> shifted(RiskFactor factor, double amount) {
    Optional<Map<String, Object>> moved =
        keys.flatMap(own -> inputs()).flatMap(own -> own.moved(factor, 0, amount));
    Supplier<Optional<Member>> byItself =
        () ->
            process
                .shifted(factor, 0, amount)
                .map(
                    model ->
                        new Member(
                            model,
                            keys.flatMap(
                                own -> moved.map(other -> new Nested<>(own.factory(), other)))));
    return isOwn()
        ? byItself.get().or(() -> moved.map(this::with))
        : moved.map(this::with).or(byItself);
  }

  /** What made the model; itself, if it was given as an object. */
  Object factory() {
    return keys.<Object>map(Nested::factory).orElse(process);
  }

  /**
   * The orthogonal matrix that gives the model's own factors from its price's Brownian motion, in
   * column 0, and from others that are independent of that. It is the reflection that takes the
   * first axis to the direction in which the factors move the price.
   */
  double[][] turn() {
    double[] direction = direction(0, 1);
    double[] elsewhere = direction(1, 1.1);
    double[] mirror = direction.clone();
    mirror[0] -= 1;
    double square = Arrays.stream(mirror).map(x -> x * x).sum();
    double[][] turn = new double[mirror.length][mirror.length];
    for (int j = 0; j < mirror.length; j++) {
      if (Math.abs(direction[j] - elsewhere[j]) > ROUNDING) {
        throw new InvalidJobException(
            "",
            "has no one Brownian motion of its price to correlate, since its factors' shares in the price change");
      }
      for (int k = 0; k < mirror.length; k++) {
        turn[j][k] =
            (j == k ? 1 : 0)
                - (square > ROUNDING * ROUNDING ? 2 * mirror[j] * mirror[k] / square : 0);
      }
    }
    return turn;
  }

  /** At a time, and a multiple of the initial state; the first factor if the price stands still. */
  private double[] direction(double t, double scale) {
    double[][] x =
        Arrays.stream(process.initialState())
            .mapToObj(value -> new double[] {scale * value + (scale - 1) / 100})
            .toArray(double[][]::new);
    double[][] out = new double[x.length][1];
    double[] loadings = new double[process.factors()];
    for (int factor = 0; factor < loadings.length; factor++) {
      process.diffusion(t, x, factor, out, 1);
      loadings[factor] = out[0][0];
    }
    double norm = Math.sqrt(Arrays.stream(loadings).map(value -> value * value).sum());
    return IntStream.range(0, loadings.length)
        .mapToDouble(k -> norm > 0 ? loadings[k] / norm : k == 0 ? 1 : 0)
        .toArray();
  }
}
