package org.mlmc.app.input;

import com.google.common.io.CharStreams;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigUtil;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mlmc.api.parameter.Violation;

/** Moves a refusal's line and column from a script's own text to the job file that holds it. */
final class ScriptPlace {
  private static final Pattern POSITION = Pattern.compile("line (\\d{1,6}), column (\\d{1,6}): ");

  private ScriptPlace() {}

  /**
   * The refusal with its place in the file; empty if the text is not there as it is, as when it is
   * joined from several parts.
   *
   * @param origin where the text was written
   */
  static Optional<String> refusal(Violation violation, String script, ConfigOrigin origin) {
    Matcher position = POSITION.matcher(violation.message());
    if (!position.lookingAt()) {
      return Optional.empty();
    }
    int at = Integer.parseInt(position.group(2)) - 1;
    String[] lines = script.split("\n", -1);
    for (int line = 0;
        line < Math.min(lines.length, Integer.parseInt(position.group(1)) - 1);
        line++) {
      at += lines[line].length() + 1;
    }
    String before = script.substring(0, Math.min(at, script.length()));
    String name = origin.withLineNumber(-1).description();
    String file = read(name);
    return find(file, script, before, origin)
        .or(() -> find(file, escaped(script), escaped(before), origin))
        .map(
            index ->
                name
                    + ":"
                    + line(file, index)
                    + ":"
                    + (index - file.lastIndexOf('\n', index - 1))
                    + ": "
                    + violation.key()
                    + ": "
                    + violation.message().substring(position.end()));
  }

  /**
   * The index in the file after a text's first part. Of several copies, it takes the nearest to the
   * origin.
   */
  private static Optional<Integer> find(
      String file, String text, String before, ConfigOrigin origin) {
    return Pattern.compile("\"" + text + "\"", Pattern.LITERAL)
        .matcher(file)
        .results()
        .map(found -> found.start() + 1)
        .min(
            Comparator.comparingLong(
                start ->
                    Math.min(
                        Math.abs(line(file, start) - origin.lineNumber()),
                        Math.abs(line(file, start + text.length()) - origin.lineNumber()))))
        .map(start -> start + before.length());
  }

  private static long line(String file, int index) {
    return 1 + file.chars().limit(index).filter(c -> c == '\n').count();
  }

  private static String escaped(String text) {
    String quoted = ConfigUtil.quoteString(text);
    return quoted.substring(1, quoted.length() - 1);
  }

  private static String read(String name) {
    // A pipe could not be read again.
    if (!new File(name).isFile()) {
      return "";
    }
    try (BufferedReader text = Encodings.open(() -> Files.newInputStream(Path.of(name)))) {
      return CharStreams.toString(text);
    } catch (IOException e) {
      return ""; // The refusal then keeps the script's own line and column.
    }
  }
}
