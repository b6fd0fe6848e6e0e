package org.mlmc.script.internal.syntax;

import java.util.List;

/** The syntax of a statement. */
public sealed interface Statement {
  /** Where it starts. */
  int at();

  record Assign(int at, String name, Phrase value) implements Statement {}

  record Pay(int at, Phrase amount, Phrase time) implements Statement {}

  /** The first block whose test holds is run. The last block has no test, and may be empty. */
  record If(int at, List<Phrase> tests, List<List<Statement>> blocks) implements Statement {}

  record For(int at, String name, Phrase list, List<Statement> body) implements Statement {}

  record Stop(int at) implements Statement {}
}
