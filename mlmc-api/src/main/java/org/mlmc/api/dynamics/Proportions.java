package org.mlmc.api.dynamics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.mlmc.api.expression.Expression;
import org.mlmc.api.expression.Graph;
import org.mlmc.api.expression.Node;
import org.mlmc.api.expression.Op;

/**
 * Finds where a price moves in proportion to itself. Its logarithm then has simpler steps, and it
 * cannot go below zero.
 */
final class Proportions {
  private Proportions() {}

  /**
   * The equations in the logarithms of the prices, by Ito's formula, or else as they are. A price
   * that is left in its own coefficients outside a logarithm, as under a constant elasticity, may
   * reach zero, and stays a price.
   */
  static Equations inLogarithms(Equations given) {
    if (given.isLogarithmic || given.assets() == 0) {
      return given;
    }
    Equations divided = given.copy();
    for (Equations.Component price : divided.components.subList(0, given.assets())) {
      List<Node> terms = Equations.coefficients(List.of(price));
      Map<Node, Node> shares = shares(divided.graph, terms, price.node);
      if (!shares.keySet().containsAll(terms)) {
        return given;
      }
      price.drift = Objects.requireNonNull(shares.get(price.drift));
      price.diffusion =
          price.diffusion.stream().map(term -> Objects.requireNonNull(shares.get(term))).toList();
    }
    Equations logs = divided.copy(true);
    logs.isLogarithmic = true;
    for (Equations.Component price : logs.components.subList(0, given.assets())) {
      if (Node.needed(Equations.coefficients(List.of(price)))
          .contains(logs.graph.of(Op.EXP, price.node))) {
        return given;
      }
      price.drift = logs.of(price.drift).minus(variance(logs, price).times(0.5)).in(logs.graph);
      price.initial = logs.graph.of(Op.LOG, price.initial);
      price.isNonNegative = false;
    }
    return logs;
  }

  /**
   * The rate at which a price grows beside the path's own discounting, if that is the same on all
   * paths.
   */
  static Optional<Node> growth(Equations equations, int asset) {
    Equations.Component price = equations.components.get(asset);
    Node rate =
        equations.isLogarithmic
            ? equations
                .of(price.drift)
                .plus(variance(equations, price).times(0.5))
                .in(equations.graph)
            : shares(equations.graph, List.of(price.drift), price.node).get(price.drift);
    for (Equations.Component component : equations.components) {
      rate =
          rate != null && component.discounts
              ? equations.graph.of(Op.SUBTRACT, rate, component.drift)
              : rate;
    }
    return Optional.ofNullable(rate).filter(node -> !node.isRandom);
  }

  static Expression variance(Equations equations, Equations.Component component) {
    return component.diffusion.stream()
        .map(equations::of)
        .map(term -> term.times(term))
        .reduce(equations.time().constant(0), Expression::plus);
  }

  /** Each node that has a price as a factor, with its other factor. */
  private static Map<Node, Node> shares(Graph graph, List<Node> terms, Node price) {
    Map<Node, Node> shares = new HashMap<>();
    for (Node node : Node.needed(terms)) {
      if (node.operands.size() != 2) {
        if (node.equals(price) || node.is(0)) {
          shares.put(node, graph.constant(node.is(0) ? 0 : 1));
        }
        continue;
      }
      Node a = shares.get(node.operand(0));
      Node b = shares.get(node.operand(1));
      if (node.op == Op.MAX && node.operand(0).equals(price) && node.operand(1).is(0)) {
        shares.put(node, graph.constant(1));
      } else if (a != null && (node.op == Op.MULTIPLY || node.op == Op.DIVIDE)) {
        shares.put(node, graph.of(node.op, a, node.operand(1)));
      } else if (b != null && (node.op == Op.MULTIPLY || (node.op == Op.ADD && a != null))) {
        shares.put(
            node,
            graph.of(node.op, node.op == Op.ADD ? Objects.requireNonNull(a) : node.operand(0), b));
      }
    }
    return shares;
  }
}
