package org.mlmc.app.input;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigValue;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.InvalidJobException;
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
  private static final Pattern STEP = Pattern.compile("\\[(\\d{1,9})]|[^.\\[]+");

  private final String name;
  private final ConfigValue written;
  private final Job job;

  /** Where the keys that were laid over the file came from. */
  private final Map<String, String> laidOver;

  private Source(String name, ConfigValue written, Job job, Map<String, String> laidOver) {
    this.name = name;
    this.written = written;
    this.job = job;
    this.laidOver = laidOver;
  }

  /** Reads a HOCON or JSON file. */
  public static Source read(Path file) {
    ConfigObject root = Hocon.file(file);
    if (root.isEmpty()) {
      throw new BadInputException(file + ": is empty; a job needs a process and an option");
    }
    return new Source(file.toString(), root, Job.of(root.unwrapped()), Map.of());
  }

  /** Parses one HOCON value; null for {@code null}. */
  public static @Nullable Object parse(String key, String text, String where) {
    return Hocon.value(key, text, where);
  }

  /** The file's name. */
  public String name() {
    return name;
  }

  /** The job. */
  public Job job() {
    return job;
  }

  /** The object under a key, as a job of its own. */
  public Source part(String key) {
    return new Source(
        name,
        Objects.requireNonNull(((ConfigObject) written).get(key)),
        Job.of(entries(job.tree().get(key))),
        Map.of());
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
   * of another type keeps only those keys that the new type takes.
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
    Map<String, String> places = new HashMap<>(laidOver);
    places.put(key, where);
    try {
      for (Kind<?> kind : Kind.ALL) {
        if ((key.equals(kind.key()) || key.equals(kind.key() + "." + TYPE))
            && value instanceof String type) {
          places.remove(kind.key());
          places.put(kind.key() + "." + TYPE, where);
          return new Source(name, written, retyped(kind, type, registry), places);
        }
      }
      return new Source(
          name, written, value == null ? job.without(key) : job.with(key, value), places);
    } catch (InvalidJobException e) {
      throw new BadInputException(where + ": " + e.getMessage());
    }
  }

  /** Does some work on the job, and turns what is wrong with it into a refusal that says where. */
  public <T> T check(Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidJobException e) {
      throw refusal(e);
    }
  }

  /** The refusal that gives the file and the line of each violation. */
  public BadInputException refusal(InvalidJobException invalid) {
    return new BadInputException(
        invalid.violations().stream()
            .map(v -> where(v.key()) + ": " + v)
            .collect(Collectors.joining("\n")));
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
    for (Matcher step = STEP.matcher(key); step.find(); ) {
      value = value instanceof Map<?, ?> map ? map.get(step.group()) : null;
    }
    return value;
  }

  /** Where a key was written, or else the nearest thing that holds it. */
  public String where(String key) {
    for (String prefix = key;
        !prefix.isEmpty();
        prefix =
            prefix.substring(
                0, Math.max(0, Math.max(prefix.lastIndexOf('.'), prefix.lastIndexOf('['))))) {
      String place = laidOver.get(prefix);
      if (place != null) {
        return place;
      }
    }
    String retyped = laidOver.get(key + "." + TYPE);
    if (retyped != null) {
      return retyped;
    }
    ConfigValue value = written;
    for (Matcher step = STEP.matcher(key); step.find(); ) {
      ConfigValue next = value instanceof ConfigObject object ? object.get(step.group()) : null;
      if (value instanceof ConfigList list
          && step.group(1) != null
          && Integer.parseInt(step.group(1)) < list.size()) {
        next = list.get(Integer.parseInt(step.group(1)));
      }
      if (next == null) {
        break;
      }
      value = next;
    }
    ConfigOrigin origin = value.origin();
    String file = origin.withLineNumber(-1).description();
    return origin.lineNumber() > 0 && !file.startsWith("merge of")
        ? file + ":" + origin.lineNumber()
        : name;
  }
}
