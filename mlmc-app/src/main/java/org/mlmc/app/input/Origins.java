package org.mlmc.app.input;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigValue;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where each key of a job came from.
 *
 * @param name the file's name
 * @param written what the file holds
 * @param laidOver the places of the keys that were laid over the file
 */
record Origins(String name, ConfigValue written, Map<String, String> laidOver) {
  static final Pattern STEP = Pattern.compile("\\[(\\d{1,9})]|[^.\\[]+");

  /** The origins of the object under a key. */
  Origins part(String key) {
    return new Origins(name, Objects.requireNonNull(((ConfigObject) written).get(key)), Map.of());
  }

  Origins with(String key, String place) {
    Map<String, String> places = new HashMap<>(laidOver);
    places.put(key, place);
    return new Origins(name, written, places);
  }

  /** Where a key was written, or else the nearest thing that holds it. */
  String of(String key) {
    for (String prefix = key; !prefix.isEmpty(); prefix = parent(prefix)) {
      String place = laidOver.get(prefix);
      if (place != null) {
        return place;
      }
    }
    return laidOver.getOrDefault(key + ".type", line(find(key), name));
  }

  /** The file and line of a value, or a name in their place if it has none. */
  static String line(ConfigValue value, String otherwise) {
    ConfigOrigin origin = value.origin();
    String file = origin.withLineNumber(-1).description();
    return origin.lineNumber() > 0 && !file.startsWith("merge of")
        ? file + ":" + origin.lineNumber()
        : otherwise;
  }

  /** What the file holds at a key, or else the nearest thing that holds that. */
  ConfigValue find(String key) {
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
    return value;
  }

  /** The file in which a value was written, if that is known. */
  Optional<Path> file(List<Object> steps) {
    ConfigValue value = written;
    for (Object step : steps) {
      value =
          value instanceof ConfigObject object
              ? object.get(step.toString())
              : value instanceof ConfigList list
                      && step instanceof Integer index
                      && index < list.size()
                  ? list.get(index)
                  : null;
    }
    return Optional.ofNullable(value)
        .map(own -> own.origin().withLineNumber(-1).description())
        .filter(file -> !file.startsWith("merge of"))
        .map(Path::of);
  }

  private static String parent(String key) {
    return key.substring(0, Math.max(0, Math.max(key.lastIndexOf('.'), key.lastIndexOf('['))));
  }
}
