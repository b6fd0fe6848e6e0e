package org.mlmc.app.output;

import java.io.PrintWriter;
import java.util.List;
import org.mlmc.app.result.LabelledResult;
import org.mlmc.core.Greek;

/** Prints a command's output in one format. */
public final class Printer {
  private final Layout layout;
  private final PrintWriter out;

  /** A printer for one command. */
  public Printer(Format format, PrintWriter out) {
    layout = format.newLayout();
    this.out = out;
  }

  /** Starts the results, given the name of their label and the Greeks that any may have. */
  public void beginResults(String labelKey, List<Greek> greeks) {
    out.print(layout.beginResults(labelKey, greeks));
  }

  /** Prints a result at once, and returns false if nobody is reading any more. */
  public boolean result(LabelledResult result) {
    out.print(layout.result(result));
    return !out.checkError();
  }

  /** Prints findings at once, since a report may follow them to the same place. */
  public void findings(Findings findings) {
    out.print(layout.findings(findings));
    out.flush();
  }

  /** Prints the components with a name or of a kind, or all for an empty name. */
  public void components(Catalogue catalogue, String name) {
    List<Catalogue.Entry> entries = catalogue.entries(name);
    out.print(name.isEmpty() ? layout.allComponents(entries) : layout.components(entries));
  }
}
