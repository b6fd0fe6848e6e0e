package org.mlmc.core.internal.adjoint;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Condition;
import org.mlmc.api.option.internal.Reversing;
import org.mlmc.api.process.Process;
import org.mlmc.core.internal.layout.Declarations;
import org.mlmc.core.internal.layout.Layout;
import org.mlmc.core.internal.layout.Smoothing;

/**
 * The derivatives of a payoff's present value by its features, the discount factors and the spots.
 * A payoff that gives none has them taken by central differences, which need no new path. It
 * belongs to one thread.
 */
final class PayoffSlopes {
  /** The relative step of a difference. */
  static final double NUDGE = 1e-6;

  private final Coefficients coefficients;
  private final Asked declared;
  private final double weight;
  private final Map<Integer, List<Declarations>> byMovedSpot = new TreeMap<>();
  private final double[] saved;
  private final double[] step;
  private final double[] change;

  /** The slopes, times a weight, on the arrays in which a walk's features lie. */
  PayoffSlopes(
      Process process,
      Layout layout,
      Coefficients coefficients,
      Smoothing smoothing,
      double weight,
      Map<Feature, double[][]> observed,
      int capacity) {
    this.coefficients = coefficients;
    this.weight = weight;
    declared = new Asked(process, layout, smoothing, observed, coefficients.paymentTimes, capacity);
    for (int asset : coefficients.reachesSpots() ? declared.spotsRead() : Set.<Integer>of()) {
      byMovedSpot.put(
          asset,
          Stream.of(NUDGE, -NUDGE)
              .map(
                  move ->
                      new Declarations(
                          process,
                          layout.contracts.subList(0, 1),
                          layout.conditioner,
                          smoothing,
                          own -> own == asset ? 1 + move : 1,
                          observed,
                          capacity))
              .toList());
    }
    saved = new double[capacity];
    step = new double[capacity];
    change = new double[capacity];
  }

  /** The derivative by an observed array, after {@link #run}. */
  double[] bar(double[] observed) {
    return declared.bar(observed);
  }

  /** Takes the derivatives times a further weight, and adds those by coefficients to their rows. */
  void run(double share, double[][] coefficientBars, int n) {
    declared.scale = share * weight;
    declared.bars.values().forEach(row -> Rows.fill(0, row, n));
    pay(declared, n);
    for (Declarations.Payment payment : declared.payments()) {
      int place =
          coefficients.discount(
              Arrays.binarySearch(coefficients.paymentTimes, payment.time() + 0.0));
      Rows.add(declared.discount(payment.time()), payment.amounts(), coefficientBars[place], n);
    }
    if (declared.reverse != null) {
      declared.reverse.accept(n);
    } else {
      declared.features().values().stream()
          .flatMap(Arrays::stream)
          .forEach(row -> difference(row, n));
    }
    byMovedSpot.forEach(
        (asset, moved) -> {
          addValue(0.5 / NUDGE, moved.get(0), coefficientBars[coefficients.spot(asset)], n);
          addValue(-0.5 / NUDGE, moved.get(1), coefficientBars[coefficients.spot(asset)], n);
        });
  }

  private void difference(double[] row, int n) {
    Rows.copy(row, saved, n);
    Rows.fill(0, change, n);
    for (int i = 0; i < n; i++) {
      step[i] = NUDGE * (Math.abs(saved[i]) + NUDGE * 1e3);
    }
    for (int side = -1; side <= 1; side += 2) {
      Rows.combine(1, saved, side, step, row, n);
      addValue(0.5 * side, declared, change, n);
    }
    Rows.copy(saved, row, n);
    double[] bar = bar(row);
    for (int i = 0; i < n; i++) {
      bar[i] = change[i] / step[i];
    }
  }

  private void addValue(double factor, Declarations own, double[] sum, int n) {
    pay(own, n);
    own.payments()
        .forEach(
            payment ->
                Rows.add(factor * declared.discount(payment.time()), payment.amounts(), sum, n));
  }

  private static void pay(Declarations own, int n) {
    own.payments().forEach(payment -> Rows.fill(0, payment.amounts(), n));
    own.redemptions().forEach(row -> Rows.fill(0, row, n));
    own.payoffs().get(0).pay(n);
  }

  /** Declarations that ask a payoff for its derivatives. */
  static final class Asked extends Declarations implements Reversing {
    private final IdentityHashMap<double[], double[]> bars = new IdentityHashMap<>();
    private final double[] times;
    private final double[] discounts;
    private @Nullable IntConsumer reverse;
    private double scale;

    Asked(
        Process process,
        Layout layout,
        Smoothing smoothing,
        Map<Feature, double[][]> observed,
        double[] times,
        int capacity) {
      super(process, List.of(), layout.conditioner, smoothing, asset -> 1, observed, capacity);
      this.times = times;
      discounts =
          Arrays.stream(times).map(time -> process.discount(time) / process.discount(0)).toArray();
      declare(layout.contracts.get(0));
    }

    boolean isReversible() {
      return reverse != null;
    }

    @Override
    public void reverseBy(IntConsumer own) {
      reverse = own;
    }

    @Override
    public double[] bar(double[] observed) {
      return bars.computeIfAbsent(observed, row -> buffer());
    }

    @Override
    public double discount(double time) {
      return scale * discounts[Arrays.binarySearch(times, time + 0.0)];
    }

    @Override
    public void slope(Condition condition, double[] margin, double[] out, int n) {
      Smoothing.slope(condition, margin, out, n);
    }
  }
}
