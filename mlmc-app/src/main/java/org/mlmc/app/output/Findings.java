package org.mlmc.app.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mlmc.app.json.JsonObject;

/**
 * What a diagnosis or a study found.
 *
 * @param source the file that it is of
 * @param tables the tables, the main one first
 * @param warnings what seems off, in plain language
 * @param job the job, resolved
 */
public record Findings(
    String source, List<Table> tables, List<String> warnings, Map<String, Object> job) {
  /** The findings in a format. CSV holds the main table alone. */
  public String in(Format format) {
    return switch (format) {
      case CSV -> tables.get(0).csv();
      case JSON -> {
        Map<String, Object> fields = new LinkedHashMap<>();
        tables.forEach(table -> fields.put(table.name(), table.rows()));
        fields.putAll(JsonObject.object("warnings", warnings, "job", job));
        yield new JsonObject(fields).labelled("source", source) + "\n";
      }
      case TEXT ->
          Digits.printable(source)
              + "\n"
              + tables.stream()
                  .map(table -> "\n" + table.title() + "\n" + table.text())
                  .collect(Collectors.joining())
              + warnings.stream()
                  .map(warning -> "\nWarning: " + Digits.printable(warning) + "\n")
                  .collect(Collectors.joining());
    };
  }
}
