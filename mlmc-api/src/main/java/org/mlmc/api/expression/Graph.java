package org.mlmc.api.expression;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.internal.Internal;

/**
 * Makes nodes. It folds what is constant, and returns the node that it has for one that is asked
 * for again. It belongs to one thread.
 */
@Internal
public class Graph {
  private record Key(Op op, List<Node> operands, double value, Node.@Nullable Source source) {}

  private record Variable(int number, boolean isRandom) implements Node.Source {}

  private final Map<Key, Node> nodes = new HashMap<>();
  private final boolean rearranges;

  /**
   * An empty graph.
   *
   * @param rearranges whether {@link Algebra} may change the order of sums and products, and so
   *     their rounding
   */
  public Graph(boolean rearranges) {
    this.rearranges = rearranges;
  }

  /** The number of nodes so far. */
  public final int size() {
    return nodes.size();
  }

  /** A number. */
  public final Node constant(double value) {
    return node(Op.CONSTANT, List.of(), value + 0.0, null);
  }

  /** A new unknown: a row with a number for each path, or else one number for all. */
  public final Node variable(boolean isRandom) {
    return read(new Variable(size(), isRandom));
  }

  /** A value from outside, which some numbers may describe. */
  public final Node read(Node.Source source, Node... levels) {
    return node(Op.READ, List.of(levels), 0, source);
  }

  /** The opposite of a test. */
  public final Node not(Node test) {
    return of(Op.NOT, test);
  }

  /** Both tests. The second counts only where the first holds. */
  public final Node and(Node first, Node second) {
    return of(Op.SELECT, first, second, constant(0));
  }

  /** Either test. */
  public final Node or(Node first, Node second) {
    return of(Op.SELECT, first, constant(1), second);
  }

  /** An operation on some nodes. */
  public final Node of(Op op, Node... operands) {
    Node a = operands[0];
    Node b = operands[Math.min(1, operands.length - 1)];
    Node c = operands[operands.length - 1];
    if (a.isConstant() && b.isConstant() && c.isConstant()) {
      return constant(op.apply(a.value, b.value, c.value));
    }
    Node simpler =
        switch (op) {
          case ADD -> a.is(0) ? b : b.is(0) ? a : null;
          case SUBTRACT -> b.is(0) ? a : null;
          case MULTIPLY ->
              a.is(1) || (b.is(0) && (a.isTotal || rearranges))
                  ? b
                  : b.is(1) || (a.is(0) && (b.isTotal || rearranges)) ? a : null;
          case DIVIDE -> b.is(1) ? a : null;
          case POWER -> b.is(2) ? of(Op.MULTIPLY, a, a) : null;
          case MIN, MAX -> a.equals(b) ? a : null;
          case NOT -> a.op == Op.NOT ? a.operand(0) : null;
          case SELECT -> select(a, b, c);
          default -> null;
        };
    if (simpler == null && rearranges) {
      simpler = new Algebra(this).simpler(op, a, b);
    }
    return simpler != null ? simpler : plain(op, operands);
  }

  /**
   * Some nodes with others replaced. They may be of another graph, if all that they read is
   * replaced.
   *
   * @param made the replacements, to which it adds each node that it makes
   */
  public final List<Node> replaced(List<Node> roots, Map<Node, Node> made) {
    for (Node node : Node.needed(roots)) {
      if (!made.containsKey(node) && node.op != Op.READ) {
        made.put(
            node,
            node.isConstant()
                ? constant(node.value)
                : of(
                    node.op,
                    node.operands.stream()
                        .map(old -> made.getOrDefault(old, old))
                        .toArray(Node[]::new)));
      }
    }
    return roots.stream().map(root -> made.getOrDefault(root, root)).toList();
  }

  /**
   * The derivatives of the sum of some values times their weights, which count as fixed.
   *
   * @param by nodes that are read
   * @param smoothed the tests that have a {@link Op#SLOPE}
   */
  public final List<Node> gradient(
      List<Node> values, List<Node> weights, List<Node> by, Set<Node> smoothed) {
    return new ReverseSweep(this, smoothed).run(values, weights, by);
  }

  /** An operation as it is written. */
  final Node plain(Op op, Node... operands) {
    return node(op, List.of(operands), 0, null);
  }

  private Node select(Node test, Node ifSo, Node ifNot) {
    if (test.op == Op.NOT) {
      return select(test.operand(0), ifNot, ifSo);
    }
    if (test.isConstant()) {
      return test.is(1) ? ifSo : test.is(0) ? ifNot : test;
    }
    Node then = within(ifSo, test, true);
    Node otherwise = within(ifNot, test, false);
    if (then.equals(otherwise)) {
      return then;
    }
    if (then.isConstant() && then.isTest && otherwise.is(1 - then.value)) {
      return then.is(1) ? test : not(test);
    }
    return node(Op.SELECT, List.of(test, then, otherwise), 0, null);
  }

  /** A value within a branch, which need not make the branch's test again. */
  private Node within(Node value, Node test, boolean holds) {
    if (value.equals(test) || (value.op == Op.NOT && value.operand(0).equals(test))) {
      return constant(holds == value.equals(test) ? 1 : 0);
    }
    return value.op == Op.SELECT && value.operand(0).equals(test)
        ? value.operand(holds ? 1 : 2)
        : value;
  }

  private Node node(Op op, List<Node> operands, double value, Node.@Nullable Source source) {
    return nodes.computeIfAbsent(
        new Key(op, operands, value, source),
        key -> new Node(nodes.size(), op, operands, value, source));
  }
}
