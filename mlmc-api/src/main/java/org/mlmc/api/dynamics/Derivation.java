package org.mlmc.api.dynamics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mlmc.api.expression.Expression;
import org.mlmc.api.expression.Formula;
import org.mlmc.api.expression.Graph;
import org.mlmc.api.expression.Node;

/**
 * One formula in the making, on a copy of some equations. Its numbers are the time, the step's
 * length and the inputs. It belongs to one thread.
 */
final class Derivation implements StepRule.Terms {
  final Equations equations;
  private final Graph graph;
  private final List<Node> state;
  private final List<Node> increments;
  private final Node length;
  private final Map<Node, List<Node>> gradients = new HashMap<>();

  Derivation(Equations given) {
    equations = given.copy();
    graph = equations.graph;
    state = equations.components.stream().map(component -> component.node).toList();
    increments = rows(equations.factors());
    length = graph.variable(false);
  }

  @Override
  public int factors() {
    return increments.size();
  }

  @Override
  public Expression length() {
    return equations.of(length);
  }

  @Override
  public Expression increment(int factor) {
    return equations.of(increments.get(factor));
  }

  @Override
  public Expression state(int component) {
    return equations.of(state.get(component));
  }

  @Override
  public Expression drift(int component) {
    return equations.of(equations.components.get(component).drift);
  }

  @Override
  public Expression diffusion(int component, int factor) {
    return equations.of(equations.diffusion(component, factor));
  }

  @Override
  public Expression along(int factor, Expression function) {
    return slope(function, c -> diffusion(c, factor));
  }

  /** The formula of a function of the state, with an output for each component. */
  Formula ofState(IntFunction<Expression> function) {
    return formula(state, nodes(function), 0);
  }

  /**
   * That of the derivative of one factor's diffusion along a direction, whose rows follow the
   * state's.
   */
  Formula diffusionDerivative(int factor) {
    List<Node> direction = rows(state.size());
    return formula(
        joined(List.of(state, direction)),
        nodes(c -> slope(diffusion(c, factor), k -> equations.of(direction.get(k)))),
        0);
  }

  /** That of a step, whose rows are the state and the increments. */
  Formula step(StepRule rule) {
    return formula(joined(List.of(state, increments)), nodes(c -> rule.next(this, c)), 0);
  }

  /**
   * That of the step's adjoint. Its rows are those of {@link Reversal.Bars} that it reads, then the
   * state and the increments. Its outputs are the derivatives by the state, by the increments if
   * they are wanted, and by some inputs, to which it adds.
   */
  Formula reverse(
      StepRule rule,
      boolean hasDrifts,
      boolean hasVariances,
      boolean wantsIncrements,
      List<String> keys) {
    List<Node> values = new ArrayList<>(nodes(c -> stopped(rule.next(this, c), c)));
    List<Equations.Component> prices = equations.components.subList(0, equations.assets());
    prices.stream().filter(price -> hasDrifts).forEach(price -> values.add(price.drift));
    prices.stream()
        .filter(price -> hasVariances)
        .forEach(price -> values.add(Proportions.variance(equations, price).in(graph)));
    List<Node> bars = rows(values.size());
    List<Node> inputs =
        keys.stream().map(key -> Objects.requireNonNull(equations.inputs.get(key))).toList();
    List<Node> by = joined(List.of(state, wantsIncrements ? increments : List.of(), inputs));
    return formula(
        joined(List.of(bars, state, increments)),
        graph.gradient(values, bars, by, Set.of()),
        inputs.size());
  }

  /** Whether the factors' vector fields can be seen to commute. */
  boolean commutes() {
    for (int j = 1; j < factors(); j++) {
      for (int k = 0; k < j; k++) {
        for (int c = 0; c < state.size(); c++) {
          if (!along(j, diffusion(c, k)).minus(along(k, diffusion(c, j))).isZero()) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** The formula of some values. It adds the last few to its outputs. */
  Formula formula(List<Node> rows, List<Node> values, int added) {
    return new Formula(
        rows,
        joined(List.of(List.of(equations.time, length), List.copyOf(equations.inputs.values()))),
        values.size(),
        IntStream.range(0, values.size())
            .mapToObj(k -> new Formula.Target(k, values.get(k), k >= values.size() - added))
            .toList());
  }

  private Expression stopped(Expression next, int c) {
    Equations.Component component = equations.components.get(c);
    return component.isPrice && component.isNonNegative ? next.max(0) : next;
  }

  private Expression slope(Expression function, IntFunction<Expression> direction) {
    List<Node> slopes =
        gradients.computeIfAbsent(
            function.in(graph),
            node -> graph.gradient(List.of(node), List.of(graph.constant(1)), state, Set.of()));
    Expression sum = function.constant(0);
    for (int c = 0; c < state.size(); c++) {
      sum = sum.plus(equations.of(slopes.get(c)).times(direction.apply(c)));
    }
    return sum;
  }

  private List<Node> nodes(IntFunction<Expression> function) {
    return IntStream.range(0, state.size()).mapToObj(c -> function.apply(c).in(graph)).toList();
  }

  private List<Node> rows(int count) {
    return IntStream.range(0, count).mapToObj(k -> graph.variable(true)).toList();
  }

  private static List<Node> joined(List<List<Node>> lists) {
    return lists.stream().flatMap(List::stream).toList();
  }
}
