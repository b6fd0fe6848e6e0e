package org.mlmc.script;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Turns the test of an extreme against a level into the chance of not reaching that level, where
 * the outputs are linear in the test and nothing else reads the extreme. Two tests that only count
 * together become the chance of staying between both.
 *
 * @param takesDates whether it does so on dates too, where the chance is a jump that Greeks cannot
 *     smooth
 */
record BarrierPass(Graph graph, boolean takesDates) {
  /** Looking for a corridor takes four passes over the script for each pair of tests. */
  private static final int MOST_PAIRS = 16;

  List<Output> apply(List<Output> given) {
    List<Output> outputs = given;
    List<Node> tests = soleTests(outputs);
    int pairs = 0;
    for (Node lower : tests) {
      for (Node upper : extreme(lower).op == Op.LOWEST ? tests : List.<Node>of()) {
        if (extreme(upper).op == Op.HIGHEST
            && extreme(upper).window().equals(extreme(lower).window())
            && pairs++ < MOST_PAIRS) {
          outputs = withCorridor(outputs, lower, upper);
        }
      }
    }
    tests = soleTests(outputs);
    List<Output> expanded = Linearity.expanded(graph, outputs, tests);
    Linearity linearity = new Linearity(expanded, tests);
    Map<Node, Node> chances = new HashMap<>();
    for (Node test : tests) {
      if (linearity.holdsFor(test)) {
        Node stays =
            graph.read(
                extreme(test).op == Op.LOWEST ? Op.STAYS_ABOVE : Op.STAYS_BELOW,
                extreme(test).window(),
                barrier(test));
        chances.put(test, holdsIfClear(test) ? stays : graph.not(stays));
      }
    }
    return chances.isEmpty() ? outputs : graph.replaced(expanded, chances);
  }

  private List<Output> withCorridor(List<Output> outputs, Node lower, Node upper) {
    List<Output> above = graph.given(outputs, lower, holdsIfClear(lower));
    List<Output> inside = graph.given(above, upper, holdsIfClear(upper));
    List<Output> outside = graph.given(above, upper, !holdsIfClear(upper));
    List<Output> below = graph.given(outputs, lower, !holdsIfClear(lower));
    if (!outside.equals(graph.given(below, upper, true))
        || !outside.equals(graph.given(below, upper, false))) {
      return outputs;
    }
    Node stays =
        graph.read(Op.STAYS_BETWEEN, extreme(lower).window(), barrier(lower), barrier(upper));
    List<Output> mixed = graph.either(stays, inside, outside);
    return new Linearity(mixed, List.of(stays)).holdsFor(stays) ? mixed : outputs;
  }

  /**
   * The tests against a level that is known today, each of which is the only use of its extreme.
   */
  private List<Node> soleTests(List<Output> outputs) {
    List<Node> nodes = Graph.needed(outputs);
    Map<Node, Long> uses =
        Stream.concat(
                nodes.stream().flatMap(node -> node.operands.stream()),
                outputs.stream().map(Output::value))
            .filter(Node::isExtreme)
            .collect(Collectors.groupingBy(node -> node, Collectors.counting()));
    return nodes.stream()
        .filter(node -> node.op == Op.ABOVE && uses.getOrDefault(extreme(node), 0L) == 1)
        .filter(node -> takesDates || extreme(node).window().times().isEmpty())
        // A level of zero or below has no logarithm.
        .filter(
            node ->
                !level(node).isRandom
                    && level(node).isTotal
                    && (!level(node).isConstant() || level(node).value > 0))
        .toList();
  }

  /**
   * A barrier is reached at its level, so a test that a tie passes gets the next number outside.
   */
  private Node barrier(Node test) {
    double outside = extreme(test).op == Op.LOWEST ? -Double.MAX_VALUE : Double.MAX_VALUE;
    return holdsIfClear(test)
        ? level(test)
        : graph.of(Op.NEXT, level(test), graph.constant(outside));
  }

  private static boolean holdsIfClear(Node test) {
    return test.operand(0).isExtreme() == (extreme(test).op == Op.LOWEST);
  }

  private static Node extreme(Node test) {
    return test.operand(test.operand(0).isExtreme() ? 0 : 1);
  }

  private static Node level(Node test) {
    return test.operand(test.operand(0).isExtreme() ? 1 : 0);
  }
}
