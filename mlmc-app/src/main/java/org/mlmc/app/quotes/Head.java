package org.mlmc.app.quotes;

import java.util.List;
import org.mlmc.app.table.LooseTable.Line;

/** The header of a list or of a grid, which makes quotes of the lines below it. */
sealed interface Head permits ListHead, GridHead {
  /** The quotes on a line. */
  List<QuoteCells> quotes(Line line);
}
