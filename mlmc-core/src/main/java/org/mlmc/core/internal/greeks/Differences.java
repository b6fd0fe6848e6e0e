package org.mlmc.core.internal.greeks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.process.Process;
import org.mlmc.core.Greek;
import org.mlmc.core.internal.layout.Smoothing;
import org.mlmc.core.internal.layout.Variant;

/**
 * Derivatives as finite differences, all on common random numbers. A bump's error is estimated from
 * a bump twice as large: (D(2d) - D(d)) / (2^order - 1). Thread-safe.
 */
final class Differences {
  /** A move along a risk's axis, if there is one, with the conditions smoothed. */
  private record Point(@Nullable Risk axis, double amount, Smoothing smoothing) {}

  /**
   * The share of the change to twice the widths that is the smoothing's error. It is 1/15 in the
   * limit, but twice the widths are far from that. The same paths take a bump three times as large,
   * for which this share is right too.
   */
  static final double SMOOTHING_SHARE = 0.125;

  private final BumpableModel bumpable;
  private final Process model;
  private final Smoothing smoothing;
  private final Smoothing gammaSmoothing;
  private final BumpSizes sizes;
  private final List<Risk> outputs;
  private final Map<Risk, Stencil> stencils = new ConcurrentHashMap<>();

  Differences(BumpSizes sizes, List<Risk> outputs) {
    this.sizes = sizes;
    smoothing = sizes.widths().usual();
    gammaSmoothing = sizes.widths().gamma();
    this.outputs = outputs;
    bumpable = sizes.model();
    model = bumpable.process().value();
  }

  /**
   * The model as it is, and then each bump that the method's outputs need. The price is never
   * smoothed. What smoothing would do to it is one more output beside the errors.
   *
   * @param bumped the indices of the outputs
   */
  List<Variant> variants(Method method, int[] bumped) {
    double scale = method.bumpScale();

    if (bumped.length == 0 && !smoothing.isActive()) {
      return List.of(new Variant(model, 0, Smoothing.NONE, Map.of(0, 1.0)));
    }
    Map<Point, Map<Integer, Double>> weights = new LinkedHashMap<>();
    weights.put(point(null, 0, Smoothing.NONE), new TreeMap<>(Map.of(0, 1.0)));
    for (int k : bumped) {
      Smoothing widths =
          (outputs.get(k).greek() == Greek.GAMMA ? gammaSmoothing : smoothing).times(scale);
      if (method.outputs() == Method.Outputs.ALL) {
        addDifference(weights, k, scale, widths, 1);
      } else {
        double share =
            smoothing.isActive() ? SMOOTHING_SHARE : stencil(outputs.get(k)).errorShare();
        addDifference(weights, k, scale, widths, -share);
        addDifference(
            weights,
            k,
            BumpSizes.errorMultiple(smoothing.isActive()) * scale,
            widths.times(2),
            share);
      }
    }
    if (method.outputs() == Method.Outputs.BUMP_ERRORS && smoothing.isActive()) {
      weights
          .computeIfAbsent(point(null, 0, smoothing.times(scale)), p -> new TreeMap<>())
          .put(outputs.size() + 1, 1.0);
    }
    List<Variant> variants = new ArrayList<>();
    weights.forEach(
        (point, row) -> {
          Risk axis = point.axis();
          boolean isInTime = axis == null || axis.greek() == Greek.THETA;
          variants.add(
              new Variant(
                  axis == null || isInTime ? model : bumpable.moved(axis, point.amount()),
                  isInTime ? point.amount() : 0,
                  point.smoothing(),
                  row));
        });
    return variants;
  }

  private void addDifference(
      Map<Point, Map<Integer, Double>> weights,
      int index,
      double scale,
      Smoothing widths,
      double share) {
    Risk risk = outputs.get(index);
    stencil(risk)
        .weights(risk.greek() == Greek.GAMMA, scale)
        .forEach(
            (move, weight) ->
                weights
                    .computeIfAbsent(point(risk.axis(), move, widths), p -> new TreeMap<>())
                    .merge(index + 1, share * weight, Double::sum));
  }

  /**
   * Makes the models that an output and its error take at the usual bump. It refuses a key that
   * cannot move.
   */
  void prepare(int index) {
    variants(Method.plain().withOutputs(Method.Outputs.BUMP_ERRORS), new int[] {index});
  }

  private Stencil stencil(Risk risk) {
    return stencils.computeIfAbsent(risk.axis(), sizes::of);
  }

  private Point point(@Nullable Risk axis, double amount, Smoothing widths) {
    return new Point(
        amount == 0 ? null : axis, amount + 0.0, smoothing.isActive() ? widths : Smoothing.NONE);
  }
}
