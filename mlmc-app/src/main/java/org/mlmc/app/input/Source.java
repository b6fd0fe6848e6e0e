package org.mlmc.app.input;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.parameter.Words;
import org.mlmc.core.Job;
import org.mlmc.core.Kind;
import org.mlmc.core.Registry;

/**
 * A job's tree as a user wrote it, with what was laid over it, and where each key came from.
 * Immutable.
 */
public final class Source {
  private static final String TYPE = "type";
  private final Job job;
  private final Origins origins;

  /** The place of the book's row that this job is for; empty if it is for none. */
  private final String row;

  private final Substitutions substitutions;
  private final List<String> warnings;

  private Source(
      Job job, Origins origins, String row, Substitutions substitutions, List<String> warnings) {
    this.warnings = warnings;
    this.job = job;
    this.origins = origins;
    this.row = row;
    this.substitutions = substitutions;
  }

  /** Reads a HOCON or JSON file. */
  public static Source read(Path file) {
    return read(file, () -> Files.newInputStream(file));
  }

  /** Reads a file's content as HOCON or JSON. */
  public static Source read(Path file, Encodings.Bytes content) {
    List<String> warnings = new ArrayList<>();
    ConfigObject document = Hocon.file(file, content, warnings);
    if (document.isEmpty()) {
      throw new BadInputException(file + ": is empty; a job needs a process and an option");
    }
    Substitutions substitutions = Substitutions.of(document, file.toString());
    ConfigObject root = substitutions.resolution().root();
    return new Source(
        Job.of(Hocon.withNamesAsWritten(root).unwrapped()),
        new Origins(file.toString(), root, Map.of()),
        "",
        substitutions,
        List.copyOf(warnings));
  }

  /** The keys at the top of a job. */
  public static List<String> jobKeys(Registry registry) {
    return Stream.concat(
            Kind.ALL.stream().map(Kind::key), registry.settings().stream().map(Parameter::name))
        .toList();
  }

  /** Parses one HOCON value; null for {@code null}. */
  public static @Nullable Object parse(String key, String text, String where) {
    return Hocon.value(key, text, where);
  }

  /**
   * A source that was just read, with each name that looks like a number as that number, as release
   * 1.1.0 had it.
   */
  public Source withNumbersForNames() {
    return replaced(Job.of(((ConfigObject) origins.written()).unwrapped()));
  }

  /** The file's name. */
  public String name() {
    return origins.name();
  }

  /** The job. */
  public Job job() {
    return job;
  }

  /** What was doubtful in the files that it was read from. */
  public List<String> warnings() {
    return warnings;
  }

  /** This source with more warnings. */
  public Source warning(List<String> more) {
    return more.isEmpty()
        ? this
        : new Source(
            job,
            origins,
            row,
            substitutions,
            Stream.concat(warnings.stream(), more.stream()).distinct().toList());
  }

  /**
   * The file that a key names. It lies beside the file in which the key was written, or else beside
   * the job's own; if the key was laid over the job, in the working folder.
   *
   * @param steps the names and indices that lead to the key
   */
  public Path file(List<Object> steps, String given) {
    String key =
        steps.stream()
            .map(step -> step instanceof Integer ? "[" + step + "]" : "." + step)
            .collect(Collectors.joining())
            .substring(1);
    try {
      Path usual =
          where(key).startsWith("--set") ? Path.of(given) : Path.of(name()).resolveSibling(given);
      return where(key).startsWith("--set")
          ? usual
          : origins
              .file(steps)
              .map(own -> own.resolveSibling(given))
              .filter(own -> Files.exists(own) || !Files.exists(usual))
              .orElse(usual);
    } catch (InvalidPathException e) {
      throw new BadInputException(key + ": " + Words.quote(given) + " is no file's name");
    }
  }

  /** Whether the job has a value at a dotted key. */
  public boolean has(String key) {
    return at(key) != null;
  }

  /** This source with another job, whose keys were written where they were in this one. */
  public Source replaced(Job other) {
    return new Source(other, origins, row, substitutions, warnings);
  }

  /** The object under a key, as a job of its own. */
  public Source part(String key) {
    return new Source(
        Job.of(entries(job.tree().get(key))),
        origins.part(key),
        row,
        substitutions.part(key),
        warnings);
  }

  /** This source without the keys that a substitution reads and that are none of the known ones. */
  public Source withoutHelpers(List<String> known) {
    Substitutions next = substitutions.withHelpers(key -> known.contains(Words.canonical(key)));
    Job rest = job;
    for (String helper : next.helpers()) {
      rest = rest.without(helper);
    }
    return new Source(rest, origins, row, next, warnings);
  }

  /** What decides how other keys follow the given ones; empty if no substitution reads them. */
  public Optional<Object> dependenceOn(Collection<String> keys) {
    return keys.stream().anyMatch(substitutions::read)
        ? Optional.of(substitutions.identity())
        : Optional.empty();
  }

