package org.mlmc.app.table;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;

/**
 * The keys that name a table in a job, and say how to read it.
 *
 * @param where what messages call them
 */
public record FileKeys(String where, Map<?, ?> keys) {
  /** The key of the file's name. */
  public static final String FILE = "file";

  /** The keys that any table takes. */
  public static final List<String> COMMON = List.of(FILE, "sheet", "underlying", "columns");

  /** Refuses any key but the common ones and some others. */
  public FileKeys allowing(List<String> others) {
    List<String> known = Stream.concat(COMMON.stream(), others.stream()).toList();
    for (Object key : keys.keySet()) {
      if (!known.contains(key.toString())) {
        throw new BadInputException(
            where
                + ": unknown key "
                + Words.quote(key)
                + Words.nearest(key.toString(), known)
                    .map(near -> "; did you mean " + near + "?")
                    .orElse("")
                + " Beside file there can be "
                + String.join(", ", known.subList(1, known.size())));
      }
    }
    return this;
  }

  /** A key's value. */
  public Optional<String> text(String key) {
    return Optional.ofNullable(keys.get(key)).map(Object::toString);
  }

  /** A key's value, which must name one of some constants. */
  public <E extends Enum<E>> Optional<E> choice(String key, Class<E> type) {
    try {
      return text(key).map(given -> Types.choice(type).read(given).value());
    } catch (InvalidJobException e) {
      throw new BadInputException(where + ": " + e.under(key).getMessage());
    }
  }

  /** What the key {@code columns} says of some headings. */
  public List<ColumnFlag> columns() {
    Object given = Objects.requireNonNullElse(keys.get("columns"), Map.of());
    if (!(given instanceof Map<?, ?> columns)
        || columns.values().stream().anyMatch(Map.class::isInstance)) {
      throw new BadInputException(
          where
              + ": columns: must be { HEADING = KEY }, with quotes around a heading that has a dot or a sign");
    }
    return columns.entrySet().stream()
        .map(entry -> ColumnFlag.parse(entry.getKey() + "=" + entry.getValue()))
        .toList();
  }
}
