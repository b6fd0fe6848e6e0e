package org.mlmc.api.expression;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.api.internal.Internal;

/**
 * Some outputs as a function of rows, which hold a number for each path, and of numbers that all
 * paths share. It is compiled once, is immutable, and is shared between threads.
 *
 * <pre>{@code
 * Formula call = Formula.of(1, 1, in -> List.of(in.get(0).minus(in.get(1)).max(0)));
 * call.runner(512).run(new double[][] {prices}, new double[] {strike}, new double[][] {paid}, n);
 * }</pre>
 */
public final class Formula {
  /** A value that is written to an output, or added to it. */
  @Internal
  public record Target(int output, Node value, boolean adds) {}

  private final Schedule schedule;

  /** The formula of some targets. */
  @Internal
  public Formula(List<Node> rows, List<Node> numbers, int outputs, List<Target> targets) {
    schedule = new Schedule(rows, numbers, outputs, targets);
  }

  /** The formula of a function, which is given so many rows and then so many numbers. */
  public static Formula of(int rows, int numbers, UnaryOperator<List<Expression>> function) {
    Graph graph = new Graph(true);
    List<Node> inputs = variables(graph, rows, numbers);
    List<Node> values = values(graph, inputs, function);
    return new Formula(
        inputs.subList(0, rows),
        inputs.subList(rows, inputs.size()),
        values.size(),
        targets(values, false));
  }

  /**
   * The adjoint of that formula. Its rows are the function's, and then the derivative of some value
   * by each of the function's outputs. To its own outputs it adds the derivatives of that value by
   * the function's rows.
   */
  public static Formula reverseOf(int rows, int numbers, UnaryOperator<List<Expression>> function) {
    Graph graph = new Graph(true);
    List<Node> inputs = variables(graph, rows, numbers);
    List<Node> values = values(graph, inputs, function);
    List<Node> bars = variables(graph, values.size(), 0);
    return new Formula(
        Stream.concat(inputs.stream().limit(rows), bars.stream()).toList(),
        inputs.subList(rows, inputs.size()),
        rows,
        targets(graph.gradient(values, bars, inputs.subList(0, rows), Set.of()), true));
  }

  /** A new runner, for one thread and blocks of up to {@code capacity} paths. */
  public Runner runner(int capacity) {
    return runner(
        capacity,
        (node, margins, n) -> {
          for (int i = 0; i < n; i++) {
            margins[i] = node.op.apply(margins[i], 0, 0);
          }
        });
  }

  /** The same with another way of comparing. */
  @Internal
  public Runner runner(int capacity, Runner.Test test) {
    return new Runner(schedule, capacity, test);
  }

  /** How many values of a path a runner keeps at once. */
  @Internal
  public int buffers() {
    return schedule.buffers;
  }

  private static List<Node> variables(Graph graph, int rows, int numbers) {
    return IntStream.range(0, rows + numbers).mapToObj(k -> graph.variable(k < rows)).toList();
  }

  private static List<Node> values(
      Graph graph, List<Node> inputs, UnaryOperator<List<Expression>> function) {
    return function
        .apply(inputs.stream().map(node -> new Expression(graph, node)).toList())
        .stream()
        .map(value -> value.in(graph))
        .toList();
  }

  private static List<Target> targets(List<Node> values, boolean adds) {
    return IntStream.range(0, values.size())
        .filter(k -> !adds || !values.get(k).is(0))
        .mapToObj(k -> new Target(k, values.get(k), adds))
        .toList();
  }
}
