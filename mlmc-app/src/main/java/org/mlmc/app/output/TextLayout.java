package org.mlmc.app.output;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.app.result.LabelledResult;
import org.mlmc.app.result.Priced;
import org.mlmc.app.text.ControlCharacters;
import org.mlmc.app.text.Summary;
import org.mlmc.app.text.Table;

/** Output for people. */
final class TextLayout implements Layout {
  private boolean first = true;

  /** A failure has no text here, since its message goes to standard error. */
  @Override
  public String result(LabelledResult result) {
    if (!(result.outcome() instanceof Priced priced)) {
      return "";
    }
    StringBuilder text = new StringBuilder(first ? "" : "\n").append(result.label()).append('\n');
    first = false;
    Map<String, String> lines = Summary.lines(priced);
    int width = 2 + lines.keySet().stream().mapToInt(String::length).max().orElse(0);
    lines.forEach(
        (label, value) ->
            text.append(String.format(Locale.ROOT, "  %-" + width + "s%s\n", label, value)));
    return ControlCharacters.masked(text.toString())
        + Summary.tables(priced).stream()
            .map(table -> "\n" + table(table))
            .collect(Collectors.joining());
  }

  @Override
  public String findings(Findings findings) {
    StringBuilder text = new StringBuilder(findings.source()).append('\n');
    findings.tables().forEach(table -> text.append("\n" + table.title() + "\n" + table(table)));
    findings.warnings().forEach(warning -> text.append("\nWarning: " + warning + "\n"));
    return ControlCharacters.masked(text.toString());
  }

  /**
   * All but the block is a comment, so that a job can include the whole. A failed fit's block is
   * one too.
   */
  @Override
  public String calibration(Calibrated calibrated) {
    String tables =
        calibrated.tables().stream()
            .map(table -> "\n" + table(table))
            .collect(Collectors.joining());
    return ControlCharacters.masked(
        "# "
            + calibrated.summary()
            + "\n"
            + (calibrated.fit().isConverged()
                ? calibrated.block()
                : calibrated.block().replaceAll("(?m)^", "# "))
            + tables.replaceAll("(?m)^", "#"));
  }

  @Override
  public String components(List<Catalogue.Entry> entries) {
    StringBuilder text = new StringBuilder();
    for (Catalogue.Entry entry : entries) {
      text.append(
          String.format(
                  Locale.ROOT,
                  "%s %s (%s)\n  %s\n",
                  entry.kind(),
                  entry.name(),
                  entry.origin(),
                  entry.summary())
              .stripLeading());
      for (Parameter<?> parameter : entry.parameters()) {
        text.append(
            String.format(
                Locale.ROOT,
                "\n  %s: %s (%s)\n      %s\n",
                parameter.name(),
                parameter.type().description(),
                Catalogue.presence(parameter),
                parameter.meaning()));
      }
    }
    return text.toString();
  }

  @Override
  public String allComponents(List<Catalogue.Entry> entries) {
    StringBuilder text = new StringBuilder();
    for (Catalogue.Entry entry : entries) {
      text.append(
          String.format(
              Locale.ROOT,
              "%-10s %-22s %-26s %s\n",
              entry.kind(),
              entry.name(),
              entry.origin(),
              entry.summary()));
    }
    return text + "\nmlmc list NAME shows a component's keys, and mlmc list job the others.\n";
  }

  /** With aligned columns, each line indented. */
  private static String table(Table table) {
    List<List<String>> cells = table.cells();
    StringBuilder text = new StringBuilder();
    int[] widths = new int[cells.isEmpty() ? 0 : cells.get(0).size()];
    cells.forEach(row -> Arrays.setAll(widths, k -> Math.max(widths[k], row.get(k).length())));
    for (List<String> row : cells) {
      for (int k = 0; k < widths.length; k++) {
        text.append(" ".repeat(2 + widths[k] - row.get(k).length())).append(row.get(k));
      }
      text.append('\n');
    }
    return ControlCharacters.masked(text.toString());
  }
}
