package org.mlmc.script.internal.syntax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.mlmc.api.parameter.InvalidJobException;

/** Makes statements of tokens, by recursive descent. */
public final class Parser {
  private static final int DEEPEST = 100;
  private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

  private final Text text;
  private final List<Token> tokens;
  private int next;
  private int depth;

  private Parser(Text text) {
    this.text = text;
    tokens = Lexer.tokens(text);
  }

  public static List<Statement> parse(Text text) {
    Parser parser = new Parser(text);
    List<Statement> statements = parser.statements();
    if (parser.peek().kind() != Token.Kind.END) {
      throw text.refusal(parser.peek().at(), "this } closes nothing");
    }
    return statements;
  }

  private List<Statement> statements() {
    List<Statement> statements = new ArrayList<>();
    while (!endsBlock()) {
      if (peek().is(";") || peek().kind() == Token.Kind.NEW_LINE) {
        next++;
        continue;
      }
      statements.add(statement());
      if (!endsBlock()
          && !peek().is(";")
          && peek().kind() != Token.Kind.NEW_LINE
          && !tokens.get(next - 1).is("}")) {
        throw expected("a new line or ;");
      }
    }
    return statements;
  }

  private boolean endsBlock() {
    return peek().is("}") || peek().kind() == Token.Kind.END;
  }

  private Statement statement() {
    int at = peek().at();
    if (accept("pay")) {
      Phrase amount = expression();
      expect("at", "at and the time of the payment");
      return new Statement.Pay(at, amount, expression());
    }
    if (accept("if")) {
      return branches(at);
    }
    if (accept("for")) {
      Token name = name("the name of the loop's variable");
      expect("in", "in");
      return new Statement.For(name.at(), name.text(), expression(), block());
    }
    if (accept("stop")) {
      return new Statement.Stop(at);
    }
    Token name = name("a statement: pay, if, for, stop or name = value");
    if (!accept("=")) {
      throw text.refusal(
          at, "expected a statement: pay, if, for, stop or " + name.text() + " = value");
    }
    return new Statement.Assign(at, name.text(), expression());
  }

  private Statement branches(int at) {
    List<Phrase> tests = new ArrayList<>();
    List<List<Statement>> blocks = new ArrayList<>();
    boolean goesOn;
    do {
      tests.add(expression());
      blocks.add(block());
      goesOn = acceptAfterNewLines("else");
    } while (goesOn && acceptAfterNewLines("if"));
    blocks.add(goesOn ? block() : List.of());
    return new Statement.If(at, tests, blocks);
  }

  private List<Statement> block() {
    if (!acceptAfterNewLines("{")) {
      throw expected(peek().is("=") ? "== to compare" : "{");
    }
    int opened = tokens.get(next - 1).at();
    List<Statement> body = nested(this::statements);
    if (!accept("}")) {
      throw text.refusal(opened, "this { is never closed");
    }
    return body;
  }

  private Phrase expression() {
    return nested(() -> chain(Set.of("or"), () -> chain(Set.of("and"), this::negation)));
  }

  private Phrase negation() {
    int at = peek().at();
    return accept("not")
        ? new Phrase.Prefix(at, "not", List.of(nested(this::negation)))
        : comparison();
  }

  private Phrase comparison() {
    Phrase left = sum();
    Token sign = peek();
    if (!acceptSign(COMPARISONS)) {
      return left;
    }
    Phrase right = sum();
    if (COMPARISONS.contains(peek().text())) {
      throw text.refusal(peek().at(), "comparisons do not chain; write a < b and b < c");
    }
    return new Phrase.Chain(left.at(), List.of(sign.text()), List.of(left, right));
  }

  private Phrase sum() {
    return chain(Set.of("+", "-"), () -> chain(Set.of("*", "/"), this::signed));
  }

  private Phrase signed() {
    int at = peek().at();
    if (accept("-")) {
      return new Phrase.Prefix(at, "-", List.of(nested(this::signed)));
    }
    Phrase base = indexed();
    return acceptSign(Set.of("^"))
        ? new Phrase.Chain(at, List.of("^"), List.of(base, nested(this::signed)))
        : base;
  }

  private Phrase indexed() {
    Phrase list = primary();
    if (!accept("[")) {
      return list;
    }
    Phrase index = expression();
    expect("]", "]");
    return new Phrase.Chain(list.at(), List.of("["), List.of(list, index));
  }

  private Phrase primary() {
    Token token = peek();
    if (token.kind() == Token.Kind.NUMBER) {
      next++;
      return new Phrase.Literal(token.at(), number(token));
    }
    if (accept("(")) {
      Phrase inner = expression();
      expect(")", ")");
      return inner;
    }
    if (accept("[")) {
      return new Phrase.Listed(token.at(), items("]"));
    }
    String name = accept("continuous") ? token.text() : name("a value").text();
    return accept("(")
        ? new Phrase.Call(token.at(), name, items(")"))
        : new Phrase.Name(token.at(), name);
  }

  /** In decimal, so that 7% is the 0.07 that a term holds. */
  private double number(Token token) {
    BigDecimal digits = new BigDecimal(token.text().replace("%", "").strip());
    double value = digits.scaleByPowerOfTen(token.text().endsWith("%") ? -2 : 0).doubleValue();
    if (Double.isInfinite(value)) {
      throw text.refusal(token.at(), "this number is too large");
    }
    return value;
  }

  private List<Phrase> items(String closing) {
    List<Phrase> items = new ArrayList<>();
    if (!accept(closing)) {
      do {
        items.add(expression());
      } while (accept(","));
      expect(closing, ", or " + closing);
    }
    return items;
  }

  private Phrase chain(Set<String> allowed, Supplier<Phrase> part) {
    List<Phrase> parts = new ArrayList<>(List.of(part.get()));
    List<String> signs = new ArrayList<>();
    for (Token sign = peek(); acceptSign(allowed); sign = peek()) {
      signs.add(sign.text());
      parts.add(part.get());
    }
    return signs.isEmpty() ? parts.get(0) : new Phrase.Chain(parts.get(0).at(), signs, parts);
  }

  private <T> T nested(Supplier<T> part) {
    if (++depth > DEEPEST) {
      throw text.refusal(peek().at(), "the script is nested more than " + DEEPEST + " deep");
    }
    T parsed = part.get();
    depth--;
    return parsed;
  }

  private Token peek() {
    return tokens.get(next);
  }

  private boolean accept(String mark) {
    boolean found = peek().is(mark);
    next += found ? 1 : 0;
    return found;
  }

  /** A line that ends in a sign goes on. */
  private boolean acceptSign(Set<String> signs) {
    boolean found = signs.contains(peek().text()) && accept(peek().text());
    next = found ? afterNewLines() : next;
    return found;
  }

  private boolean acceptAfterNewLines(String mark) {
    next = tokens.get(afterNewLines()).is(mark) ? afterNewLines() : next;
    return accept(mark);
  }

  private int afterNewLines() {
    int index = next;
    while (tokens.get(index).kind() == Token.Kind.NEW_LINE) {
      index++;
    }
    return index;
  }

  private void expect(String mark, String what) {
    if (!accept(mark)) {
      throw expected(what);
    }
  }

  private Token name(String what) {
    if (peek().kind() != Token.Kind.NAME) {
      throw expected(what);
    }
    return tokens.get(next++);
  }

  private InvalidJobException expected(String what) {
    return text.refusal(peek().at(), "expected " + what + ", but found " + peek().shown());
  }
}
