package org.mlmc.core.internal.layout;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;
import org.mlmc.api.option.Condition;
import org.mlmc.api.process.Process;
import org.mlmc.api.wiener.Grid;

/**
 * The model as it is, or with one thing bumped for the Greeks.
 *
 * @param model the model, in its own coordinates
 * @param elapsed the time that has passed with the model's state unchanged, for theta
 * @param conditions the contract's conditions, by their number
 * @param weights the weight of this variant's price in each output that it counts in
 */
public record Variant(
    Process model,
    double elapsed,
    IntFunction<Condition> conditions,
    Map<Integer, Double> weights) {
  /** A grid as this variant walks it: the steps before the first date shrink by the time passed. */
  public Grid warp(Grid grid, Layout layout) {
    if (elapsed == 0) {
      return grid;
    }
    double first = layout.firstDate();
    double[] times = new double[grid.steps() + 1];
    Arrays.setAll(
        times, node -> grid.time(node) + elapsed * Math.max(0, 1 - grid.time(node) / first));
    return Grid.of(times);
  }
}