  /**
   * This source as the base of a book's row, which every refusal then names. It starts without
   * warnings.
   */
  public Source under(String place) {
    return new Source(job, origins, place, substitutions, List.of());
  }

  /** This source with the place at which a key could have been given, in case it is missing. */
  public Source leftEmpty(String key, String where) {
    return at(key) == null
        ? new Source(job, origins.with(key, where), row, substitutions, warnings)
        : this;
  }

  /** This source with each {@code key=value} laid over it in turn. */
  public Source withSettings(List<String> settings, Registry registry) {
    Source result = this;
    for (String setting : settings) {
      int sign = setting.indexOf('=');
      if (sign <= 0 || setting.substring(sign + 1).isBlank()) {
        throw new BadInputException("--set " + Words.quote(setting) + ": must be key=value");
      }
      String key = setting.substring(0, sign).strip();
      result =
          result.with(
              key, parse(key, setting.substring(sign + 1), "--set " + key), "--set", registry);
    }
    return result;
  }

  /**
   * This source with a value at a key. An object is merged, null removes the key, and a component
   * of another type keeps only those keys that the new type takes. Substitutions follow the value.
   */
  public Source with(String key, @Nullable Object value, String where, Registry registry) {
    if (value instanceof Map<?, ?> map && !map.isEmpty()) {
      Source result =
          map.containsKey(TYPE) ? with(key + "." + TYPE, map.get(TYPE), where, registry) : this;
      boolean replaces =
          key.contains(".") && !(at(key) instanceof Map); // A curve in place of a number.
      result = replaces ? with(key, null, where, registry) : result;
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        result = result.with(key + "." + entry.getKey(), entry.getValue(), where, registry);
      }
      return result;
    }
    try {
      for (Kind<?> kind : Kind.ALL) {
        if ((key.equals(kind.key()) || key.equals(kind.key() + "." + TYPE))
            && value instanceof String type) {
          return changed(retyped(kind, type, registry), kind.key() + "." + TYPE, type, where);
        }
      }
      if (substitutions.isHelper(key) && substitutions.read(key)) {
        return changed(job, key, value, where);
      }
      return changed(value == null ? job.without(key) : job.with(key, value), key, value, where);
    } catch (InvalidJobException e) {
      throw new BadInputException(where + ": " + e.getMessage());
    }
  }

  /** Does some work on the job, and turns what is wrong with it into a refusal that says where. */
  public <T> T check(Supplier<T> work) {
    String fault = substitutions.resolution().fault();
    if (!fault.isEmpty()) {
      throw new BadInputException(row.isEmpty() ? fault : row + " with " + fault);
    }
    try {
      return work.get();
    } catch (InvalidJobException e) {
      throw new BadInputException(
          e.violations().stream().map(this::refusal).collect(Collectors.joining("\n")));
    }
  }

  private String refusal(Violation violation) {
    ConfigValue written = origins.find(violation.key());
    Optional<String> placed =
        at(violation.key()) instanceof String text && text.equals(written.unwrapped())
            ? ScriptPlace.refusal(violation, text, written.origin())
            : Optional.empty();
    return placed
        .map(text -> row.isEmpty() ? text : row + " with " + text)
        .orElseGet(() -> where(violation.key()) + ": " + violation);
  }

  private Source changed(Job changed, String key, @Nullable Object value, String where) {
    Substitutions next = substitutions.with(key, value);
    return new Source(
        next.update(changed, substitutions), origins.with(key, where), row, next, warnings);
  }

  private Job retyped(Kind<?> kind, String type, Registry registry) {
    Optional<? extends Factory<?>> factory = registry.find(kind, type);
    Map<String, Object> kept = entries(job.tree().get(kind.key()));
    if (factory.isEmpty()) {
      return job.with(kind.key(), type);
    }
    // A key that the old type does not take either is a mistake, and stays to be reported.
    Optional<? extends Factory<?>> old = registry.find(kind, String.valueOf(kept.get(TYPE)));
    kept.keySet()
        .removeIf(key -> old.isPresent() && takes(old.get(), key) && !takes(factory.get(), key));

    kept.put(TYPE, type);
    return job.with(kind.key(), kept);
  }

  private static boolean takes(Factory<?> factory, String key) {
    return factory.parameters().stream().anyMatch(parameter -> parameter.name().equals(key));
  }

  private static Map<String, Object> entries(@Nullable Object value) {
    Map<String, Object> entries = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map) {
      map.forEach((key, entry) -> entries.put(key.toString(), entry));
    }
    return entries;
  }

  private @Nullable Object at(String key) {
    Object value = job.tree();
    for (Matcher step = Origins.STEP.matcher(key); step.find(); ) {
      value = value instanceof Map<?, ?> map ? map.get(step.group()) : null;
    }
    return value;
  }

  /** Where a key was written, or else the nearest thing that holds it. */
  public String where(String key) {
    String place = origins.of(key);
    if (row.isEmpty() || place.startsWith(row + ",")) {
      return place;
    }
    return at(key) == null ? row : row + " with " + place;
  }
}
