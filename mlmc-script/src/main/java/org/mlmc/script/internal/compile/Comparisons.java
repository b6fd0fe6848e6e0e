package org.mlmc.script.internal.compile;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.mlmc.api.expression.Node;
import org.mlmc.api.expression.Op;

/**
 * Makes a comparison of the simplest tests that it holds. That the worst of three is above a level
 * is three tests, and {@code lowest(w) / 100 < 60%} is a test of {@code lowest(w)} itself.
 */
record Comparisons(ScriptGraph graph) {
  private static final int DEEPEST = 64;

  /** A comparison is taken apart in no more steps than this, however its parts are shared. */
  private static final int MOST_STEPS = 1024;

  /**
   * That a value is beyond a level.
   *
   * @param test makes the test of a value with the script's own arithmetic, so that a tie stays one
   */
  private record Bound(Node level, boolean isAbove, UnaryOperator<Node> test) {}

  Node compare(String sign, Node a, Node b) {
    return switch (sign) {
      case ">" -> above(a, b);
      case "<" -> above(b, a);
      case ">=" -> graph.not(above(b, a));
      case "<=" -> graph.not(above(a, b));
      case "==" -> direct(Op.EQUAL, a, b);
      default -> graph.not(direct(Op.EQUAL, a, b));
    };
  }

  /** A value as a test: it holds unless it is 0. */
  Node truth(Node value) {
    return value.isTest ? value : compare("!=", value, graph.constant(0));
  }

  private Node above(Node a, Node b) {
    if (a.isRandom == b.isRandom || !a.isTotal || !b.isTotal) {
      return direct(Op.ABOVE, a, b);
    }
    int[] steps = {MOST_STEPS};
    return a.isRandom
        ? beyond(a, new Bound(b, true, value -> direct(Op.ABOVE, value, b)), 0, steps)
        : beyond(b, new Bound(a, false, value -> direct(Op.ABOVE, a, value)), 0, steps);
  }

  /** A flag that is compared with a number is the flag itself, its opposite or a constant. */
  private Node direct(Op op, Node a, Node b) {
    Node flag = a.isConstant() ? b : a;
    if (!flag.isTest || a.isConstant() == b.isConstant()) {
      return graph.of(op, a, b);
    }
    IntFunction<Node> at =
        value ->
            a.isConstant()
                ? graph.of(op, a, graph.constant(value))
                : graph.of(op, graph.constant(value), b);
    return graph.of(Op.SELECT, flag, at.apply(1), at.apply(0));
  }

  private Node beyond(Node value, Bound bound, int depth, int[] steps) {
    if (Read.isExtreme(value)) {
      return bound.isAbove()
          ? graph.of(Op.ABOVE, value, bound.level())
          : graph.of(Op.ABOVE, bound.level(), value);
    }
    if (!value.isRandom || value.operands.size() != 2 || depth == DEEPEST || steps[0]-- <= 0) {
      return bound.test().apply(value);
    }
    Node a = value.operand(0);
    Node b = value.operand(1);
    if ((value.op == Op.MIN || value.op == Op.MAX) && splits(a, b)) {
      Node first = beyond(a, bound, depth + 1, steps);
      Node second = beyond(b, bound, depth + 1, steps);
      return (value.op == Op.MIN) == bound.isAbove()
          ? graph.and(first, second)
          : graph.or(first, second);
    }
    return inner(value, bound)
        .map(inside -> beyond(a.isRandom ? a : b, inside, depth + 1, steps))
        .orElseGet(() -> bound.test().apply(value));
  }

  /**
   * An extreme that a loop builds up over time stays whole, since one wide test is smoother than
   * many narrow ones.
   */
  private static boolean splits(Node a, Node b) {
    return !a.isRandom || !b.isRandom || a.horizon == b.horizon;
  }

  /**
   * The bound on the one random operand, if the value is linear in it and the slope's sign is
   * known.
   */
  private Optional<Bound> inner(Node value, Bound bound) {
    boolean isFirst = value.operand(0).isRandom;
    Node other = value.operand(isFirst ? 1 : 0);
    boolean scales = value.op == Op.MULTIPLY || (value.op == Op.DIVIDE && isFirst);
    boolean isNegative = other.isConstant() && other.value < 0;
    if (other.isRandom
        || (scales
            ? other.sign != Node.Sign.POSITIVE && !isNegative
            : value.op != Op.ADD && value.op != Op.SUBTRACT)) {
      return Optional.empty();
    }
    Node level =
        switch (value.op) {
          case ADD -> graph.of(Op.SUBTRACT, bound.level(), other);
          case SUBTRACT ->
              isFirst
                  ? graph.of(Op.ADD, bound.level(), other)
                  : graph.of(Op.SUBTRACT, other, bound.level());
          case MULTIPLY -> graph.of(Op.DIVIDE, bound.level(), other);
          default -> graph.of(Op.MULTIPLY, bound.level(), other);
        };
    boolean turns = scales ? isNegative : value.op == Op.SUBTRACT && !isFirst;
    return Optional.of(
        new Bound(
            level,
            bound.isAbove() != turns,
            inside ->
                bound
                    .test()
                    .apply(
                        isFirst
                            ? graph.of(value.op, inside, other)
                            : graph.of(value.op, other, inside))));
  }
}
