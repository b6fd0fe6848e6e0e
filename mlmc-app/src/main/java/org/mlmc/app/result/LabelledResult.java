package org.mlmc.app.result;

/** An outcome with what it is of: a job file, or a row of a book. */
public sealed interface LabelledResult permits FileResult, RowResult {
  /** The file's name or the row's id. */
  String label();

  /** The price, or why there is none. */
  Outcome outcome();
}
