package org.mlmc.app.output;

import org.mlmc.app.result.LabelledResult;

/** Where the results of a book go. */
public interface ResultSink {
  /** Starts the results. */
  void beginResults(ResultColumns columns);

  /** Takes the next result, and returns false if nobody is reading any more. */
  boolean result(LabelledResult result);

  /** Ends the results. Totals have a place only in a workbook. */
  default void endResults(Totals totals) {}
}
