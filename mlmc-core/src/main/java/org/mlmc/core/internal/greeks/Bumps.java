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
import org.mlmc.core.kernel.Smoothing;
import org.mlmc.core.kernel.SmoothingPilot;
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

  /** A move along an axis, with the conditions smoothed over a multiple of their widths. */
  private record Point(Axis axis, double amount, double smoothing) {}

  /**
   * The share of the change to twice the widths that is the smoothing's error. It is 1/15 in the
   * limit, but twice the widths are far from that. The same paths take a bump three times as large,
   * for which this share is right too.
   */
  private static final double SMOOTHING_SHARE = 0.125;

  // A Greek's target is its value over RELATIVE_TARGET, or the price's tolerance over a typical
  // move:
  // the spot over SPOT_MOVES, and OTHER_MOVE for anything else.
  private static final double RELATIVE_TARGET = 100;
  private static final double SPOT_MOVES = 10;
  private static final double OTHER_MOVE = 0.1;

  /**
   * Gamma's variance falls as the cube of the smoothing's widths, so it takes them so many times as
   * wide.
   */
  private static final double GAMMA_WIDTH = 2.5;

  private final BumpableModel bumpable;
  private final Process model;
  private final Smoothing smoothing;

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
    smoothing = greeks.isEmpty() ? Smoothing.NONE : SmoothingPilot.of(model, layout);
    BumpSizes sizes =
        new BumpSizes(
            bumpable, option, layout, probe, greeks.contains(Greek.GAMMA), smoothing.isActive());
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

  /** Whether the Greeks leave none of the contract's conditions sharp. */
  public boolean smoothsAll() {
    return smoothing.isComplete();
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

  /**
   * The model as it is, and then each bump that the method's outputs need. The price is never
   * smoothed. What smoothing would do to it is one more output beside the errors.
   */
  public List<Variant> variants(Method method) {
    double scale = method.bumpScale();
    Map<Point, Map<Integer, Double>> weights = new LinkedHashMap<>();
    weights.put(point(new Axis(null, 0), 0, 0), new TreeMap<>(Map.of(0, 1.0)));
    for (int k = 0; k < count(method); k++) {
      double widths = scale * (outputs.get(k).greek() == Greek.GAMMA ? GAMMA_WIDTH : 1);
      if (method.outputs() == Method.Outputs.ALL) {
        addDifference(weights, k, scale, widths, 1);
        continue;
      }
      double share = smoothing.isActive() ? SMOOTHING_SHARE : stencil(outputs.get(k)).errorShare();
      addDifference(weights, k, scale, widths, -share);
      addDifference(
          weights, k, BumpSizes.errorMultiple(smoothing.isActive()) * scale, 2 * widths, share);
    }
    if (method.outputs() == Method.Outputs.BUMP_ERRORS && smoothing.isActive()) {
      Point smoothed = point(new Axis(null, 0), 0, scale);
      weights.computeIfAbsent(smoothed, p -> new TreeMap<>()).put(outputs.size() + 1, 1.0);
    }
    List<Variant> variants = new ArrayList<>();
    weights.forEach(
        (point, row) -> {
          RiskFactor factor = point.axis().factor();
          Process moved =
              factor == null
                  ? model
                  : bumpable.shift(factor, point.axis().asset(), point.amount()).orElseThrow();
          variants.add(
              new Variant(
                  moved,
                  factor == null ? point.amount() : 0,
                  smoothing.times(point.smoothing()),
                  row));
        });
    return variants;
  }

  private void addDifference(
      Map<Point, Map<Integer, Double>> weights,
      int index,
      double scale,
      double widths,
      double share) {
    Output output = outputs.get(index);
    stencil(output)
        .weights(output.greek() == Greek.GAMMA, scale)
        .forEach(
            (move, weight) ->
                weights
                    .computeIfAbsent(point(axis(output), move, widths), p -> new TreeMap<>())
                    .merge(index + 1, share * weight, Double::sum));
  }

  private Stencil stencil(Output output) {
    return Objects.requireNonNull(stencils.get(axis(output)));
  }

  private Point point(Axis axis, double amount, double widths) {
    return new Point(
        amount == 0 ? new Axis(null, 0) : axis, amount + 0.0, smoothing.isActive() ? widths : 0);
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
