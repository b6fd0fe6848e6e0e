package org.mlmc.app.result;

/**
 * The result of a book's row.
 *
 * @param label the row's own id, or else its number among the rows
 * @param line the number of its first line in the file
 * @param outcome the price, or why there is none
 * @param position what the row holds beside its job
 */
public record RowResult(String label, long line, Outcome outcome, Position position)
    implements LabelledResult {
  /** The name of the label in JSON and CSV. */
  public static final String LABEL_KEY = "id";

  /** The result of a row with nothing but a job. */
  public RowResult(String label, long line, Outcome outcome) {
    this(label, line, outcome, Position.NONE);
  }

  /** The same row with another outcome. */
  public RowResult with(Outcome other) {
    return new RowResult(label, line, other, position);
  }
}
