package org.mlmc.core.internal.adjoint;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.api.Capable;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.process.Process;
import org.mlmc.core.internal.layout.Declarations;
import org.mlmc.core.internal.layout.Layout;
import org.mlmc.core.internal.layout.Smoothing;

/**
 * The derivatives of a payoff's present value by its features, the discount factors and the spots.
 * A position that gives none has them taken by central differences, which need no new path. It
 * belongs to one thread.
 */
final class PayoffSlopes {
  /** The relative step of a difference. */
  static final double NUDGE = 1e-6;

  /**
   * By payment time, the derivative by the logarithm of its discount factor, after {@link #run}.
   */
  final double[][] byDiscount;

  private final Coefficients coefficients;
  private final Declarations declared;
  private final double weight;
  private final double[][] discounts;
  private final Map<Integer, List<Declarations>> byMovedSpot = new TreeMap<>();
  private final IdentityHashMap<double[], double[]> bars = new IdentityHashMap<>();
  private final double[] saved;
  private final double[] step;
  private final double[] change;
  private double scale;

  /**
   * The slopes, times a weight, on the arrays in which a walk's features lie.
   *
   * @param discounts each path's discount factor, by payment time
   */
  PayoffSlopes(
      Process process,
      Layout layout,
      Coefficients coefficients,
      Map.Entry<Smoothing, Double> pass,
      Map<Feature, double[][]> observed,
      double[][] discounts,
      int capacity) {
    this.coefficients = coefficients;
    this.discounts = discounts;
    weight = pass.getValue();
    Function<IntToDoubleFunction, Declarations> declare =
        spots ->
            new Declarations(
                process,
                layout.contracts.subList(0, 1),
                layout.conditioner,
                pass.getKey(),
                spots,
                observed,
                capacity);
    declared = declare.apply(asset -> 1);
    for (int asset : coefficients.reachesSpots() ? declared.spotsRead() : Set.<Integer>of()) {
      byMovedSpot.put(
          asset,
          Stream.of(NUDGE, -NUDGE)
              .map(move -> declare.apply(own -> own == asset ? 1 + move : 1))
              .toList());
    }
    byDiscount = new double[discounts.length][capacity];
    saved = new double[capacity];
    step = new double[capacity];
    change = new double[capacity];
  }

  /** The position's own way back, if it has one. */
  static Optional<Payoff.Reversible> reversible(Declarations.Part part) {
    return Capable.find(part.payoff, Payoff.Reversible.class).filter(Payoff.Reversible::canReverse);
  }

  /** The derivative by an observed array or by a payment's, after {@link #run}. */
  double[] bar(double[] array) {
    return bars.computeIfAbsent(array, row -> new double[saved.length]);
  }

  /** Takes the derivatives times a further weight, and adds those by coefficients to their rows. */
  void run(double share, double[][] coefficientBars, int n) {
    scale = share * weight;
    bars.values().forEach(row -> Rows.fill(0, row, n));
    Arrays.stream(byDiscount).forEach(row -> Rows.fill(0, row, n));
    for (Declarations.Part part : declared.parts()) {
      part.run(part.payoff, n);
      for (Declarations.Payment payment : part.payments) {
        int place = coefficients.payment(payment.time());
        Rows.scale(scale * part.position.quantity(), discounts[place], bar(payment.amounts()), n);
        Rows.addProduct(bar(payment.amounts()), payment.amounts(), byDiscount[place], n);
      }
      reversible(part)
          .ifPresentOrElse(
              payoff -> payoff.reverse(this::bar, n),
              () ->
                  part.features().stream()
                      .flatMap(feature -> Arrays.stream(declared.features().get(feature)))
                      .forEach(row -> difference(part, row, n)));
    }
    IntStream.range(0, byDiscount.length)
        .forEach(k -> Rows.add(1, byDiscount[k], coefficientBars[coefficients.discount(k)], n));
    byMovedSpot.forEach(
        (asset, moved) -> {
          double factor = 0.5 / NUDGE * coefficients.byLogSpot(asset);
          moved.get(0).parts().forEach(part -> addValue(factor, part, coefficientBars[asset], n));
          moved.get(1).parts().forEach(part -> addValue(-factor, part, coefficientBars[asset], n));
        });
  }

  private void difference(Declarations.Part part, double[] row, int n) {
    Rows.copy(row, saved, n);
    Rows.fill(0, change, n);
    for (int i = 0; i < n; i++) {
      step[i] = NUDGE * (Math.abs(saved[i]) + NUDGE * 1e3);
    }
    for (int side = -1; side <= 1; side += 2) {
      Rows.combine(1, saved, side, step, row, n);
      addValue(0.5 * side, part, change, n);
    }
    Rows.copy(saved, row, n);
    double[] bar = bar(row);
    for (int i = 0; i < n; i++) {
      bar[i] += change[i] / step[i];
    }
  }

  private void addValue(double factor, Declarations.Part part, double[] sum, int n) {
    part.run(part.payoff, n);
    for (Declarations.Payment payment : part.payments) {
      Rows.scale(
          factor * scale * part.position.quantity(), payment.amounts(), payment.amounts(), n);
      Rows.addProduct(discounts[coefficients.payment(payment.time())], payment.amounts(), sum, n);
    }
  }
}
