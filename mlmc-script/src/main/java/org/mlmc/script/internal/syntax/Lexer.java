package org.mlmc.script.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mlmc.api.parameter.Words;

/** Cuts a script into tokens. Within brackets, a new line is a space. */
public final class Lexer {
  public static final Set<String> KEYWORDS =
      Set.of("pay", "at", "if", "else", "for", "in", "stop", "and", "or", "not", "continuous");
  public static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*+");

  private static final int MOST_CHARACTERS = 100_000;
  private static final Pattern SPACE = Pattern.compile("[\\h\\r\\f]++|#[^\\n]*+");
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?:\\d{1,40}+(?:\\.\\d{0,40}+)?|\\.\\d{1,40}+)(?:[eE][+-]?\\d{1,3}+)?(?: ?%)?");
  private static final Pattern SIGN = Pattern.compile("[<>=!]=|[-+*/^<>=(){}\\[\\],;]");

  private Lexer() {}

  static List<Token> tokens(Text text) {
    String source = text.source();
    if (source.length() > MOST_CHARACTERS) {
      throw text.refusal(
          MOST_CHARACTERS, "the script is longer than " + MOST_CHARACTERS + " characters");
    }
    List<Token> tokens = new ArrayList<>();
    Matcher matcher = SPACE.matcher(source);
    int brackets = 0;
    for (int at = 0; at < source.length(); ) {
      matcher.region(at, source.length());
      if (source.charAt(at) == '\n') {
        if (brackets <= 0) {
          tokens.add(new Token(Token.Kind.NEW_LINE, "", at));
        }
        at++;
        continue;
      }
      if (!matcher.usePattern(SPACE).lookingAt()) {
        Token token = token(matcher, text, at);
        brackets += token.is("(") || token.is("[") ? 1 : token.is(")") || token.is("]") ? -1 : 0;
        tokens.add(token);
      }
      at = matcher.end();
    }
    tokens.add(new Token(Token.Kind.END, "", source.stripTrailing().length()));
    return tokens;
  }

  private static Token token(Matcher matcher, Text text, int at) {
    if (matcher.usePattern(NUMBER).lookingAt()) {
      return new Token(Token.Kind.NUMBER, matcher.group(), at);
    }
    if (matcher.usePattern(NAME).lookingAt()) {
      return new Token(
          KEYWORDS.contains(matcher.group()) ? Token.Kind.MARK : Token.Kind.NAME,
          matcher.group(),
          at);
    }
    if (matcher.usePattern(SIGN).lookingAt()) {
      return new Token(Token.Kind.MARK, matcher.group(), at);
    }
    int character = text.source().codePointAt(at);
    String advice =
        switch (character) {
          case '&', '|', '!' -> "; write and, or, not";
          case '%' -> "; it can only follow a number";
          default -> "";
        };
    String shown =
        character > ' ' && character <= '~'
            ? Words.quote(Character.toString(character))
            : String.format(Locale.ROOT, "U+%04X", character);
    throw text.refusal(at, "the character " + shown + " has no meaning here" + advice);
  }
}
