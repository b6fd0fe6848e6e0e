package org.mlmc.script.internal.compile;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.mlmc.api.expression.Node;
import org.mlmc.api.expression.Op;

/**
 * Finds the comparisons that Greeks may smooth: those in which the outputs are linear.
 *
 * @param outputs the same values as before, linear in as many as they can be
 */
public record ConditionPass(List<Output> outputs, Set<Node> smoothable) {
  public static ConditionPass of(ScriptGraph graph, List<Output> given) {
    List<Output> outputs = Linearity.expanded(graph, given, comparisons(given));
    List<Node> comparisons = comparisons(outputs);
    Linearity linearity = new Linearity(outputs, comparisons);
    return new ConditionPass(
        outputs, comparisons.stream().filter(linearity::holdsFor).collect(Collectors.toSet()));
  }

  private static List<Node> comparisons(List<Output> outputs) {
    return ScriptGraph.needed(outputs).stream()
        .filter(node -> node.op == Op.ABOVE && node.isRandom)
        .toList();
  }
}
