package org.mlmc.app.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.mlmc.app.json.JsonObject;
import org.mlmc.core.Greek;

/** Writes results one after another, in one format. */
public final class Printer {
  private static final List<String> NUMBERS = List.of("price", "rmse", "standardError", "bias");

  private final Format format;
  private final PrintWriter out;
  private String label = "source";
  private List<Greek> greeks = List.of();
  private boolean first = true;

  /** A writer that must be begun. */
  public Printer(Format format, PrintWriter out) {
    this.format = format;
    this.out = out;
  }

  /**
   * Starts the output: the field that names each result, and the Greeks that CSV has columns for.
   */
  public void begin(String labelField, List<Greek> columns) {
    label = labelField;
    greeks = columns;
    if (format == Format.CSV) {
      List<String> header = new ArrayList<>(List.of(label, "status"));
      header.addAll(NUMBERS);
      header.addAll(List.of("lower", "upper", "cost"));
      greeks.forEach(greek -> header.addAll(List.of(greek.toString(), greek + "Rmse")));
      header.addAll(List.of("warnings", "error"));
      out.print(Csv.line(header));
    }
  }

  /** Writes a result at once, and returns false if nobody is reading any more. */
  public boolean write(JsonObject result) {
    switch (format) {
      case JSON -> out.print(result + "\n");
      case CSV -> out.print(Csv.line(row(result)));
      case TEXT -> {
        if (!result.isError()) {
          out.print((first ? "" : "\n") + Summary.text(result.text(label), result));
          first = false;
        }
      }
    }
    return !out.checkError();
  }

  private List<Object> row(JsonObject result) {
    List<Object> cells = new ArrayList<>(List.of(result.text(label), result.text("status")));
    NUMBERS.forEach(key -> cells.add(result.number(key)));
    cells.addAll(
        List.of(
            result.interval(0),
            result.interval(1),
            result.isError() ? "" : result.list("cost").get(0)));
    for (Greek greek : greeks) {
      List<JsonObject> values = result.child("greeks").children(greek.toString());
      for (String key : List.of("value", "rmse")) {
        List<Double> numbers = values.stream().map(value -> value.number(key)).toList();
        cells.add(
            numbers.isEmpty() ? "" : numbers.size() == 1 ? numbers.get(0) : numbers.toString());
      }
    }
    cells.add(result.warnings());
    cells.add(result.text("error").replace("\n", "; "));
    return cells;
  }
}
