package org.mlmc.app.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mlmc.api.parameter.Words;

/**
 * Finds lists such as {@code [101,5, 99,25]}, which HOCON reads as four numbers. Their spacing
 * gives them away: some commas have a space after them, and others sit between two whole numbers.
 */
public final class DecimalCommas {
  private static final Pattern TEXT_OR_COMMENT =
      Pattern.compile("\"\"\"(?s:.*?)\"\"\"|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|(?:#|//)[^\\n]*+");
  private static final Pattern FLAT_LIST = Pattern.compile("\\[([^\\[\\]{}]*+)]");

  /** What stands between spaces, without the comma at its end. */
  private static final Pattern GROUP = Pattern.compile("[^\\s,]++(?:,[^\\s,]++)*+");

  private static final Pattern DECIMAL = Pattern.compile("[+-]?\\d++,\\d++(?:[eE][+-]?\\d++)?%?");

  /** No whole number is written with a leading zero, so this needs no other sign. */
  private static final Pattern LEADING_ZERO = Pattern.compile(",0\\d");

  private DecimalCommas() {}

  /**
   * A warning for each such list in some HOCON.
   *
   * @param place the name of a line, counted from 1
   */
  public static List<String> warnings(String hocon, IntFunction<String> place) {
    String code =
        TEXT_OR_COMMENT.matcher(hocon).replaceAll(text -> text.group().replaceAll("[^\\n]", " "));
    List<String> warnings = new ArrayList<>();
    int line = 1;
    int counted = 0;
    for (Matcher list = FLAT_LIST.matcher(code); list.find(); ) {
      Matcher group = GROUP.matcher(code).region(list.start(1), list.end(1));
      boolean spaced = GROUP.matcher(list.group(1)).results().limit(2).count() > 1;
      while (group.find()) {
        String number = group.group();
        if (DECIMAL.matcher(number).matches() && (spaced || LEADING_ZERO.matcher(number).find())) {
          line +=
              (int) code.substring(counted, group.start()).chars().filter(c -> c == '\n').count();
          counted = group.start();
          warnings.add(
              place.apply(line)
                  + ": "
                  + Words.quote(number)
                  + " in a list is read as two numbers; write a decimal point if it is one, or a"
                  + " space after the comma if it is two");
          break;
        }
      }
    }
    return warnings;
  }
}
