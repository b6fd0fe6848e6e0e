package org.mlmc.core.internal.greeks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.core.Greek;
import org.mlmc.core.kernel.Layout;
import org.mlmc.core.kernel.ModelProbe;
import org.mlmc.core.kernel.Variant;

/**
 * The finite differences that give a job's Greeks, all on common random numbers. A bump's error is
 * estimated from a bump twice as large: (D(2d) - D(d)) / (2^order - 1).
 */
public final class Bumps {
  /** One output after the price. */
  public record Output(Greek greek, int asset) {}

  /** A direction of bumping; a null factor stands for time. */
  private record Axis(@Nullable RiskFactor factor, int asset) {}

  private record Point(Axis axis, double amount) {}

  // A Greek's target is its value over RELATIVE_TARGET, or the price's tolerance over a typical
  // move:
  // the spot over SPOT_MOVES, and OTHER_MOVE for anything else.
  private static final double RELATIVE_TARGET = 100;
  private static final double SPOT_MOVES = 10;
  private static final double OTHER_MOVE = 0.1;

  private final BumpableModel bumpable;
  private final Process model;
  private final boolean expires;
  private final boolean isRevised;
  private final List<Output> outputs = new ArrayList<>();
  private final Map<Axis, Stencil> stencils = new HashMap<>();

  public Bumps(
      BumpableModel bumpable, Option option, Layout layout, ModelProbe probe, List<Greek> greeks) {
    this.bumpable = bumpable;
    model = bumpable.process().value();
    expires = option.maturity() == 0;
    isRevised =
        (greeks.contains(Greek.THETA) && (layout.integrates() || layout.thinsDates()))
            || (greeks.contains(Greek.GAMMA)
                && Double.isFinite(layout.weakOrder())
                && layout.thinsDates());
    BumpSizes sizes = new BumpSizes(bumpable, option, layout, probe, greeks.contains(Greek.GAMMA));
    List<Violation> lacking = new ArrayList<>();
    for (Greek greek : new TreeSet<>(greeks)) {
      int count = greek == Greek.RHO || greek == Greek.THETA ? 1 : Math.max(1, model.assets());
      for (int asset = 0; asset < count; asset++) {
        Output output = new Output(greek, asset);
        RiskFactor factor = axis(output).factor();
        if (factor != null && !bumpable.has(factor, asset)) {
          String what = Words.canonical(factor.name());
          lacking.add(
              new Violation(
                  "greeks",
                  "the process "
                      + bumpable.process().name()
                      + " has no "
                      + what
                      + " to move, and so no "
                      + greek));
          break;
        }
        outputs.add(output);
        stencils.computeIfAbsent(
            axis(output),
            axis -> axis.factor() == null ? sizes.time() : sizes.of(axis.factor(), axis.asset()));
      }
    }
    if (!lacking.isEmpty()) {
      throw new InvalidJobException(lacking);
    }
  }

  /** Whether release 1.0.0 took other differences, so that its saved samples are not these. */
  public boolean isRevised() {
    return isRevised;
  }

  public List<Output> outputs() {
    return outputs;
  }

  /** A Greek's error target: 1% of its value, or the price's tolerance over a typical move. */
  public double target(Output output, double value, double tolerance) {
    double move =
        switch (output.greek()) {
          case DELTA -> model.spot(output.asset()) / SPOT_MOVES;
          case GAMMA -> Math.pow(model.spot(output.asset()) / SPOT_MOVES, 2);
          default -> OTHER_MOVE;
        };
    return Math.max(Math.abs(value) / RELATIVE_TARGET, tolerance / move);
  }

  /**
   * An estimator's values, with none for theta if gamma has none. Theta holds gamma times the
   * variance, but at expiry no bump of the time can show that.
   */
  public List<Value> consistent(List<Value> values) {
    Optional<Value> none =
        IntStream.range(1, values.size())
            .filter(
                k ->
                    outputs.get(k - 1).greek() == Greek.GAMMA && Double.isNaN(values.get(k).mean()))
            .mapToObj(values::get)
            .findAny();
    return IntStream.range(0, values.size())
        .mapToObj(
            k ->
                k > 0 && expires && outputs.get(k - 1).greek() == Greek.THETA
                    ? none.orElse(values.get(k))
                    : values.get(k))
        .toList();
  }

  /** A warning for each Greek that has no value, though the price has one. */
  public List<String> undefined(List<Value> values) {
    return IntStream.range(1, values.size())
        .filter(k -> Double.isNaN(values.get(k).mean()) && !Double.isNaN(values.get(0).mean()))
        .mapToObj(
            k ->
                outputs.get(k - 1).greek()
                    + " has no finite value here, since the price has a kink or a jump at the spot")
        .distinct()
        .toList();
  }

  /** How many Greeks, or errors of Greeks, a method's samples give. */
  public int count(Method method) {
    boolean all = method.outputs() == Method.Outputs.ALL;
    return all || method.outputs() == Method.Outputs.BUMP_ERRORS ? outputs.size() : 0;
  }

  /** The model as it is, and then each bump that the method's outputs need. */
  public List<Variant> variants(Method method) {
    boolean errors = method.outputs() == Method.Outputs.BUMP_ERRORS;
    Map<Point, Map<Integer, Double>> weights = new LinkedHashMap<>();
    weights.put(point(new Axis(null, 0), 0), new TreeMap<>(Map.of(0, 1.0)));
    for (int k = 0; k < count(method); k++) {
      double share = stencil(outputs.get(k)).errorShare();
      addDifference(weights, k, method.bumpScale(), errors ? -share : 1);
      if (errors) {
        addDifference(weights, k, 2 * method.bumpScale(), share);
      }
    }
    List<Variant> variants = new ArrayList<>();
    weights.forEach(
        (point, row) -> {
          RiskFactor factor = point.axis().factor();
          Process moved =
              factor == null
                  ? model
                  : bumpable.shift(factor, point.axis().asset(), point.amount()).orElseThrow();
          variants.add(new Variant(moved, factor == null ? point.amount() : 0, row));
        });
    return variants;
  }

  private void addDifference(
      Map<Point, Map<Integer, Double>> weights, int index, double scale, double share) {
    Output output = outputs.get(index);
    stencil(output)
        .weights(output.greek() == Greek.GAMMA, scale)
        .forEach(
            (move, weight) ->
                weights
                    .computeIfAbsent(point(axis(output), move), p -> new TreeMap<>())
                    .merge(index + 1, share * weight, Double::sum));
  }

  private Stencil stencil(Output output) {
    return Objects.requireNonNull(stencils.get(axis(output)));
  }

  private static Point point(Axis axis, double amount) {
    return amount == 0 ? new Point(new Axis(null, 0), 0) : new Point(axis, amount);
  }

  private static Axis axis(Output output) {
    return switch (output.greek()) {
      case DELTA, GAMMA -> new Axis(RiskFactor.SPOT, output.asset());
      case VEGA -> new Axis(RiskFactor.VOLATILITY, output.asset());
      case RHO -> new Axis(RiskFactor.RATE, 0);
      case THETA -> new Axis(null, 0);
    };
  }
}
