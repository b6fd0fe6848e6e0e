package org.mlmc.script.internal.compile;

import java.util.Objects;
import org.mlmc.api.expression.Node;

/**
 * What a script reads of the path. A barrier or a strike is an operand of its node, and is known
 * today.
 */
public record Read(Kind kind, Window window) implements Node.Source {
  /** What is read. */
  public enum Kind {
    /** That of a node which is computed. */
    NONE,
    SPOT,
    PRICE,
    AVERAGE,
    LOWEST,
    HIGHEST,
    STAYS_ABOVE,
    STAYS_BELOW,
    STAYS_BETWEEN,
    CALL,
    PUT
  }

  public static Kind kind(Node node) {
    return node.source instanceof Read read ? read.kind : Kind.NONE;
  }

  public static Window window(Node node) {
    return ((Read) Objects.requireNonNull(node.source)).window;
  }

  public static boolean isExtreme(Node node) {
    return kind(node) == Kind.LOWEST || kind(node) == Kind.HIGHEST;
  }

  @Override
  public boolean isRandom() {
    return kind != Kind.SPOT;
  }

  @Override
  public double horizon() {
    return window.end();
  }

  @Override
  public boolean isTest() {
    return kind == Kind.STAYS_ABOVE || kind == Kind.STAYS_BELOW || kind == Kind.STAYS_BETWEEN;
  }

  @Override
  public Node.Sign sign() {
    return isTest() || kind == Kind.CALL || kind == Kind.PUT
        ? Node.Sign.NOT_NEGATIVE
        : Node.Sign.POSITIVE;
  }
}
