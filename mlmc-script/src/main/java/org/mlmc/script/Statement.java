package org.mlmc.script;

import java.util.List;

/** The syntax of a statement. */
sealed interface Statement {
  /** Where it starts. */
  int at();

  record Assign(int at, String name, Expression value) implements Statement {}

  record Pay(int at, Expression amount, Expression time) implements Statement {}

  /** The first block whose test holds is run. The last block has no test, and may be empty. */
  record If(int at, List<Expression> tests, List<List<Statement>> blocks) implements Statement {}

  record For(int at, String name, Expression list, List<Statement> body) implements Statement {}

  record Stop(int at) implements Statement {}
}
