package org.mlmc.script.internal.compile;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.mlmc.api.expression.Node;
import org.mlmc.api.expression.Op;

/**
 * Finds in which of some nodes all outputs are linear. Such a node may be replaced by its
 * conditional mean, or by a smoothed form, and the outputs' means follow.
 */
final class Linearity {
  /**
   * The analysis holds a bit for each node and variable. Beyond so many, nothing counts as linear.
   */
  private static final long MOST_BITS = 1L << 29;

  /**
   * Each expansion may double a script, so only this many are made, and only of a script of so many
   * nodes.
   */
  private static final int MOST_EXPANSIONS = 3;

  private static final int MOST_EXPANDED = 20_000;

  private static final BitSet NONE = new BitSet();

  private final Map<Node, Integer> numbers = new HashMap<>();
  private final Map<Node, BitSet> depends = new HashMap<>();
  private final BitSet bent = new BitSet();
  private final BitSet guards = new BitSet();

  Linearity(List<Output> outputs, Collection<Node> variables) {
    // a > b and b > a are all but one test.
    Map<Object, Integer> byPair = new HashMap<>();
    for (Node node : variables) {
      numbers.put(
          node,
          byPair.computeIfAbsent(
              node.op == Op.ABOVE ? Set.copyOf(node.operands) : node, key -> byPair.size()));
    }
    List<Node> nodes = variables.isEmpty() ? List.of() : ScriptGraph.needed(outputs);
    if ((long) nodes.size() * byPair.size() > MOST_BITS) {
      guards.set(0, byPair.size());
    } else {
      nodes.forEach(this::visit);
    }
  }

  /**
   * The outputs, made linear in those tests that they were not, if these are few: f(t) = t f(1) +
   * (1 - t) f(0).
   */
  static List<Output> expanded(ScriptGraph graph, List<Output> outputs, List<Node> tests) {
    Linearity linearity = new Linearity(outputs, tests);
    List<Node> nonlinear =
        tests.stream().filter(test -> linearity.bent.get(linearity.number(test))).toList();
    if (nonlinear.size() > MOST_EXPANSIONS || graph.size() > MOST_EXPANDED) {
      return outputs;
    }
    List<Output> result = outputs;
    // The latest first, since replacing a test makes new nodes of those that depend on it.
    for (int k = nonlinear.size() - 1; k >= 0; k--) {
      Node test = nonlinear.get(k);
      result =
          graph.either(test, graph.given(result, test, true), graph.given(result, test, false));
    }
    return result;
  }

  /** Whether the outputs are linear in a variable, and are numbers whatever value it takes. */
  boolean holdsFor(Node variable) {
    return !bent.get(number(variable)) && !guards.get(number(variable));
  }

  private int number(Node variable) {
    return Objects.requireNonNull(numbers.get(variable));
  }

  private void visit(Node node) {
    BitSet all = NONE;
    for (int k = 0; k < node.operands.size(); k++) {
      BitSet own = of(node.operand(k));
      boolean isLinear =
          switch (node.op) {
            case ADD, SUBTRACT, NOT, MULTIPLY, SELECT -> true;
            case DIVIDE -> k == 0;
            default -> false;
          };
      if (isLinear) {
        all = union(all, own);
      } else {
        bent.or(own);
      }
      if (k > 0
          && (node.op == Op.MULTIPLY || node.op == Op.SELECT)
          && own.intersects(of(node.operand(0)))) {
        BitSet squared = (BitSet) own.clone();
        squared.and(of(node.operand(0)));
        bent.or(squared);
      }
      if (k > 0 && node.op == Op.SELECT && !node.operand(k).isTotal) {
        guards.or(of(node.operand(0)));
      }
    }
    if (numbers.containsKey(node)) {
      all = (BitSet) all.clone();
      all.set(number(node));
    }
    depends.put(node, all);
  }

  private BitSet of(Node node) {
    return depends.getOrDefault(node, NONE);
  }

  private static BitSet union(BitSet a, BitSet b) {
    if (a.isEmpty() || b.isEmpty()) {
      return a.isEmpty() ? b : a;
    }
    BitSet both = (BitSet) a.clone();
    both.or(b);
    return both;
  }
}
