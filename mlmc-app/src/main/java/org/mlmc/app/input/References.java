package org.mlmc.app.input;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The substitutions in a document.
 *
 * @param expressions what is written at each key whose value holds a substitution
 * @param targets the keys that other keys refer to
 */
record References(Map<String, String> expressions, Set<String> targets) {
  private static final Pattern TEXT_OR_REFERENCE =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|\\$\\{\\??([^}]++)}");

  /** The references of a document that is not yet resolved. */
  static References in(ConfigObject document) {
    References references = new References(new TreeMap<>(), new TreeSet<>());
    if (!document.toConfig().isResolved()) {
      document.forEach((key, value) -> references.collect(key, value, document.keySet()));
    }
    return references;
  }

  /** Whether two dotted keys are the same, or one holds the other. */
  static boolean overlap(String key, String other) {
    return holds(key, other) || holds(other, key);
  }

  /** Whether a dotted key is another, or holds it. */
  static boolean holds(String outer, String inner) {
    return inner.equals(outer) || inner.startsWith(outer + ".");
  }

  /** Whether a substitution reads a key, a part of it, or an object that holds it. */
  boolean read(String key) {
    return targets.stream().anyMatch(target -> overlap(key, target));
  }

  private void collect(String key, ConfigValue value, Set<String> topKeys) {
    Map<String, ConfigValue> children = children(value);
    children.forEach((name, child) -> collect(key + "." + name, child, topKeys));
    String text = children.isEmpty() ? value.render(ConfigRenderOptions.concise()) : "";
    for (Matcher found = TEXT_OR_REFERENCE.matcher(text); found.find(); ) {
      if (found.group(1) != null) {
        expressions.put(key, text);
        String target = found.group(1).replace("\"", "");
        if (!target.equals(key)) {
          targets.add(target);
          addWithoutPrefix(target, key, topKeys);
        }
      }
    }
  }

  /**
   * The library puts the place of an include before the included file's references, and looks for
   * them at the root as well.
   */
  private void addWithoutPrefix(String target, String key, Set<String> topKeys) {
    List<String> steps = List.of(target.split("\\.", -1));
    for (int k = 1; k < steps.size() && holds(String.join(".", steps.subList(0, k)), key); k++) {
      if (topKeys.contains(steps.get(k))) {
        targets.add(String.join(".", steps.subList(k, steps.size())));
      }
    }
  }

  /** The entries of an object; none for another value, or if they hang on a substitution. */
  static Map<String, ConfigValue> children(ConfigValue value) {
    try {
      return value instanceof ConfigObject object ? new TreeMap<>(object) : Map.of();
    } catch (ConfigException.NotResolved e) {
      return Map.of();
    }
  }
}
