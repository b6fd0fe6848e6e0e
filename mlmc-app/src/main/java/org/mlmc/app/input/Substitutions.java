package org.mlmc.app.input;

import com.google.common.collect.Sets;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mlmc.core.Job;

/**
 * Keeps a job's substitutions in step with what is laid over it. The document is resolved again
 * only for a key that a substitution reads, and what that changes is carried into the job.
 *
 * @param document the unresolved file, under the values laid over it that substitutions read
 * @param references its substitutions
 * @param resolution the document, resolved
 * @param prefix the job's key in the document with a dot, or empty if it is the whole
 * @param given the keys that were laid over the document, which no substitution changes
 * @param helpers the keys that only serve substitutions, and are no part of the job
 */
record Substitutions(
    ConfigObject document,
    References references,
    Resolution resolution,
    String prefix,
    Set<String> given,
    Set<String> helpers) {

  /**
   * A resolved document.
   *
   * @param name the file's name
   * @param root the values that could be resolved
   * @param fault which could not, or empty; a value that is laid over later may mend it
   */
  record Resolution(String name, ConfigObject root, String fault) {
    static Resolution of(ConfigObject document, String name) {
      ConfigResolveOptions options = ConfigResolveOptions.defaults();
      try {
        return new Resolution(name, Hocon.resolve(document, name, options), "");
      } catch (BadInputException e) {
        if (!(e.getCause() instanceof ConfigException.UnresolvedSubstitution)) {
          throw e;
        }
        return new Resolution(
            name,
            Hocon.resolve(document, name, options.setAllowUnresolved(true)),
            String.valueOf(e.getMessage()));
      }
    }
  }

  static Substitutions of(ConfigObject document, String name) {
    Resolution resolution = Resolution.of(document, name);
    return new Substitutions(document, References.in(document), resolution, "", Set.of(), Set.of());
  }

  /** An object without the values that still hold a substitution. */
  static ConfigObject resolvedPart(ConfigObject object) {
    ConfigObject part = object;
    for (Map.Entry<String, ConfigValue> entry : object.entrySet()) {
      ConfigValue value = entry.getValue();
      if (!value.atKey("value").isResolved()) {
        part =
            References.children(value).isEmpty()
                ? part.withoutKey(entry.getKey())
                : part.withValue(entry.getKey(), resolvedPart((ConfigObject) value));
      }
    }
    return part;
  }

  /** The substitutions of the object under a key. */
  Substitutions part(String key) {
    return new Substitutions(document, references, resolution, prefix + key + ".", given, Set.of());
  }

  /** These substitutions, with each key that they read and that is not known as a helper. */
  Substitutions withHelpers(Predicate<String> isKnown) {
    Set<String> found = new HashSet<>();
    for (String target : references.targets()) {
      if (target.startsWith(prefix)) {
        found.add(target.substring(prefix.length()).replaceFirst("\\..*", ""));
      }
    }
    found.removeIf(isKnown);
    return new Substitutions(document, references, resolution, prefix, given, found);
  }

  boolean read(String key) {
    return !references.targets().isEmpty() && references.read(prefix + key);
  }

  boolean isHelper(String key) {
    return helpers.stream().anyMatch(helper -> References.holds(helper, key));
  }

  /** These substitutions once a key is given a value, or removed. */
  Substitutions with(String key, @Nullable Object value) {
    if (references.targets().isEmpty()) {
      return this;
    }
    Set<String> keys = new HashSet<>(given);
    ConfigObject next = document;
    if (value != null && read(key)) {
      String path = ConfigUtil.joinPath((prefix + key).split("\\.", -1));
      next = ConfigValueFactory.fromAnyRef(value).atPath(path).root().withFallback(document);
    }
    keys.add(prefix + key);
    Resolution resolved =
        value != null && read(key) ? Resolution.of(next, resolution.name()) : resolution;
    return new Substitutions(next, references, resolved, prefix, keys, helpers);
  }

  /** A job with the values that have changed since an earlier state of these substitutions. */
  Job update(Job job, Substitutions earlier) {
    return references.targets().isEmpty() || resolution.equals(earlier.resolution)
        ? job
        : update(job, "", earlier.tree(), tree(), job.tree());
  }

  /** All that decides how the job follows a key that is laid over it. */
  Object identity() {
    Map<String, String> expressions = new TreeMap<>(references.expressions());
    expressions.keySet().removeIf(this::isGiven);
    Map<String, Object> values = new TreeMap<>(resolution.root().unwrapped());
    values.entrySet().removeIf(top -> top.getValue() == null || !references.read(top.getKey()));
    List<String> inside =
        given.stream()
            .filter(key -> expressions.keySet().stream().anyMatch(at -> References.holds(at, key)))
            .sorted()
            .toList();
    return List.of(expressions, Job.of(values).tree(), inside);
  }

  private Job update(Job job, String path, Map<?, ?> before, Map<?, ?> after, Map<?, ?> held) {
    Job result = job;
    for (Object name : Sets.union(before.keySet(), after.keySet())) {
      String key = path + name;
      Object old = before.get(name);
      Object now = after.get(name);
      boolean dropped = old != null && !held.containsKey(name); // A helper, or by a change of type.
      if (Objects.equals(old, now) || dropped || isHelper(key) || isGiven(prefix + key)) {
        continue;
      }
      if (now instanceof Map<?, ?> inner && held.get(name) instanceof Map<?, ?> kept) {
        result =
            update(result, key + ".", old instanceof Map<?, ?> was ? was : Map.of(), inner, kept);
      } else if (!(old instanceof String && held.get(name) instanceof Map)) {
        result = now == null ? result.without(key) : result.with(key, now);
      }
    }
    return result;
  }

  private boolean isGiven(String key) {
    return given.stream().anyMatch(outer -> References.holds(outer, key));
  }

  private Map<?, ?> tree() {
    Map<?, ?> tree = resolution.root().unwrapped();
    for (String step : prefix.split("\\.", -1)) {
      tree = tree.get(step) instanceof Map<?, ?> inner ? inner : tree;
    }
    return tree;
  }
}
