package org.mlmc.script;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.mlmc.api.internal.Timeline;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.parameter.Words;
import org.mlmc.script.internal.syntax.Lexer;

/** The named numbers and lists that a job gives its script. */
final class Terms {
  static final Parameter<Map<String, Object>> KEY =
      Parameter.of(
              "terms",
              Types.of("{ NAME = a number, a date, a list or a schedule }", Terms::read),
              "The values that the script names. It writes a hyphen in a name as _.")
          .withDefault(Map.of());

  private static final Pattern WORD = Pattern.compile("\\d++ ?\\p{L}++|\\d++[-/.]\\d++[-/.]\\d++");

  /** A number of months, or of millions. */
  private static final Pattern MILLIONS = Pattern.compile("\\d++ ?[mM]");

  /** The name of a term that is plainly a time. */
  private static final Pattern TIMELY =
      Pattern.compile(
          "(?i)^(?:t\\d*|from|to|end|term|lag)$|date|time|tenor|start|expir|matur|fixing|obs|reset|period|delay|lock|[-_]end$");

  private Terms() {}

  /** A term's name in a script. */
  static String name(String key) {
    return key.replace('-', '_');
  }

  private static Reading<Map<String, Object>> read(Object given) {
    if (!(given instanceof Map<?, ?> entries)) {
      throw new InvalidJobException("", "must be { NAME = value }, but is " + Words.quote(given));
    }
    Map<String, Object> terms = new TreeMap<>();
    List<Violation> doubts = new ArrayList<>();
    Set<String> names = new HashSet<>(Lexer.KEYWORDS);
    names.add("maturity");
    entries.forEach(
        (key, value) -> {
          try {
            if (!Lexer.NAME.matcher(name(key.toString())).matches()
                || !names.add(name(key.toString()))) {
              throw new InvalidJobException(
                  "",
                  "cannot name a term; a name is letters, digits and _, and is no keyword, maturity or other term");
            }
            terms.put(key.toString(), value(value));
            if (value instanceof String text
                && MILLIONS.matcher(text).matches()
                && !TIMELY.matcher(key.toString()).find()) {
              doubts.add(
                  new Violation(
                      key.toString(),
                      Words.quote(text)
                          + " is read as a tenor of months; if it is an amount, write it out"));
            }
          } catch (InvalidJobException e) {
            throw e.under(key.toString());
          }
        });
    return new Reading<>(terms, Collections.unmodifiableMap(terms), doubts);
  }

  private static Object value(Object given) {
    if (!(given instanceof List || Timeline.isSchedule(given))) {
      return number(given).value();
    }
    Object list = Timeline.Current.get().times(given);
    // Without a valuation date, the type of times says what a schedule lacks.
    return (list instanceof List
            ? Types.list(Types.of("a number or a date", Terms::number), Types.MAX_DATES)
            : Types.times())
        .read(list)
        .value();
  }

  private static Reading<Double> number(Object given) {
    Object years =
        given instanceof Boolean flag
            ? (Object) (flag ? 1.0 : 0.0)
            : Timeline.Current.get().time(given);
    boolean isDate =
        years instanceof LocalDate
            || (years instanceof String text && WORD.matcher(text).matches());
    return (isDate ? Types.time() : Types.number()).read(years);
  }
}
