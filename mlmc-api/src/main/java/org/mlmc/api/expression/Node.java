package org.mlmc.api.expression;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.internal.Internal;

/** One value, with what is known of it before any path is. A {@link Graph} makes each only once. */
@Internal
public final class Node {
  /** What is known of a sign, from the least to the most. */
  public enum Sign {
    ANY,
    NOT_NEGATIVE,
    POSITIVE
  }

  /** Where a value that is read comes from. Equal sources give one node. */
  public interface Source {
    /** Whether it differs from path to path. */
    boolean isRandom();

    /** The time at which it is known. */
    default double horizon() {
      return 0;
    }

    /** Whether it is 0 or 1. */
    default boolean isTest() {
      return false;
    }

    /** What is known of its sign. */
    default Sign sign() {
      return Sign.ANY;
    }
  }

  /** Above those of its operands. */
  final int id;

  public final Op op;
  public final List<Node> operands;
  public final double value;
  public final @Nullable Source source;

  /** The latest of its sources'. */
  public final double horizon;

  public final boolean isRandom;

  /** Whether it is 0 or 1. */
  public final boolean isTest;

  /** Whether it is a number whenever its sources are, overflow apart. */
  public final boolean isTotal;

  public final Sign sign;

  Node(int id, Op op, List<Node> operands, double value, @Nullable Source source) {
    this.id = id;
    this.op = op;
    this.operands = operands;
    this.value = value;
    this.source = source;
    double latest = source == null ? 0 : source.horizon();
    boolean random = source != null && source.isRandom();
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
          case ABOVE, EQUAL, NOT -> true;
          case SELECT -> operand(1).isTest && operand(2).isTest;
          default -> source != null && source.isTest();
        };
    sign = source == null ? sign() : source.sign();
  }

  /** The nodes that some depend on, and those themselves, each after its operands. */
  public static List<Node> needed(Collection<Node> roots) {
    Set<Node> seen = new HashSet<>();
    Deque<Node> open = new ArrayDeque<>(roots);
    while (!open.isEmpty()) {
      Node node = open.pop();
      if (seen.add(node)) {
        node.operands.forEach(open::push);
      }
    }
    List<Node> sorted = new ArrayList<>(seen);
    sorted.sort(Comparator.comparingInt(node -> node.id));
    return sorted;
  }

  /** An operand, or the last one if there are fewer. */
  public Node operand(int k) {
    return operands.get(Math.min(k, operands.size() - 1));
  }

  /** Whether it is read from the paths. */
  public boolean isFeature() {
    return op == Op.READ && isRandom;
  }

  /**
   * Whether it takes one of two sides, by the sign of its first operand less its second, if it has
   * one.
   */
  public boolean isBranch() {
    return op == Op.ABOVE || op == Op.EQUAL || op == Op.MIN || op == Op.MAX || op == Op.ABS;
  }

  /** Whether it is a number that nothing moves. */
  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  /** Whether it is a given such number. */
  public boolean is(double constant) {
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
      case EXP -> Sign.POSITIVE;
      case ADD -> weaker(0, 1) == Sign.ANY ? Sign.ANY : stronger();
      case MULTIPLY ->
          weaker(0, 1) == Sign.ANY && operand(0).equals(operand(1))
              ? Sign.NOT_NEGATIVE
              : weaker(0, 1);
      case DIVIDE, MIN -> weaker(0, 1);
      case MAX -> stronger();
      case SQRT, POWER, INVERSE, SIGN -> operand(0).sign;
      case SELECT -> weaker(1, 2);
      case SUBTRACT, LOG, SLOPE -> Sign.ANY;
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
