package org.mlmc.app.book;

import java.util.List;
import java.util.Optional;

/**
 * How a user asks for a book to be read.
 *
 * @param columns the values of {@code --column}
 * @param others what to do with unknown columns; empty to refuse them
 * @param sheet that of a workbook; empty for its first with a header
 */
public record BookOptions(
    List<String> columns, Optional<OtherColumns> others, Optional<String> sheet) {
  /** No flags. */
  public static final BookOptions NONE =
      new BookOptions(List.of(), Optional.empty(), Optional.empty());

  /** What becomes of the columns that hold no term of the job. */
  public enum OtherColumns {
    /** They are copied to the output. */
    KEEP,
    /** They are left out. */
    IGNORE
  }
}
