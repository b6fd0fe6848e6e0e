package org.mlmc.script.internal.compile;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One value of a script, with what is known of it before any path is. {@link Graph} makes each only
 * once.
 */
public final class Node {
  /** What is known of a sign, from the least to the most. */
  enum Sign {
    ANY,
    NOT_NEGATIVE,
    POSITIVE
  }

  /** Above those of its operands. */
  final int id;

  public final Op op;
  public final List<Node> operands;
  public final double value;

  /** The time of the latest price that it depends on. */
  public final double horizon;

  public final boolean isRandom;

  /** Whether it is 0 or 1. */
  public final boolean isTest;

  /** Whether it is a number on all paths whose prices are positive, overflow apart. */
  final boolean isTotal;

  final Sign sign;
  private final @Nullable Window window;

  Node(int id, Op op, List<Node> operands, double value, @Nullable Window window) {
    this.id = id;
    this.op = op;
    this.operands = operands;
    this.value = value;
    this.window = window;
    double latest = window == null ? 0 : window.end();
    boolean random = window != null && op != Op.SPOT;
    boolean total = true;
    for (Node operand : operands) {
      latest = Math.max(latest, operand.horizon);
      random |= operand.isRandom;
      total &= operand.isTotal;
    }
    horizon = latest;
    isRandom = random;
    isTotal = total && isInDomain();
    isTest =
        switch (op) {
          case CONSTANT -> value == 0 || value == 1;
          case ABOVE, EQUAL, NOT, STAYS_ABOVE, STAYS_BELOW, STAYS_BETWEEN -> true;
          case SELECT -> operand(1).isTest && operand(2).isTest;
          default -> false;
        };
    sign = sign();
  }

  public Node operand(int k) {
    return operands.get(k);
  }

  public Window window() {
    return Objects.requireNonNull(window);
  }

  /** Whether it is read from the paths. */
  public boolean isFeature() {
    return window != null && isRandom;
  }

  public boolean isExtreme() {
    return op == Op.LOWEST || op == Op.HIGHEST;
  }

  /**
   * Whether it takes one of two sides, by the sign of its first operand less its second, if it has
   * one.
   */
  public boolean isBranch() {
    return op == Op.ABOVE || op == Op.EQUAL || op == Op.MIN || op == Op.MAX || op == Op.ABS;
  }

  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  boolean is(double constant) {
    return isConstant() && value == constant;
  }

  private boolean isInDomain() {
    return switch (op) {
      case CONSTANT -> Double.isFinite(value);
      case DIVIDE ->
          operand(1).sign == Sign.POSITIVE || (operand(1).isConstant() && !operand(1).is(0));
      case LOG -> operand(0).sign == Sign.POSITIVE;
      case SQRT -> operand(0).sign != Sign.ANY;
      case POWER ->
          operand(0).sign == Sign.POSITIVE || operand(1).is(Math.abs(Math.rint(operand(1).value)));
      default -> true;
    };
  }

  private Sign sign() {
    return switch (op) {
      case CONSTANT -> value > 0 ? Sign.POSITIVE : value == 0 ? Sign.NOT_NEGATIVE : Sign.ANY;
      case SPOT, PRICE, AVERAGE, LOWEST, HIGHEST, EXP -> Sign.POSITIVE;
      case ADD -> weaker(0, 1) == Sign.ANY ? Sign.ANY : stronger();
      case MULTIPLY ->
          weaker(0, 1) == Sign.ANY && operand(0).equals(operand(1))
              ? Sign.NOT_NEGATIVE
              : weaker(0, 1);
      case DIVIDE, MIN -> weaker(0, 1);
      case MAX -> stronger();
      case SQRT, POWER -> operand(0).sign;
      case SELECT -> weaker(1, 2);
      case SUBTRACT, LOG -> Sign.ANY;
      default -> Sign.NOT_NEGATIVE;
    };
  }

  private Sign weaker(int one, int other) {
    return operand(one).sign.compareTo(operand(other).sign) < 0
        ? operand(one).sign
        : operand(other).sign;
  }

  private Sign stronger() {
    return operand(0).sign == weaker(0, 1) ? operand(1).sign : operand(0).sign;
  }
}
