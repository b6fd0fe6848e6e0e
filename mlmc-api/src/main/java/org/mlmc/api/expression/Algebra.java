package org.mlmc.api.expression;

import org.jspecify.annotations.Nullable;

/**
 * Keeps each value of a path in the form scale * row + offset, so that what is the same on all
 * paths is computed once for a block.
 */
record Algebra(Graph graph) {
  /** Another form of an operation, if there is a better one. */
  @Nullable Node simpler(Op op, Node a, Node b) {
    if (!a.isRandom && !b.isRandom) {
      return op == Op.SUBTRACT && a.equals(b) ? graph.constant(0) : null;
    }
    return switch (op) {
      case ADD -> sum(a, b);
      case SUBTRACT -> graph.of(Op.ADD, a, graph.of(Op.MULTIPLY, graph.constant(-1), b));
      case MULTIPLY -> product(a, b);
      case DIVIDE ->
          b.isRandom ? null : graph.of(Op.MULTIPLY, graph.of(Op.DIVIDE, graph.constant(1), b), a);
      case POWER -> b.is(1) ? a : b.is(0.5) ? graph.of(Op.SQRT, a) : null;
      case MAX -> b.is(0) && a.sign != Node.Sign.ANY ? a : null;
      case LOG -> logarithm(a);
      default -> null;
    };
  }

  private Node sum(Node a, Node b) {
    Node offset = graph.of(Op.ADD, offset(a), offset(b));
    Node x = withoutOffset(a);
    Node y = withoutOffset(b);
    Node rows =
        x.is(0)
            ? y
            : y.is(0)
                ? x
                : row(x).equals(row(y))
                    ? scaled(graph.of(Op.ADD, scale(x), scale(y)), row(x))
                    : ordered(Op.ADD, x, y);
    return rows.is(0) ? offset : offset.is(0) ? rows : graph.plain(Op.ADD, offset, rows);
  }

  private Node product(Node a, Node b) {
    Node x = row(a);
    Node y = row(b);
    Node scale = graph.of(Op.MULTIPLY, scale(a), scale(b));
    if (x.is(1) || y.is(1)) {
      return scaled(scale, x.is(1) ? y : x);
    }
    if (x.equals(y) && x.op == Op.SQRT && x.operand(0).sign != Node.Sign.ANY) {
      return graph.of(Op.MULTIPLY, scale, x.operand(0));
    }
    Node first = x.id < y.id ? x : y;
    Node last = x.id < y.id ? y : x;
    boolean cancels =
        last.op == Op.INVERSE && last.operand(0).equals(first) && first.sign != Node.Sign.ANY;
    return scaled(scale, cancels ? graph.of(Op.SIGN, first) : ordered(Op.MULTIPLY, x, y));
  }

  /** That of a multiple of an exponential, or of a number over one. */
  private @Nullable Node logarithm(Node a) {
    if (row(a).op == Op.EXP) {
      return graph.of(Op.ADD, graph.of(Op.LOG, scale(a)), row(a).operand(0));
    }
    return a.op == Op.DIVIDE && a.operand(1).op == Op.EXP
        ? graph.of(Op.SUBTRACT, graph.of(Op.LOG, a.operand(0)), a.operand(1).operand(0))
        : null;
  }

  private Node scaled(Node scale, Node row) {
    return scale.is(0) ? scale : scale.is(1) ? row : graph.plain(Op.MULTIPLY, scale, row);
  }

  private Node ordered(Op op, Node x, Node y) {
    return x.id < y.id ? graph.plain(op, x, y) : graph.plain(op, y, x);
  }

  private Node offset(Node node) {
    return fixedPart(node, Op.ADD, 0);
  }

  private Node withoutOffset(Node node) {
    return randomPart(node, Op.ADD, 0);
  }

  private Node scale(Node node) {
    return fixedPart(node, Op.MULTIPLY, 1);
  }

  private Node row(Node node) {
    return randomPart(node, Op.MULTIPLY, 1);
  }

  private Node fixedPart(Node node, Op op, double none) {
    return !node.isRandom
        ? node
        : node.op == op && !node.operand(0).isRandom ? node.operand(0) : graph.constant(none);
  }

  private Node randomPart(Node node, Op op, double none) {
    return !node.isRandom
        ? graph.constant(none)
        : node.op == op && !node.operand(0).isRandom ? node.operand(1) : node;
  }
}
