package org.mlmc.app.output;

import java.util.List;
import org.mlmc.app.result.LabelledResult;

/** The text of one {@link Format} for each thing that a command prints. It serves one command. */
interface Layout {
  /** What comes before the results. */
  default String beginResults(ResultColumns columns) {
    return "";
  }

  /** The next result of {@code price} or {@code batch}. */
  String result(LabelledResult result);

  /** What {@code diagnose} or {@code compare} found. */
  String findings(Findings findings);

  /** A fitted model. */
  String calibration(Calibrated calibrated);

  /** The components that {@code list} was asked for by name or kind. */
  String components(List<Catalogue.Entry> entries);

  /** All components, where a format may be briefer. */
  default String allComponents(List<Catalogue.Entry> entries) {
    return components(entries);
  }
}
