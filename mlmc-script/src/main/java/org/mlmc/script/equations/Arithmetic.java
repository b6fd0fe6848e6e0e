package org.mlmc.script.equations;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.mlmc.api.expression.Expression;
import org.mlmc.api.parameter.Words;
import org.mlmc.script.internal.syntax.NameCheck;
import org.mlmc.script.internal.syntax.Phrase;
import org.mlmc.script.internal.syntax.Text;

/**
 * Turns the phrases of some equations into expressions, and refuses those that are not linear in
 * the differentials.
 */
final class Arithmetic {
  private static final Map<String, UnaryOperator<Expression>> FUNCTIONS =
      Map.of(
          "abs",
          Expression::abs,
          "exp",
          Expression::exp,
          "log",
          Expression::log,
          "sqrt",
          Expression::sqrt);
  private static final Set<String> ALL_FUNCTIONS =
      new TreeSet<>(Set.of("abs", "exp", "log", "sqrt", "min", "max"));

  /** Each name's value. */
  final Map<String, Differential> names = new TreeMap<>();

  /** The names that have been read. */
  final Set<String> used = new HashSet<>();

  private final Text text;
  private final Expression one;

  Arithmetic(Text text, Expression one) {
    this.text = text;
    this.one = one;
  }

  Differential value(Phrase phrase) {
    if (phrase instanceof Phrase.Literal literal) {
      return Differential.plain(one.constant(literal.value()));
    }
    if (phrase instanceof Phrase.Name name) {
      return name(name);
    }
    if (phrase instanceof Phrase.Call call) {
      return Differential.plain(call(call));
    }
    if (phrase instanceof Phrase.Prefix prefix) {
      Phrase operand = prefix.parts().get(0);
      return prefix.sign().equals("-")
          ? value(operand).map(term -> term.times(-1))
          : Differential.plain(one.minus(truth(operand, plain(operand))));
    }
    if (!(phrase instanceof Phrase.Chain chain) || chain.signs().get(0).equals("[")) {
      throw text.refusal(phrase.at(), "equations have no lists; a term is a number or a curve");
    }
    Differential left = value(chain.parts().get(0));
    for (int k = 0; k < chain.signs().size(); k++) {
      left =
          apply(
              chain.signs().get(k),
              left,
              k == 0 ? chain.parts().get(0) : chain,
              chain.parts().get(k + 1));
    }
    return left;
  }

  private Differential apply(String sign, Differential left, Phrase before, Phrase phrase) {
    Differential right = value(phrase);
    if (sign.equals("+") || sign.equals("-")) {
      if (left.isPlain() != right.isPlain()) {
        throw text.refusal(
            (left.isPlain() ? before : phrase).at(),
            "this term has no dt or dW, and the one beside it has");
      }
      return left.plus(sign.equals("+") ? right : right.map(term -> term.times(-1)));
    }
    if (sign.equals("*") && left.isPlain()) {
      return right.map(term -> left.value().times(term));
    }
    Expression b = plain(right, phrase);
    if (sign.equals("*") || sign.equals("/")) {
      return left.map(term -> sign.equals("*") ? term.times(b) : term.over(b));
    }
    Expression a = plain(left, before);
    return Differential.plain(
        switch (sign) {
          case "^" -> a.power(b);
          case ">" -> a.above(b);
          case "<" -> b.above(a);
          case ">=" -> one.minus(b.above(a));
          case "<=" -> one.minus(a.above(b));
          case "!=" -> a.above(b).plus(b.above(a));
          case "==" -> one.minus(a.above(b)).minus(b.above(a));
          case "and" -> truth(before, a).times(truth(phrase, b));
          default -> truth(before, a).max(truth(phrase, b));
        });
  }

  private Differential name(Phrase.Name name) {
    used.add(name.name());
    if (Differential.isNamed(name.name())) {
      return new Differential(Map.of(name.name(), one));
    }
    Differential value = names.get(name.name());
    if (value == null) {
      throw text.refusal(
          name.at(),
          ALL_FUNCTIONS.contains(name.name())
              ? name.name() + " is a function, and needs its arguments in brackets"
              : name.name().matches("d[wBZz]\\w{0,2}")
                  ? "unknown name "
                      + Words.quote(name.name())
                      + "; a Brownian motion's name starts with dW"
                  : NameCheck.unknown("name", name.name(), names.keySet()));
    }
    return value;
  }

  private Expression call(Phrase.Call call) {
    if (!ALL_FUNCTIONS.contains(call.function())) {
      throw text.refusal(
          call.at(),
          names.containsKey(call.function())
              ? call.function()
                  + " is no function; write "
                  + call.function()
                  + " alone for its value now, or * before a bracket"
              : NameCheck.unknown("function", call.function(), ALL_FUNCTIONS));
    }
    UnaryOperator<Expression> function = FUNCTIONS.get(call.function());
    if (call.parts().isEmpty() || (function != null && call.parts().size() > 1)) {
      throw text.refusal(
          call.at(),
          call.function()
              + " takes one argument"
              + (function == null ? " or more" : "")
              + ", but has "
              + call.parts().size());
    }
    return function != null
        ? function.apply(plain(call.parts().get(0)))
        : call.parts().stream()
            .map(this::plain)
            .reduce(call.function().equals("min") ? Expression::min : Expression::max)
            .orElseThrow();
  }

  private Expression plain(Phrase phrase) {
    return plain(value(phrase), phrase);
  }

  private Expression plain(Differential value, Phrase phrase) {
    if (!value.isPlain()) {
      throw text.refusal(
          phrase.at(), "an equation must be linear in dt and each dW, so they cannot stand here");
    }
    return value.value();
  }

  /** A value as a test: it holds unless it is 0. A comparison is one already. */
  private Expression truth(Phrase phrase, Expression value) {
    return phrase instanceof Phrase.Chain chain && chain.signs().get(0).matches("[<>=!]=?|and|or")
        ? value
        : value.abs().above(0);
  }
}
