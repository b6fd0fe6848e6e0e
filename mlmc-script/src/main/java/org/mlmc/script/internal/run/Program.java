package org.mlmc.script.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.expression.Formula;
import org.mlmc.api.expression.Node;
import org.mlmc.api.expression.Op;
import org.mlmc.script.internal.compile.ConditionPass;
import org.mlmc.script.internal.compile.Output;
import org.mlmc.script.internal.compile.Read;
import org.mlmc.script.internal.compile.ScriptGraph;
import org.mlmc.script.internal.syntax.Text;

/**
 * A compiled script: its nodes in order, and the formulas of its outputs and of their derivatives.
 * Thread-safe.
 */
public final class Program {
  /** With 512 paths in a block, so many buffers are 80 MB. */
  private static final int MOST_BUFFERS = 20_000;

  /**
   * One node's turn.
   *
   * @param operands the places of their turns
   * @param outputs those that it is the value of
   */
  public record Turn(
      Node node, List<Integer> operands, boolean isSmoothable, List<Output> outputs) {
    /** The place of an operand, or of the last one if there are fewer. */
    int operand(int k) {
      return operands.get(Math.min(k, operands.size() - 1));
    }
  }

  final Text text;
  public final List<Turn> turns = new ArrayList<>();

  /** The rows and the numbers of both formulas. */
  final List<Node> features;

  final List<Node> spots;

  /** The first of the outputs that add up to each of the contract's arrays. */
  final List<Output> sums = new ArrayList<>();

  final Formula formula;
  private final ScriptGraph graph;
  private final ConditionPass passed;
  private final Map<List<Object>, Integer> sumPlaces = new HashMap<>();
  private @Nullable Formula gradient;

  public Program(Text text, ScriptGraph graph, ConditionPass passed) {
    this.text = text;
    this.graph = graph;
    this.passed = passed;
    List<Node> nodes = ScriptGraph.needed(passed.outputs());
    Map<Node, List<Output>> outputs =
        passed.outputs().stream().collect(Collectors.groupingBy(Output::value));
    Map<Node, Integer> places = new HashMap<>();
    List<Formula.Target> targets = new ArrayList<>();
    for (Node node : nodes) {
      List<Integer> operands =
          node.operands.stream()
              .map(operand -> Objects.requireNonNull(places.get(operand)))
              .toList();
      places.put(node, turns.size());
      turns.add(
          new Turn(
              node,
              operands,
              passed.smoothable().contains(node),
              outputs.getOrDefault(node, List.of())));
      outputs
          .getOrDefault(node, List.of())
          .forEach(output -> targets.add(new Formula.Target(sum(output), node, true)));
    }
    features = nodes.stream().filter(Node::isFeature).toList();
    spots = nodes.stream().filter(node -> Read.kind(node) == Read.Kind.SPOT).toList();
    formula = new Formula(features, spots, sums.size(), targets);
    if (formula.buffers() > MOST_BUFFERS) {
      throw text.refusal(
          0, "the script must keep more than " + MOST_BUFFERS + " values of a path at once");
    }
  }

  /** The place of an output among the {@link #sums}. */
  int sum(Output output) {
    return sumPlaces.computeIfAbsent(
        List.of(output.isRedemption(), output.time()),
        key -> {
          sums.add(output);
          return sums.size() - 1;
        });
  }

  /**
   * Writes the derivative by each feature. Its rows are the features, and then the derivative by
   * each of the sums.
   */
  synchronized Formula gradient() {
    if (gradient == null) {
      List<Node> bars = sums.stream().map(sum -> graph.variable(true)).toList();
      List<Output> paid =
          passed.outputs().stream().filter(output -> !output.isRedemption()).toList();
      List<Node> slopes =
          graph.gradient(
              paid.stream().map(Output::value).toList(),
              paid.stream().map(output -> bars.get(sum(output))).toList(),
              features,
              passed.smoothable());
      gradient =
          new Formula(
              Stream.concat(features.stream(), bars.stream()).toList(),
              spots,
              slopes.size(),
              IntStream.range(0, slopes.size())
                  .mapToObj(k -> new Formula.Target(k, slopes.get(k), false))
                  .toList());
    }
    return gradient;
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
                        || (node.isFeature()
                            && node.isTest
                            && !Read.window(node).times().isEmpty())));
  }

  /** Whether the spots leave no output to the path, as on the day that a note is called. */
  public boolean isDecided(IntToDoubleFunction spot) {
    double[] known =
        today(
            node ->
                Read.kind(node) == Read.Kind.SPOT
                    ? spot.applyAsDouble(Read.window(node).asset())
                    : Double.NaN);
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
    if (Read.kind(node) == Read.Kind.SPOT || node.isFeature()) {
      return read.applyAsDouble(node);
    }
    double b = known[turn.operand(1)];
    double c = known[turn.operand(2)];
    return node.op == Op.SELECT && b == c ? b : node.op.apply(known[turn.operand(0)], b, c);
  }
}
