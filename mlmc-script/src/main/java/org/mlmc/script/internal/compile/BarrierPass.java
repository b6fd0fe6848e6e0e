package org.mlmc.script.internal.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mlmc.api.expression.Node;
import org.mlmc.api.expression.Op;

/**
 * Turns the test of an extreme against a level into the chance of not reaching that level, where
 * the outputs are linear in the test and nothing else reads the extreme. Two tests that only count
 * together become the chance of staying between both.
 *
 * @param hasGreeks if so, it leaves an extreme on dates alone, whose chance is a jump that Greeks
 *     cannot smooth. And it takes several tests of a continuous one, whose density has an edge at
 *     the spot.
 */
public record BarrierPass(ScriptGraph graph, boolean hasGreeks) {
  /** Looking for a corridor takes four passes over the script for each pair of tests. */
  private static final int MOST_PAIRS = 16;

  /** A ladder may copy the script twice for each of its tests, and orders each pair of them. */
  private static final int MOST_LADDER_NODES = 200_000;

  public List<Output> apply(List<Output> given) {
    List<Output> outputs = hasGreeks ? withLadders(given) : given;
    List<Node> tests = soleTests(outputs);
    int pairs = 0;
    for (Node lower : tests) {
      for (Node upper : Read.kind(extreme(lower)) == Read.Kind.LOWEST ? tests : List.<Node>of()) {
        if (Read.kind(extreme(upper)) == Read.Kind.HIGHEST
            && Read.window(extreme(upper)).equals(Read.window(extreme(lower)))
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
        chances.put(test, givenClear(test, stays(test)));
      }
    }
    return chances.isEmpty() ? outputs : graph.changed(expanded, chances);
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
        graph.read(
            Read.Kind.STAYS_BETWEEN, Read.window(extreme(lower)), barrier(lower), barrier(upper));
    List<Output> mixed = graph.either(stays, inside, outside);
    return new Linearity(mixed, List.of(stays)).holdsFor(stays) ? mixed : outputs;
  }

  private List<Output> withLadders(List<Output> given) {
    List<Output> outputs = given;
    for (List<Node> tests : testsByExtreme(given)) {
      if (tests.size() > 1
          && (long) tests.size() * tests.size() * ScriptGraph.needed(outputs).size()
              <= MOST_LADDER_NODES) {
        List<Output> summed = ladder(outputs, tests);
        outputs = summed.stream().allMatch(output -> output.value().isTotal) ? summed : outputs;
      }
    }
    return outputs;
  }

  /**
   * What a path that reaches all barriers gets, and for each barrier the chance of staying clear of
   * it times what that changes. Of barriers at one level, the earlier in the list is reached first.
   */
  private List<Output> ladder(List<Output> outputs, List<Node> tests) {
    Map<Node, Node> outcomes = new HashMap<>();
    tests.forEach(test -> outcomes.put(test, givenClear(test, graph.constant(0))));
    List<Output> sums = new ArrayList<>(graph.changed(outputs, outcomes));
    for (int k = 0; k < tests.size(); k++) {
      Node test = tests.get(k);
      for (int j = 0; j < tests.size(); j++) {
        Node other = tests.get(j);
        outcomes.put(
            other,
            givenClear(other, j < k ? isFurther(other, test) : graph.not(isFurther(test, other))));
      }
      outcomes.put(test, givenClear(test, graph.constant(1)));
      List<Output> clear = graph.changed(outputs, outcomes);
      outcomes.put(test, givenClear(test, graph.constant(0)));
      List<Output> reached = graph.changed(outputs, outcomes);
      for (int o = 0; o < sums.size(); o++) {
        if (!clear.get(o).equals(reached.get(o))) {
          Node change = graph.of(Op.SUBTRACT, clear.get(o).value(), reached.get(o).value());
          sums.set(
              o,
              sums.get(o)
                  .with(
                      graph.of(
                          Op.ADD,
                          sums.get(o).value(),
                          graph.of(Op.MULTIPLY, stays(test), change))));
        }
      }
    }
    return sums;
  }

  private Node isFurther(Node test, Node other) {
    return Read.kind(extreme(test)) == Read.Kind.LOWEST
        ? graph.of(Op.ABOVE, barrier(other), barrier(test))
        : graph.of(Op.ABOVE, barrier(test), barrier(other));
  }

  private Node stays(Node test) {
    return graph.read(
        Read.kind(extreme(test)) == Read.Kind.LOWEST
            ? Read.Kind.STAYS_ABOVE
            : Read.Kind.STAYS_BELOW,
        Read.window(extreme(test)),
        barrier(test));
  }

  /** A test's outcome, from whether its barrier is clear. */
  private Node givenClear(Node test, Node isClear) {
    return holdsIfClear(test) ? isClear : graph.not(isClear);
  }

  private List<Node> soleTests(List<Output> outputs) {
    return testsByExtreme(outputs).stream()
        .filter(tests -> tests.size() == 1)
        .map(tests -> tests.get(0))
        .toList();
  }

  /** The tests of each extreme whose only uses are tests against levels that are known today. */
  private List<List<Node>> testsByExtreme(List<Output> outputs) {
    List<Node> nodes = ScriptGraph.needed(outputs);
    Map<Node, Long> uses =
        Stream.concat(
                nodes.stream().flatMap(node -> node.operands.stream()),
                outputs.stream().map(Output::value))
            .filter(Read::isExtreme)
            .collect(Collectors.groupingBy(node -> node, Collectors.counting()));
    return nodes.stream()
        .filter(node -> node.op == Op.ABOVE && Read.isExtreme(extreme(node)))
        .filter(node -> !hasGreeks || Read.window(extreme(node)).times().isEmpty())
        // A level of zero or below has no logarithm.
        .filter(
            node ->
                !level(node).isRandom
                    && level(node).isTotal
                    && (!level(node).isConstant() || level(node).value > 0))
        .collect(
            Collectors.groupingBy(BarrierPass::extreme, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(tests -> tests.size() == uses.getOrDefault(extreme(tests.get(0)), 0L))
        .toList();
  }

  /** A barrier is reached at its level, so a test that a tie passes gets one just outside. */
  private Node barrier(Node test) {
    double outside = Read.kind(extreme(test)) == Read.Kind.LOWEST ? 1 - Op.TIE : 1 + Op.TIE;
    return holdsIfClear(test)
        ? level(test)
        : graph.of(Op.MULTIPLY, level(test), graph.constant(outside));
  }

  private static boolean holdsIfClear(Node test) {
    return Read.isExtreme(test.operand(0)) == (Read.kind(extreme(test)) == Read.Kind.LOWEST);
  }

  private static Node extreme(Node test) {
    return test.operand(Read.isExtreme(test.operand(0)) ? 0 : 1);
  }

  private static Node level(Node test) {
    return test.operand(Read.isExtreme(test.operand(0)) ? 1 : 0);
  }
}
