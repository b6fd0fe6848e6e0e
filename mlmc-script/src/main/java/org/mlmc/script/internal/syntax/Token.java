package org.mlmc.script.internal.syntax;

import org.mlmc.api.parameter.Words;

/**
 * A number, a name, a keyword or a sign.
 *
 * @param at where it starts
 */
record Token(Kind kind, String text, int at) {
  enum Kind {
    NUMBER,
    NAME,
    /** A keyword or a sign. */
    MARK,
    NEW_LINE,
    END
  }

  boolean is(String mark) {
    return kind == Kind.MARK && text.equals(mark);
  }

  /** The token as a message names it. */
  String shown() {
    return switch (kind) {
      case NEW_LINE -> "the end of the line";
      case END -> "the end of the script";
      default -> Words.quote(text);
    };
  }
}
