package org.mlmc.script;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/**
 * A compiled script: its nodes in the order in which they are computed, and the buffer of each.
 * Immutable.
 */
final class Program {
  /** With 512 paths in a block, so many buffers are 80 MB. */
  private static final int MOST_BUFFERS = 20_000;

  /**
   * One node's turn.
   *
   * @param operands the places of their turns
   * @param buffer which buffer it writes; -1 if it is a feature, or is known today
   * @param outputs those that it is the value of
   */
  record Turn(
      Node node, List<Integer> operands, int buffer, boolean isSmoothable, List<Output> outputs) {}

  final Text text;
  final List<Turn> turns = new ArrayList<>();
  final int buffers;

  Program(Text text, ConditionPass passed) {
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
  boolean isContinuous() {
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
  boolean isDecided(IntToDoubleFunction spot) {
    // What is not known today is not a number.
    double[] known = new double[turns.size()];
    for (int place = 0; place < known.length; place++) {
      Turn turn = turns.get(place);
      Node node = turn.node();
      double[] x = turn.operands().stream().mapToDouble(operand -> known[operand]).toArray();
      if (node.isConstant()) {
        known[place] = node.value;
      } else if (node.op == Op.SPOT) {
        known[place] = spot.applyAsDouble(node.window().asset());
      } else if (node.isFeature()) {
        known[place] = Double.NaN;
      } else if (node.op == Op.SELECT && x[1] == x[2]) {
        known[place] = x[1];
      } else {
        known[place] = node.op.apply(x[0], x[Math.min(1, x.length - 1)], x[x.length - 1]);
      }
      if (!turn.outputs().isEmpty() && Double.isNaN(known[place])) {
        return false;
      }
    }
    return true;
  }

  /**
   * The spots at which the value bends or jumps: just inside a continuous barrier, and where the
   * spot itself is tested.
   */
  List<Double> kinks(int asset) {
    List<Double> kinks = new ArrayList<>();
    for (Turn turn : turns) {
      Node node = turn.node();
      for (int k = 0; k < node.operands.size(); k++) {
        Node level = node.operand(k);
        if (!level.isConstant() || !(level.value > 0)) {
          continue;
        }
        if (node.isFeature()
            && node.isTest
            && node.window().asset() == asset
            && node.window().times().isEmpty()) {
          kinks.add(
              node.op == Op.STAYS_BELOW || k == 1
                  ? Math.nextDown(level.value)
                  : Math.nextUp(level.value));
        } else if (node.op == Op.ABOVE && startsAtSpot(node.operand(1 - k), asset)) {
          kinks.add(k == 0 ? Math.nextDown(level.value) : Math.nextUp(level.value));
        }
      }
    }
    return kinks;
  }

  private static boolean startsAtSpot(Node node, int asset) {
    return (node.op == Op.SPOT || (node.isExtreme() && node.window().times().isEmpty()))
        && node.window().asset() == asset;
  }
}
