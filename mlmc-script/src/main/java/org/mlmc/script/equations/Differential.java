package org.mlmc.script.equations;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.mlmc.api.expression.Expression;

/**
 * A value of the equations: a sum of multiples of differentials, or else a plain value.
 *
 * @param terms by the name of a differential, its multiple; a plain value is under {@link #PLAIN}
 */
record Differential(Map<String, Expression> terms) {
  static final String PLAIN = "";
  static final String TIME = "dt";

  static Differential plain(Expression value) {
    return new Differential(Map.of(PLAIN, value));
  }

  static boolean isNamed(String name) {
    return name.equals(TIME) || name.startsWith("dW");
  }

  boolean isPlain() {
    return terms.containsKey(PLAIN);
  }

  Expression value() {
    return Objects.requireNonNull(terms.get(PLAIN));
  }

  Differential map(UnaryOperator<Expression> function) {
    Map<String, Expression> mapped = new HashMap<>(terms);
    mapped.replaceAll((name, term) -> function.apply(term));
    return new Differential(mapped);
  }

  Differential plus(Differential other) {
    Map<String, Expression> sum = new HashMap<>(terms);
    other.terms.forEach((name, term) -> sum.merge(name, term, Expression::plus));
    return new Differential(sum);
  }
}
