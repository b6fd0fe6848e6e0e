package org.mlmc.api.parameter;

import java.util.List;
import java.util.function.Function;

/**
 * The values that a parameter takes, and how to read one from a job. {@link Types} has the usual
 * ones.
 *
 * @param <T> what a value is read as
 */
public interface ValueType<T> {
  /** The type and range in a few words, such as "a number above 0". */
  String description();

  /**
   * Reads a number, string, boolean, list or map.
   *
   * @throws InvalidJobException with keys relative to this value, if it is not valid
   */
  Reading<T> read(Object given);

  /** This type with its values converted. The function may throw {@link InvalidJobException}. */
  default <U> ValueType<U> map(Function<? super T, ? extends U> conversion) {
    return Types.of(
        description(),
        given -> {
          Reading<T> reading = read(given);
          return new Reading<>(
              conversion.apply(reading.value()), reading.plain(), reading.warnings());
        });
  }

  /** This type and also one word, which stands for the given value. */
  default ValueType<T> or(String word, T meaning) {
    return Types.of(
        word + ", or " + description(),
        given -> {
          if (given instanceof String text && Words.canonical(text).equals(word)) {
            return Reading.of(meaning, word);
          }
          try {
            return read(given);
          } catch (InvalidJobException e) {
            if (given instanceof String text && text.matches("\\p{L}[\\p{L} _-]*")) {
              throw Words.refusal(
                  word + ", or " + description(), given, Words.hint(text, List.of(word)));
            }
            throw e;
          }
        });
  }
}
