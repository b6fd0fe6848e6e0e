package org.mlmc.core;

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
import org.mlmc.api.option.Exercisable;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.core.kernel.Layout;
import org.mlmc.core.kernel.Probe;
import org.mlmc.core.kernel.Variant;

/**
 * The finite differences that give a job's Greeks, all on common random numbers. A bump is a fixed
 * share of the model's own spread, so it is never tiny beside a kink. Its error is estimated from a
 * bump twice as large: (D(2d) - D(d)) / (2^order - 1).
 */
final class Bumps {
  /** One output after the price. */
  record Output(Greek greek, int asset) {}

  /** A direction of bumping; a null factor stands for time. */
  private record Axis(@Nullable RiskFactor factor, int asset) {}

  private record Point(Axis axis, double amount) {}

  /**
   * Early exercise starts to pay where the rate passes zero or the yield, and rho bends sharply
   * there.
   */
  private static final double EXERCISE_RATE_BUMP = 2.5e-4;

  private final Shifter shifter;
  private final Process model;
  private final boolean expires;
  private final boolean isRevised;
  private final List<Output> outputs = new ArrayList<>();
  private final Map<Axis, Stencil> stencils = new HashMap<>();

  Bumps(Shifter shifter, Option option, Layout layout, Probe probe, List<Greek> greeks) {
    this.shifter = shifter;
    model = shifter.process().value();
    expires = option.maturity() == 0;
    isRevised =
        (greeks.contains(Greek.THETA) && layout.observesEarly())
            || (greeks.contains(Greek.GAMMA)
                && Double.isFinite(layout.weakOrder())
                && layout.thinsDates());
    List<Violation> lacking = new ArrayList<>();
    for (Greek greek : new TreeSet<>(greeks)) {
      int count = greek == Greek.RHO || greek == Greek.THETA ? 1 : Math.max(1, model.assets());
      for (int asset = 0; asset < count; asset++) {
        Output output = new Output(greek, asset);
        RiskFactor factor = axis(output).factor();
        if (factor != null && !shifter.has(factor, asset)) {
          String what = Words.canonical(factor.name());
          lacking.add(
              new Violation(
                  "greeks",
                  "the process "
                      + shifter.process().name()
                      + " has no "
                      + what
                      + " to move, and so no "
                      + greek));
          break;
        }
        outputs.add(output);
        stencils.computeIfAbsent(
            axis(output),
            axis -> choose(axis, option, layout, probe, greeks.contains(Greek.GAMMA)));
      }
    }
    if (!lacking.isEmpty()) {
      throw new InvalidJobException(lacking);
    }
  }

  /** Whether release 1.0.0 took other differences, so that its saved samples are not these. */
  boolean isRevised() {
    return isRevised;
  }

  List<Output> outputs() {
    return outputs;
  }

  /** A Greek's error target: 1% of its value, or the price's tolerance over a typical move. */
  double target(Output output, double value, double tolerance) {
    double move =
        switch (output.greek()) {
          case DELTA -> model.spot(output.asset()) / 10;
          case GAMMA -> Math.pow(model.spot(output.asset()) / 10, 2);
          default -> 0.1;
        };
    return Math.max(Math.abs(value) / 100, tolerance / move);
  }

  /**
   * An estimator's values, with none for theta if gamma has none. Theta holds gamma times the
   * variance, but at expiry no bump of the time can show that.
   */
  List<Value> consistent(List<Value> values) {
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
  List<String> undefined(List<Value> values) {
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
  int count(Method method) {
    boolean all = method.outputs() == Method.Outputs.ALL;
    return all || method.outputs() == Method.Outputs.BUMP_ERRORS ? outputs.size() : 0;
  }

  /** The model as it is, and then each bump that the method's outputs need. */
  List<Variant> variants(Method method) {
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
                  : shifter.shift(factor, point.axis().asset(), point.amount()).orElseThrow();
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

  private Stencil choose(Axis axis, Option option, Layout layout, Probe probe, boolean hasGamma) {
    RiskFactor factor = axis.factor();
    if (factor == null) {
      return new Stencil(0.05 * layout.firstDate(), Stencil.Shape.CENTRAL);
    }
    double years = Math.max(option.maturity(), 1e-4);
    double spread = model.assets() == 0 ? 0.05 : probe.spread(axis.asset());
    double size =
        switch (factor) {
          case SPOT -> model.spot(axis.asset()) * clamp(0.15 * spread, 1e-4, 0.05);
          case VOLATILITY -> clamp(0.04 * spread / Math.sqrt(years), 1e-4, 0.05);
          case RATE ->
              clamp(
                  0.05 * Math.min(spread, 0.5) / years,
                  1e-5,
                  option instanceof Exercisable ? EXERCISE_RATE_BUMP : 0.02);
        };
    if (factor != RiskFactor.SPOT) {
      return shifter.allows(factor, axis.asset(), -2 * size)
          ? new Stencil(size, Stencil.Shape.CENTRAL)
          : new Stencil(size / 2, Stencil.Shape.ONE_SIDED);
    }
    double gap = Double.POSITIVE_INFINITY;
    for (double kink : option.kinks(axis.asset())) {
      double away = model.spot(axis.asset()) - kink;
      gap = Math.abs(away) < Math.abs(gap) ? away : gap;
    }
    if (Math.abs(gap) < size) {
      return new Stencil(Math.copySign(size / 2, gap), Stencil.Shape.ONE_SIDED);
    }
    // The variance of a gamma's corrections falls as the cube of the bump, which pays for two more
    // paths.
    double wide = Math.min(2.5 * size, 0.24 * Math.abs(gap));
    // On many dates, the price may bend within the move to the first, and no wide bump fits that.
    return hasGamma
            && Double.isFinite(layout.weakOrder())
            && !layout.thinsDates()
            && wide > 1.5 * size
        ? new Stencil(wide, Stencil.Shape.WIDE)
        : new Stencil(Math.min(size, 0.45 * Math.abs(gap)), Stencil.Shape.CENTRAL);
  }

  private static double clamp(double value, double lowest, double highest) {
    return Math.max(lowest, Math.min(highest, value));
  }
}
