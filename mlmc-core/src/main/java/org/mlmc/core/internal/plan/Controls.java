package org.mlmc.core.internal.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.mlmc.api.capability.Wrapping;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Features;
import org.mlmc.api.feature.Side;
import org.mlmc.api.option.Control;
import org.mlmc.api.option.Option;
import org.mlmc.api.process.Process;
import org.mlmc.core.internal.layout.Position;

/**
 * The control variates of a plan: each position's own, and then each asset's discounted price when
 * a position ends.
 */
final class Controls {
  /**
   * Each control is valued on every path, so only so many of the largest positions bring theirs.
   */
  private static final int MOST_POSITIONS = 12;

  private Controls() {}

  static List<Control> of(Plan plan) {
    Process process = plan.process();
    Process known = plan.allowed().newer() ? Wrapping.bare(process) : process;
    List<Control> offered = new ArrayList<>(plan.option().controls(known));
    List<Position> all =
        plan.layout().conditioner.isByLegs() ? Position.of(plan.option()) : List.of();
    // A control that is itself a leg would price that leg by its own closed form.
    Set<Option> taken =
        all.stream().map(Position::option).collect(Collectors.toCollection(HashSet::new));
    NavigableSet<Double> earlier = new TreeSet<>();
    for (Position position :
        all.stream()
            .sorted(Comparator.comparingDouble(own -> -Math.abs(own.quantity())))
            .limit(MOST_POSITIONS)
            .toList()) {
      position.option().controls(known).stream()
          .filter(control -> taken.add(control.option()))
          .forEach(
              control ->
                  offered.add(
                      new Control(
                          control.name() + "-of-leg-" + (position.leg() + 1),
                          control.option(),
                          control.price())));
      earlier.add(position.option().maturity());
    }
    double maturity = plan.option().maturity();
    addDeliveries(plan, maturity, "", offered);
    earlier
        .subSet(0.0, false, maturity, false)
        .forEach(time -> addDeliveries(plan, time, "-at-" + (float) time.doubleValue(), offered));
    return offered.stream()
        .filter(control -> plan.layout().serves(process, control.option()))
        .toList();
  }

  private static void addDeliveries(Plan plan, double time, String suffix, List<Control> offered) {
    Process process = plan.process();
    for (int asset = 0; asset < process.assets(); asset++) {
      String name = "discounted-spot" + (process.assets() == 1 ? "" : "-" + (asset + 1)) + suffix;
      Feature last =
          plan.layout().conditioner.needsNoPrice()
              ? Features.excess(asset, Side.ABOVE, 0, time)
              : Features.price(asset, time);
      Option delivery = Option.paying(time, last, price -> price);
      process
          .prepaidForward(asset, time)
          .ifPresent(price -> offered.add(new Control(name, delivery, price)));
    }
  }
}
