package org.mlmc.api.expression;

import java.util.List;
import java.util.Set;
import org.mlmc.api.internal.Internal;

/**
 * A quantity that is described now, and computed later on blocks of paths. It may only be combined
 * with others of the same definition, and while that runs.
 */
public final class Expression {
  private final Graph graph;
  private final Node node;

  /** That of a graph's node. */
  @Internal
  public Expression(Graph graph, Node node) {
    this.graph = graph;
    this.node = node;
  }

  /** Its node, which must be of a given graph. */
  @Internal
  public Node in(Graph own) {
    if (!own.equals(graph)) {
      throw new IllegalArgumentException("an expression of another definition cannot be used here");
    }
    return node;
  }

  /** A number, as an expression of the same definition. */
  public Expression constant(double value) {
    return new Expression(graph, graph.constant(value));
  }

  /** The sum. */
  public Expression plus(Expression other) {
    return of(Op.ADD, node, other.in(graph));
  }

  /** The sum. */
  public Expression plus(double other) {
    return plus(constant(other));
  }

  /** The difference. */
  public Expression minus(Expression other) {
    return of(Op.SUBTRACT, node, other.in(graph));
  }

  /** The difference. */
  public Expression minus(double other) {
    return minus(constant(other));
  }

  /** The product. */
  public Expression times(Expression other) {
    return of(Op.MULTIPLY, node, other.in(graph));
  }

  /** The product. */
  public Expression times(double other) {
    return times(constant(other));
  }

  /** The quotient. */
  public Expression over(Expression other) {
    return of(Op.DIVIDE, node, other.in(graph));
  }

  /** The quotient. */
  public Expression over(double other) {
    return over(constant(other));
  }

  /** This to a power. */
  public Expression power(Expression other) {
    return of(Op.POWER, node, other.in(graph));
  }

  /** This to a power. */
  public Expression power(double other) {
    return power(constant(other));
  }

  /** The lesser of the two. */
  public Expression min(Expression other) {
    return of(Op.MIN, node, other.in(graph));
  }

  /** The lesser of the two. */
  public Expression min(double other) {
    return min(constant(other));
  }

  /** The greater of the two. */
  public Expression max(Expression other) {
    return of(Op.MAX, node, other.in(graph));
  }

  /** The greater of the two. */
  public Expression max(double other) {
    return max(constant(other));
  }

  /** 1 where this is above the other, and else 0. */
  public Expression above(Expression other) {
    return of(Op.ABOVE, node, other.in(graph));
  }

  /** 1 where this is above the other, and else 0. */
  public Expression above(double other) {
    return above(constant(other));
  }

  /** The size. */
  public Expression abs() {
    return of(Op.ABS, node);
  }

  /** The exponential. */
  public Expression exp() {
    return of(Op.EXP, node);
  }

  /** The natural logarithm. */
  public Expression log() {
    return of(Op.LOG, node);
  }

  /** The square root. */
  public Expression sqrt() {
    return of(Op.SQRT, node);
  }

  /** The normal distribution function. */
  public Expression normal() {
    return of(Op.NORMAL, node);
  }

  /**
   * Its derivative by one of the quantities that the definition was given, such as a component of a
   * state.
   */
  public Expression derivative(Expression by) {
    if (by.node.op != Op.READ) {
      throw new IllegalArgumentException(
          "a derivative must be by a given quantity, and not by a function of some");
    }
    return new Expression(
        graph,
        graph
            .gradient(List.of(node), List.of(graph.constant(1)), List.of(by.in(graph)), Set.of())
            .get(0));
  }

  /** Whether it can be seen to be 0, whatever the values. */
  public boolean isZero() {
    return node.is(0);
  }

  private Expression of(Op op, Node... operands) {
    return new Expression(graph, graph.of(op, operands));
  }
}
