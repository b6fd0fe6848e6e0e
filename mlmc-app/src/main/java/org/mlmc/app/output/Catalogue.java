package org.mlmc.app.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.json.JsonObject;
import org.mlmc.core.Kind;
import org.mlmc.core.Registry;

/** The registered components and their parameters, from their own declarations. */
public record Catalogue(Registry registry) {
  /** What {@code mlmc list} takes to show the keys beside the components. */
  public static final String JOB = "job";

  /** The components with a name, or all for an empty name; each with its parameters. */
  public List<JsonObject> entries(String name) {
    List<JsonObject> entries = new ArrayList<>();
    for (Kind<?> kind : Kind.ALL) {
      for (Factory<?> factory : registry.factories(kind)) {
        entries.add(
            entry(
                kind.key(),
                factory.name(),
                factory.summary(),
                Registry.origin(factory),
                factory.parameters()));
      }
    }
    if (name.isEmpty()) {
      return entries;
    }
    entries.add(
        entry(
            "",
            JOB,
            "The keys of a job beside its components.",
            Registry.origin(registry),
            registry.settings()));
    String wanted = Words.canonical(name);
    List<JsonObject> found =
        entries.stream()
            .filter(e -> e.text("name").equals(wanted) || e.text("kind").equals(wanted))
            .toList();
    if (found.isEmpty()) {
      String nearest =
          Words.nearest(name, entries.stream().map(e -> e.text("name")).toList()).orElseThrow();
      throw new BadInputException(
          "no component is named " + Words.quote(name) + "; did you mean " + nearest + "?");
    }
    return found;
  }

  /** Every component on a line, or the parameters of those with a name. */
  public String list(String name, Format format) {
    List<JsonObject> entries = entries(name);
    if (format == Format.JSON) {
      return entries.stream().map(entry -> entry + "\n").collect(Collectors.joining());
    }
    List<String> columns = List.of("kind", "name", "origin", "summary");
    StringBuilder text = new StringBuilder(format == Format.CSV ? Csv.line(columns) : "");
    for (JsonObject entry : entries) {
      List<String> cells = columns.stream().map(entry::text).toList();
      if (format == Format.CSV) {
        text.append(Csv.line(cells));
      } else if (name.isEmpty()) {
        text.append(String.format(Locale.ROOT, "%-10s %-22s %-26s %s\n", cells.toArray()));
      } else {
        text.append(
            String.format(Locale.ROOT, "%s %s (%s)\n  %s\n", cells.toArray()).stripLeading());
        for (JsonObject parameter : entry.children("parameters")) {
          text.append(
              String.format(
                  Locale.ROOT,
                  "\n  %s: %s (%s)\n      %s\n",
                  parameter.text("name"),
                  parameter.text("type"),
                  presence(parameter),
                  parameter.text("meaning")));
        }
      }
    }
    return format == Format.TEXT && name.isEmpty()
        ? text + "\nmlmc list NAME shows a component's keys, and mlmc list job the others.\n"
        : text.toString();
  }

  /** Whether a parameter is required or optional, or else its default. */
  public static String presence(JsonObject parameter) {
    Object value = parameter.tree().get("default");
    if (value == null) {
      return parameter.text("required").equals("true") ? "required" : "optional";
    }
    return "default " + (value instanceof String ? value : Words.quote(value));
  }

  private static JsonObject entry(
      String kind, String name, String summary, String origin, List<Parameter<?>> parameters) {
    List<Map<String, Object>> described = new ArrayList<>();
    for (Parameter<?> parameter : parameters) {
      Map<String, Object> fields =
          JsonObject.object(
              "name",
              parameter.name(),
              "type",
              parameter.type().description(),
              "required",
              parameter.isRequired(),
              "meaning",
              parameter.meaning());
      parameter.defaultValue().ifPresent(value -> fields.put("default", value));
      described.add(fields);
    }
    return new JsonObject(
        JsonObject.object(
            "kind",
            kind,
            "name",
            name,
            "summary",
            summary,
            "origin",
            origin,
            "parameters",
            described));
  }
}
