package org.mlmc.script.internal.syntax;

import java.util.List;

/** The syntax of a value. */
public sealed interface Phrase {
  /** Where a message about it points. */
  int at();

  /** The expressions directly within it. */
  default List<Phrase> parts() {
    return List.of();
  }

  record Literal(int at, double value) implements Phrase {}

  /** A term, a variable, {@code maturity} or {@code continuous}. */
  record Name(int at, String name) implements Phrase {}

  record Call(int at, String function, List<Phrase> parts) implements Phrase {}

  /** A list that is written out. */
  record Listed(int at, List<Phrase> parts) implements Phrase {}

  /** A minus or a {@code not} before its one part. */
  record Prefix(int at, String sign, List<Phrase> parts) implements Phrase {}

  /**
   * Parts with a sign between each two, taken from the left; an index has the sign {@code [}. A
   * long sum is so no deeper than a short one.
   */
  record Chain(int at, List<String> signs, List<Phrase> parts) implements Phrase {}
}
