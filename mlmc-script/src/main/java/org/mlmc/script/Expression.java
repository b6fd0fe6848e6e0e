package org.mlmc.script;

import java.util.List;

/** The syntax of a value. */
sealed interface Expression {
  /** Where a message about it points. */
  int at();

  /** The expressions directly within it. */
  default List<Expression> parts() {
    return List.of();
  }

  record Literal(int at, double value) implements Expression {}

  /** A term, a variable, {@code maturity} or {@code continuous}. */
  record Name(int at, String name) implements Expression {}

  record Call(int at, String function, List<Expression> parts) implements Expression {}

  /** A list that is written out. */
  record Listed(int at, List<Expression> parts) implements Expression {}

  /** A minus or a {@code not} before its one part. */
  record Prefix(int at, String sign, List<Expression> parts) implements Expression {}

  /**
   * Parts with a sign between each two, taken from the left; an index has the sign {@code [}. A
   * long sum is so no deeper than a short one.
   */
  record Chain(int at, List<String> signs, List<Expression> parts) implements Expression {}
}
