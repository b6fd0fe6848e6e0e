package org.mlmc.api.expression;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Normal;

/**
 * The one place that knows derivatives. It goes back through some nodes, and writes what each
 * passes to its operands as further nodes. So an adjoint is computed like any other formula, and
 * can itself be differentiated.
 *
 * @param smoothed the tests that have a slope
 */
record ReverseSweep(Graph graph, Set<Node> smoothed) {
  List<Node> run(List<Node> values, List<Node> weights, List<Node> by) {
    List<Node> nodes = Node.needed(values);
    Set<Node> moving = new HashSet<>(by);
    for (Node node : nodes) {
      if (node.op != Op.READ && node.operands.stream().anyMatch(moving::contains)) {
        moving.add(node);
      }
    }
    Map<Node, Node> bars = new HashMap<>();
    for (int k = 0; k < values.size(); k++) {
      bars.merge(values.get(k), weights.get(k), this::plus);
    }
    for (int place = nodes.size() - 1; place >= 0; place--) {
      Node node = nodes.get(place);
      Node bar = bars.get(node);
      for (int k = 0;
          bar != null && !bar.is(0) && node.op != Op.READ && k < node.operands.size();
          k++) {
        if (moving.contains(node.operand(k))) {
          bars.merge(node.operand(k), times(bar, slope(node, k)), this::plus);
        }
      }
    }
    return by.stream().map(node -> bars.getOrDefault(node, graph.constant(0))).toList();
  }

  /** The derivative by operand k. At a tie, each side takes half. */
  private Node slope(Node node, int k) {
    Node a = node.operand(0);
    Node b = node.operand(1);
    double side = k == 0 ? 1 : -1;
    return switch (node.op) {
      case ADD -> graph.constant(1);
      case SUBTRACT -> graph.constant(side);
      case NOT -> graph.constant(-1);
      case MULTIPLY -> node.operand(1 - k);
      case DIVIDE -> k == 0 ? inverse(b) : times(times(-1, a), times(inverse(b), inverse(b)));
      case POWER ->
          k == 0
              ? times(b, times(node, inverse(a)))
              : times(node, graph.of(Op.LOG, graph.of(Op.MAX, a, graph.constant(Elementary.TINY))));
      case MIN, MAX ->
          plus(
              graph.constant(0.5),
              times(
                  node.op == Op.MAX ? side / 2 : -side / 2,
                  graph.of(Op.SIGN, graph.of(Op.SUBTRACT, a, b))));
      case ABS -> graph.of(Op.SIGN, a);
      case EXP -> node;
      case LOG -> inverse(a);
      case SQRT -> times(0.5, inverse(node));
      case NORMAL -> times(Normal.density(0), graph.of(Op.EXP, times(-0.5, times(a, a))));
      case INVERSE -> times(-1, times(node, node));
      case SELECT -> k == 0 ? graph.of(Op.SUBTRACT, b, node.operand(2)) : k == 1 ? a : graph.not(a);
      case ABOVE ->
          smoothed.contains(node) ? times(side, graph.of(Op.SLOPE, a, b)) : graph.constant(0);
      case CONSTANT, READ, EQUAL, SIGN, SLOPE -> graph.constant(0);
    };
  }

  private Node inverse(Node a) {
    return graph.of(Op.INVERSE, a);
  }

  private Node plus(Node a, Node b) {
    return graph.of(Op.ADD, a, b);
  }

  private Node times(double a, Node b) {
    return times(graph.constant(a), b);
  }

  private Node times(Node a, Node b) {
    return b.is(0) ? b : graph.of(Op.MULTIPLY, a, b);
  }
}
