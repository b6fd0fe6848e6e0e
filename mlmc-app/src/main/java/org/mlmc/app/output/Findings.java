package org.mlmc.app.output;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mlmc.app.text.Table;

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
  /** These findings with some warnings before their own. */
  public Findings warned(List<String> first) {
    return new Findings(
        source, tables, Stream.concat(first.stream(), warnings.stream()).toList(), job);
  }
}
