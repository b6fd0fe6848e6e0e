package org.mlmc.script.internal.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mlmc.script.internal.compile.ConditionPass;
import org.mlmc.script.internal.compile.Graph;
import org.mlmc.script.internal.compile.Node;
import org.mlmc.script.internal.compile.Op;
import org.mlmc.script.internal.compile.Output;
import org.mlmc.script.internal.syntax.Text;

/**
 * A compiled script: its nodes in the order in which they are computed, and the buffer of each.
 * Immutable.
 */
public final class Program {
  /** With 512 paths in a block, so many buffers are 80 MB. */
  private static final int MOST_BUFFERS = 20_000;

  /**
   * One node's turn.
   *
   * @param operands the places of their turns
   * @param buffer which buffer it writes; -1 if it is a feature, or is known today
   * @param outputs those that it is the value of
   */
  public record Turn(
      Node node, List<Integer> operands, int buffer, boolean isSmoothable, List<Output> outputs) {
    /** The place of an operand, or of the last one if there are fewer. */
    int operand(int k) {
      return operands.get(Math.min(k, operands.size() - 1));
    }
  }

  final Text text;
  public final List<Turn> turns = new ArrayList<>();
  final int buffers;

  public Program(Text text, ConditionPass passed) {
    this.text = text;
    List<Node> nodes = Graph.needed(passed.outputs());
    Map<Node, List<Output>> outputs =
        passed.outputs().stream().collect(Collectors.groupingBy(Output::value));
    Map<Node, Node> lastUser = new HashMap<>();
    nodes.forEach(node -> node.operands.forEach(operand -> lastUser.put(operand, node)));
    Map<Node, Integer> places = new HashMap<>();
    Deque<Integer> free = new ArrayDeque<>();
    int count = 0;
    for (Node node : nodes) {
      List<Integer> operands =
          node.operands.stream()
              .map(operand -> Objects.requireNonNull(places.get(operand)))
              .toList();
      for (int place : Set.copyOf(operands).stream().sorted().toList()) {
        Turn operand = turns.get(place);
        if (operand.buffer() >= 0 && node.equals(lastUser.get(operand.node()))) {
          free.push(operand.buffer());
        }
      }
      int buffer = !node.isRandom || node.isFeature() ? -1 : free.isEmpty() ? count++ : free.pop();
      if (buffer >= 0 && !lastUser.containsKey(node)) {
        free.push(buffer);
      }
      places.put(node, turns.size());
      turns.add(
          new Turn(
              node,
              operands,
              buffer,
              passed.smoothable().contains(node),
              outputs.getOrDefault(node, List.of())));
    }
    if (count > MOST_BUFFERS) {
      throw text.refusal(
          0, "the script must keep more than " + MOST_BUFFERS + " values of a path at once");
    }
    buffers = count;
  }

  /** Whether no payment jumps with the path, but at a comparison that can be smoothed. */
  public boolean isContinuous() {
    return turns.stream()
        .filter(turn -> !turn.isSmoothable())
        .map(Turn::node)
        .noneMatch(
            node ->
                node.isRandom
                    && (node.op == Op.ABOVE
                        || node.op == Op.EQUAL
                        || (node.isFeature() && node.isTest && !node.window().times().isEmpty())));
  }

  /** Whether the spots leave no output to the path, as on the day that a note is called. */
  public boolean isDecided(IntToDoubleFunction spot) {
    double[] known =
        today(node -> node.op == Op.SPOT ? spot.applyAsDouble(node.window().asset()) : Double.NaN);
    return IntStream.range(0, known.length)
        .noneMatch(place -> !turns.get(place).outputs().isEmpty() && Double.isNaN(known[place]));
  }

  /**
   * Each turn's value, given those of the spots and the features. What is not known is not a
   * number.
   */
  double[] today(ToDoubleFunction<Node> read) {
    double[] known = new double[turns.size()];
    for (int place = 0; place < known.length; place++) {
      known[place] = value(turns.get(place), known, read);
    }
    return known;
  }

  /** One turn's value, from those before it. */
  static double value(Turn turn, double[] known, ToDoubleFunction<Node> read) {
    Node node = turn.node();
    if (node.isConstant()) {
      return node.value;
    }
    if (node.op == Op.SPOT || node.isFeature()) {
      return read.applyAsDouble(node);
    }
    double b = known[turn.operand(1)];
    double c = known[turn.operand(2)];
    return node.op == Op.SELECT && b == c ? b : node.op.apply(known[turn.operand(0)], b, c);
  }
}
