package org.mlmc.api.expression;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The loops of a formula, with the place of every row and number that they touch. The rows are its
 * inputs, then its outputs, and then buffers, each of which is used again once its value is no
 * longer needed. Immutable.
 */
final class Schedule {
  /** The place of no row, and that of the number 1. */
  static final int NONE = -1;

  private static final int ONE = 0;

  /** sign * number * row x * row y, by their places. */
  record Term(double sign, int scale, int x, int y) {}

  /**
   * One loop.
   *
   * @param node its operation, or null if it is the sum of its terms
   * @param terms that sum's, the longest first and a number last; or else the operands
   */
  record Step(@Nullable Node node, List<Term> terms, int out) {}

  /** A number that follows from three earlier ones. */
  record Scalar(Op op, int a, int b, int c, int out) {}

  final List<Step> steps = new ArrayList<>();
  final List<Scalar> scalars = new ArrayList<>();

  /** The constants in their places. The formula's numbers start at 1. */
  final double[] constants;

  final int rows;
  final int numbers;
  final int outputs;
  final int buffers;

  private final Map<Node, Integer> places = new HashMap<>();

  Schedule(List<Node> rows, List<Node> numbers, int outputs, List<Formula.Target> targets) {
    this.rows = rows.size();
    this.numbers = numbers.size();
    this.outputs = outputs;
    IntStream.range(0, rows.size()).forEach(k -> places.put(rows.get(k), k));
    IntStream.range(0, numbers.size()).forEach(k -> places.put(numbers.get(k), 1 + k));
    List<Node> nodes = Node.needed(targets.stream().map(Formula.Target::value).toList());
    List<Node> fixed = nodes.stream().filter(node -> !node.isRandom && node.op != Op.READ).toList();
    constants = new double[1 + numbers.size() + fixed.size()];
    constants[ONE] = 1;
    int next = 1 + numbers.size();
    for (Node node : fixed) {
      if (node.isConstant()) {
        constants[next] = node.value;
      } else {
        scalars.add(
            new Scalar(
                node.op,
                place(node.operand(0)),
                place(node.operand(1)),
                place(node.operand(2)),
                next));
      }
      places.put(node, next++);
    }
    buffers = lay(Fusion.passes(nodes, targets), rows);
    places.clear();
  }

  /** Makes the steps, and returns the number of buffers. */
  private int lay(List<Fusion.Pass> passes, List<Node> inputs) {
    Map<Node, Integer> lastRead = new HashMap<>();
    IntStream.range(0, passes.size())
        .forEach(k -> passes.get(k).reads().forEach(node -> lastRead.put(node, k)));
    List<Step> copies = new ArrayList<>();
    Deque<Integer> free = new ArrayDeque<>();
    int count = 0;
    for (int k = 0; k < passes.size(); k++) {
      Fusion.Pass pass = passes.get(k);
      for (Node node : pass.reads()) {
        if (node.op != Op.READ && lastRead.remove(node, k)) {
          free.push(place(node));
        }
      }
      Formula.Target target = pass.target();
      int out = target == null ? NONE : rows + target.output();
      // An output may be the input of the same number, which a later pass may still read.
      if (target == null
          || (!target.adds()
              && target.output() < rows
              && lastRead.getOrDefault(inputs.get(target.output()), 0) > k)) {
        int buffer = free.isEmpty() ? rows + outputs + count++ : free.pop();
        if (target != null) {
          copies.add(sum(List.of(row(buffer)), out));
        }
        out = buffer;
      }
      steps.add(step(pass, target != null && target.adds(), out));
      if (target == null) {
        places.put(pass.node(), out);
      }
    }
    steps.addAll(copies);
    return count;
  }

  private Step step(Fusion.Pass pass, boolean adds, int out) {
    if (pass.terms().isEmpty()) {
      return new Step(
          pass.node(),
          pass.node().operands.stream()
              .map(node -> node.isRandom ? row(place(node)) : new Term(1, place(node), NONE, NONE))
              .toList(),
          out);
    }
    List<Term> terms = new ArrayList<>();
    for (Fusion.Term term : pass.terms()) {
      List<Node> own = term.rows();
      terms.add(
          new Term(
              term.sign(),
              term.scale() == null ? ONE : place(term.scale()),
              own.isEmpty() ? NONE : place(own.get(0)),
              own.size() < 2 ? NONE : place(own.get(1))));
    }
    if (adds) {
      terms.add(row(out));
    }
    return sum(terms, out);
  }

  /** It has three terms, of which the last has no row. */
  private static Step sum(List<Term> terms, int out) {
    Term[] all = new Term[3];
    Arrays.fill(all, new Term(0, ONE, NONE, NONE));
    int next = 0;
    for (Term term : terms.stream().sorted(Comparator.comparing(one -> one.y() == NONE)).toList()) {
      all[term.x() == NONE ? 2 : next++] = term;
    }
    return new Step(null, List.of(all), out);
  }

  private static Term row(int place) {
    return new Term(1, ONE, place, NONE);
  }

  private int place(Node node) {
    return Objects.requireNonNull(
        places.get(node), "an expression reads what is no input of its formula");
  }
}
