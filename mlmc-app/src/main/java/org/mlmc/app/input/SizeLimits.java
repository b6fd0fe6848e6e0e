package org.mlmc.app.input;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The size and depth that a job may have. They are checked before the work that they guard. */
final class SizeLimits {
  /** Far more than any job needs, and little enough to parse in a small heap. */
  static final int MAX_BYTES = 16 << 20;

  /** Far deeper than any job, and well within the stack of the recursive parser. */
  static final int MAX_DEPTH = 64;

  private static final Pattern REFERENCE = Pattern.compile("\\$\\{\\??([^}]++)}");

  /** What the library writes before each value that is given for one key. */
  private static final Pattern NEXT_VALUE = Pattern.compile("unmerged value \\d");

  private final ConfigObject root;
  private final String name;
  private final IdentityHashMap<ConfigValue, Double> sizes = new IdentityHashMap<>();
  private final Set<ConfigValue> open = Collections.newSetFromMap(new IdentityHashMap<>());

  private SizeLimits(ConfigObject root, String name) {
    this.root = root;
    this.name = name;
  }

  static BadInputException tooLarge(String where) {
    return new BadInputException(
        where + ": is over the limit of 16 MB, as written or with its includes and substitutions");
  }

  static BadInputException tooDeep(String where) {
    return new BadInputException(where + ": is nested over the limit of " + MAX_DEPTH + " deep");
  }

  /** A colon and the line on which too many brackets are open; empty if there is none. */
  static String lineTooDeep(String text) {
    int line = 1;
    int depth = 0;
    for (int k = 0; k < text.length() && depth <= MAX_DEPTH; k++) {
      switch (text.charAt(k)) {
        case '\n' -> line++;
        case '{', '[' -> depth++;
        case '}', ']' -> depth--;
        default -> {}
      }
    }
    return depth > MAX_DEPTH ? ":" + line : "";
  }

  /** Refuses a document that would be too large or too deep once its substitutions are made. */
  static void checkExpansion(ConfigObject unresolved, String name) {
    new SizeLimits(unresolved, name).size(unresolved, 0);
  }

  static void checkDepth(ConfigValue tree, int depth, String name) {
    Collection<ConfigValue> children =
        tree instanceof ConfigObject object
            ? object.values()
            : tree instanceof ConfigList list ? list : null;
    if (children != null) {
      if (depth > MAX_DEPTH) {
        throw tooDeep(Origins.line(tree, name));
      }
      children.forEach(child -> checkDepth(child, depth + 1, name));
    }
  }

  /** An upper bound on the characters of a value, without making it. It refuses too many. */
  private double size(ConfigValue value, int depth) {
    if (depth > MAX_DEPTH + 1) {
      throw tooDeep(Origins.line(value, name));
    }
    Double known = sizes.get(value);
    if (known != null) {
      return known;
    }
    open.add(value);
    double size = 1;
    try {
      if (value instanceof ConfigObject object) {
        for (Map.Entry<String, ConfigValue> entry : object.entrySet()) {
          size += entry.getKey().length() + size(entry.getValue(), depth + 1);
        }
      } else if (value instanceof ConfigList list) {
        for (ConfigValue item : list) {
          size += size(item, depth + 1);
        }
      } else {
        size += value.unwrapped() instanceof String text ? text.length() : 1;
      }
    } catch (ConfigException.NotResolved e) {
      size = substituted(value);
    }
    if (size > MAX_BYTES) {
      throw tooLarge(Origins.line(value, name));
    }
    open.remove(value);
    sizes.put(value, size);
    return size;
  }

  /** A reference to the key itself stands for what the key held before, and so multiplies. */
  private double substituted(ConfigValue value) {
    double size = 0;
    for (String part :
        NEXT_VALUE.split(value.render(ConfigRenderOptions.concise().setComments(true)), -1)) {
      double own = part.length();
      int copies = 0;
      for (Matcher reference = REFERENCE.matcher(part); reference.find(); ) {
        ConfigValue target = find(reference.group(1));
        if (target != null && open.contains(target)) {
          copies++;
        } else if (target != null) {
          own += size(target, 0);
        }
      }
      size = size * Math.max(1, copies) + own;
    }
    return size;
  }

  /** What a path refers to. From an included file, it may also be meant without its prefix. */
  private @Nullable ConfigValue find(String path) {
    List<String> keys;
    try {
      keys = ConfigUtil.splitPath(path);
    } catch (ConfigException e) {
      return null; // Only text in quotes that looks like a reference.
    }
    ConfigValue found = null;
    for (int start = 0; start < keys.size() && found == null; start++) {
      found = root;
      try {
        for (int k = start; k < keys.size() && found instanceof ConfigObject object; k++) {
          found = object.get(keys.get(k));
        }
      } catch (ConfigException.NotResolved e) {
        return found;
      }
    }
    return found;
  }
}
