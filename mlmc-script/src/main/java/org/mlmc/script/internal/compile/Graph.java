package org.mlmc.script.internal.compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes nodes. It folds what is constant, and returns the node that it has for one that is asked
 * for again.
 */
public final class Graph {
  private record Key(Op op, List<Node> operands, double value, @Nullable Window window) {}

  private final Map<Key, Node> nodes = new HashMap<>();

  /** The nodes that some outputs depend on, each after its operands. */
  public static List<Node> needed(List<Output> outputs) {
    Set<Node> seen = new HashSet<>();
    Deque<Node> open = new ArrayDeque<>();
    outputs.forEach(output -> open.push(output.value()));
    while (!open.isEmpty()) {
      Node node = open.pop();
      if (seen.add(node)) {
        node.operands.forEach(open::push);
      }
    }
    List<Node> sorted = new ArrayList<>(seen);
    sorted.sort(Comparator.comparingInt(node -> node.id));
    return sorted;
  }

  int size() {
    return nodes.size();
  }

  public Node constant(double value) {
    return node(Op.CONSTANT, List.of(), value + 0.0, null);
  }

  Node read(Op op, Window window, Node... levels) {
    return node(op, List.of(levels), 0, window);
  }

  Node not(Node test) {
    return of(Op.NOT, test);
  }

  /** The second test counts only where the first holds. */
  Node and(Node first, Node second) {
    return of(Op.SELECT, first, second, constant(0));
  }

  Node or(Node first, Node second) {
    return of(Op.SELECT, first, constant(1), second);
  }

  Node of(Op op, Node... operands) {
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
              a.is(1) || (b.is(0) && a.isTotal) ? b : b.is(1) || (a.is(0) && b.isTotal) ? a : null;
          case DIVIDE -> b.is(1) ? a : null;
          case POWER -> b.is(2) ? of(Op.MULTIPLY, a, a) : null;
          case MIN, MAX -> a.equals(b) ? a : null;
          case NOT -> a.op == Op.NOT ? a.operand(0) : null;
          case SELECT -> select(a, b, c);
          default -> null;
        };
    return simpler != null ? simpler : node(op, List.of(operands), 0, null);
  }

  /** The outputs with some nodes replaced by others. */
  List<Output> replaced(List<Output> outputs, Map<Node, Node> replacements) {
    Map<Node, Node> made = new HashMap<>(replacements);
    for (Node node : replacements.isEmpty() ? List.<Node>of() : needed(outputs)) {
      if (!made.containsKey(node)
          && !node.isFeature()
          && node.operands.stream().anyMatch(made::containsKey)) {
        made.put(
            node,
            of(
                node.op,
                node.operands.stream()
                    .map(old -> made.getOrDefault(old, old))
                    .toArray(Node[]::new)));
      }
    }
    return outputs.stream()
        .map(output -> output.with(made.getOrDefault(output.value(), output.value())))
        .toList();
  }

  /** The outputs where a test has a given value. */
  List<Output> given(List<Output> outputs, Node test, boolean holds) {
    return replaced(outputs, Map.of(test, constant(holds ? 1 : 0)));
  }

  /** One of two sets of outputs, by a test. They are linear in it if neither set depends on it. */
  List<Output> either(Node test, List<Output> ifSo, List<Output> ifNot) {
    return IntStream.range(0, ifSo.size())
        .mapToObj(
            k -> ifSo.get(k).with(of(Op.SELECT, test, ifSo.get(k).value(), ifNot.get(k).value())))
        .toList();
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

  private Node node(Op op, List<Node> operands, double value, @Nullable Window window) {
    return nodes.computeIfAbsent(
        new Key(op, operands, value, window),
        key -> new Node(nodes.size(), op, operands, value, window));
  }
}
