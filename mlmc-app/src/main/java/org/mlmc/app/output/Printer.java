package org.mlmc.app.output;

import java.io.PrintWriter;
import java.util.List;
import org.mlmc.app.result.LabelledResult;

/** Prints a command's output in one format. */
public final class Printer implements ResultSink {
  private final Layout layout;
  private final PrintWriter out;

  /** A printer for one command. */
  public Printer(Format format, PrintWriter out) {
    layout = format.newLayout();
    this.out = out;
  }

  @Override
  public void beginResults(ResultColumns columns) {
    out.print(layout.beginResults(columns));
  }

  @Override
  public void endResults(Totals totals) {
    out.flush();
  }

  /** Prints a result at once. */
  @Override
  public boolean result(LabelledResult result) {
    out.print(layout.result(result));
    return !out.checkError();
  }

  /** Prints findings at once, since a report may follow them to the same place. */
  public void findings(Findings findings) {
    out.print(layout.findings(findings));
    out.flush();
  }

  /** Prints a calibration at once. */
  public void calibration(Calibrated calibrated) {
    out.print(layout.calibration(calibrated));
    out.flush();
  }

  /** Prints the components with a name or of a kind, or all for an empty name. */
  public void components(Catalogue catalogue, String name) {
    List<Catalogue.Entry> entries = catalogue.entries(name);
    out.print(name.isEmpty() ? layout.allComponents(entries) : layout.components(entries));
  }
}
