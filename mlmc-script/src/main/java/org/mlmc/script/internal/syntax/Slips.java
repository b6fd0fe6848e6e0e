package org.mlmc.script.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.parameter.Words;

/**
 * What is valid in a script, but is far more likely a number or a date that was written as people
 * do.
 */
public final class Slips {
  private static final Pattern DATE =
      Pattern.compile("(?:19|2[01])\\d\\d-[01]\\d-[0-3]\\d(?![\\d.])");

  private Slips() {}

  /** Refuses what can mean nothing else, and returns the doubts about the rest. */
  public static List<Violation> check(Text text) {
    List<Token> tokens = Lexer.tokens(text);
    String source = text.source();
    boolean spacesCommas =
        tokens.stream().anyMatch(token -> token.is(",") && source.startsWith(" ", token.at() + 1));
    List<Violation> doubts = new ArrayList<>();
    for (int k = 0; k + 2 < tokens.size(); k++) {
      Token first = tokens.get(k);
      Token second = tokens.get(k + 2);
      if (first.kind() != Token.Kind.NUMBER) {
        continue;
      }
      if (DATE.matcher(source).region(first.at(), source.length()).lookingAt()) {
        throw text.refusal(
            first.at(),
            "this date would be read as two subtractions; give it as a term, and write the term's name here");
      }
      String joined = first.text() + "," + second.text();
      if (second.kind() == Token.Kind.NUMBER
          && first.text().matches("\\d+")
          && source.startsWith(joined, first.at())) {
        String cause =
            Words.quote(joined)
                + " is two numbers; write a number with no thousands separator and a decimal point, or put a space after the comma";
        if (second.text().matches("0\\d.*")) {
          throw text.refusal(first.at(), cause);
        }
        if (spacesCommas || joined.matches("[1-9]\\d{0,2},\\d{3}(?:\\.\\d*)?")) {
          doubts.add(new Violation(text.key(), cause));
        }
      }
    }
    return doubts.stream().distinct().toList();
  }
}
