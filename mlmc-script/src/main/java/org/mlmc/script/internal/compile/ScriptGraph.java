package org.mlmc.script.internal.compile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mlmc.api.expression.Graph;
import org.mlmc.api.expression.Node;
import org.mlmc.api.expression.Op;

/** The graph of a script. It keeps the order of the arithmetic, so that a tie stays one. */
public final class ScriptGraph extends Graph {
  public ScriptGraph() {
    super(false);
  }

  /** The nodes that some outputs depend on, each after its operands. */
  public static List<Node> needed(List<Output> outputs) {
    return Node.needed(values(outputs));
  }

  Node read(Read.Kind kind, Window window, Node... levels) {
    return read(new Read(kind, window), levels);
  }

  /** The outputs with some nodes replaced by others. */
  List<Output> changed(List<Output> outputs, Map<Node, Node> replacements) {
    List<Node> values = replaced(values(outputs), new HashMap<>(replacements));
    return IntStream.range(0, values.size())
        .mapToObj(k -> outputs.get(k).with(values.get(k)))
        .toList();
  }

  /** The outputs where a test has a given value. */
  List<Output> given(List<Output> outputs, Node test, boolean holds) {
    return changed(outputs, Map.of(test, constant(holds ? 1 : 0)));
  }

  /** One of two sets of outputs, by a test. They are linear in it if neither set depends on it. */
  List<Output> either(Node test, List<Output> ifSo, List<Output> ifNot) {
    return IntStream.range(0, ifSo.size())
        .mapToObj(
            k -> ifSo.get(k).with(of(Op.SELECT, test, ifSo.get(k).value(), ifNot.get(k).value())))
        .toList();
  }

  private static List<Node> values(List<Output> outputs) {
    return outputs.stream().map(Output::value).toList();
  }
}
