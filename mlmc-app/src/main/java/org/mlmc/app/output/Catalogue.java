package org.mlmc.app.output;

import java.util.ArrayList;
import java.util.List;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.core.Kind;
import org.mlmc.core.Registry;

/** The registered components and their parameters, from their own declarations. */
public record Catalogue(Registry registry) {
  /** What {@code mlmc list} takes to show the keys beside the components. */
  public static final String JOB = "job";

  /**
   * A component, or the job's own keys.
   *
   * @param kind such as {@code process}; empty for the job's own keys
   * @param name its type in a job
   * @param summary what it is, in a line
   * @param origin the jar that it comes from
   * @param parameters its keys
   */
  public record Entry(
      String kind, String name, String summary, String origin, List<Parameter<?>> parameters) {}

  /** The components with a name or of a kind, or all for an empty name. */
  public List<Entry> entries(String name) {
    List<Entry> entries = new ArrayList<>();
    for (Kind<?> kind : Kind.ALL) {
      for (Factory<?> factory : registry.factories(kind)) {
        entries.add(
            new Entry(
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
        new Entry(
            "",
            JOB,
            "The keys of a job beside its components.",
            Registry.origin(registry),
            registry.settings()));
    String wanted = Words.canonical(name);
    List<Entry> found =
        entries.stream().filter(e -> e.name().equals(wanted) || e.kind().equals(wanted)).toList();
    if (found.isEmpty()) {
      String nearest =
          Words.nearest(name, entries.stream().map(Entry::name).toList()).orElseThrow();
      throw new BadInputException(
          "no component is named " + Words.quote(name) + "; did you mean " + nearest + "?");
    }
    return found;
  }

  /** Whether a parameter is required or optional, or else its default. */
  public static String presence(Parameter<?> parameter) {
    return parameter
        .defaultValue()
        .map(value -> "default " + (value instanceof String ? value : Words.quote(value)))
        .orElse(parameter.isRequired() ? "required" : "optional");
  }
}
