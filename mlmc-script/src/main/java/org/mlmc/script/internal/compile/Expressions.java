package org.mlmc.script.internal.compile;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.mlmc.api.expression.Node;
import org.mlmc.api.expression.Op;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Words;
import org.mlmc.script.internal.syntax.Phrase;
import org.mlmc.script.internal.syntax.Text;

/**
 * Turns expressions into values, and counts the work against the limit of a script's unrolled
 * length.
 */
final class Expressions {
  private static final int MOST_OPERATIONS = 1_000_000;

  private final Text text;
  private final ScriptGraph graph;
  private final Comparisons comparisons;
  private final PathReader reader;
  private final double maturity;
  private long operations;

  Expressions(Text text, ScriptGraph graph, PathReader reader, double maturity) {
    this.text = text;
    this.graph = graph;
    this.reader = reader;
    this.maturity = maturity;
    comparisons = new Comparisons(graph);
  }

  void count(int work, int at) {
    operations += work;
    if (Math.max(operations, graph.size()) > MOST_OPERATIONS) {
      throw text.refusal(
          at,
          "with its loops unrolled, the script is longer than " + MOST_OPERATIONS + " operations");
    }
  }

  Node amount(Phrase expression, Map<String, Value> names) {
    if (value(expression, names) instanceof Value.Amount amount) {
      return amount.node();
    }
    throw text.refusal(
        expression.at(), "needs a number here, but this is a list of times or values");
  }

  Node test(Phrase expression, Map<String, Value> names) {
    return comparisons.truth(amount(expression, names));
  }

  /** A number that is the same on all paths and under all bumps. */
  double fixed(Phrase expression, Map<String, Value> names, String what) {
    Node node = amount(expression, names);
    if (!node.isConstant() || !node.isTotal) {
      throw text.refusal(
          expression.at(),
          what + (node.isConstant() ? " is not a number" : " may not depend on the path"));
    }
    return node.value;
  }

  List<Double> list(Phrase expression, Map<String, Value> names) {
    return items(value(expression, names), expression.at());
  }

  Value value(Phrase expression, Map<String, Value> names) {
    count(1, expression.at());
    if (expression instanceof Phrase.Literal literal) {
      return new Value.Amount(graph.constant(literal.value()));
    }
    if (expression instanceof Phrase.Name name) {
      Value value = names.get(name.name());
      if (value == null) {
        throw text.refusal(name.at(), name.name() + " is used before it has a value");
      }
      return value;
    }
    if (expression instanceof Phrase.Call call) {
      return call(call, names);
    }
    if (expression instanceof Phrase.Prefix prefix) {
      Phrase operand = prefix.parts().get(0);
      return new Value.Amount(
          prefix.sign().equals("not")
              ? graph.not(test(operand, names))
              : graph.of(Op.MULTIPLY, graph.constant(-1), amount(operand, names)));
    }
    if (expression instanceof Phrase.Chain chain) {
      return new Value.Amount(
          chain.signs().get(0).equals("[") ? entry(chain, names) : chain(chain, names));
    }
    return new Value.Items(
        expression.parts().stream().map(part -> fixed(part, names, "an entry of a list")).toList());
  }

  private Node chain(Phrase.Chain chain, Map<String, Value> names) {
    Node left = amount(chain.parts().get(0), names);
    for (int k = 0; k < chain.signs().size(); k++) {
      Phrase right = chain.parts().get(k + 1);
      String sign = chain.signs().get(k);
      left =
          switch (sign) {
            // What a known test rules out is not read, so it may hold an index out of range.
            case "and" ->
                left.is(0) ? left : graph.and(comparisons.truth(left), test(right, names));
            case "or" -> left.is(1) ? left : graph.or(comparisons.truth(left), test(right, names));
            case "+" -> graph.of(Op.ADD, left, amount(right, names));
            case "-" -> graph.of(Op.SUBTRACT, left, amount(right, names));
            case "*" -> graph.of(Op.MULTIPLY, left, amount(right, names));
            case "/" -> graph.of(Op.DIVIDE, left, amount(right, names));
            case "^" -> graph.of(Op.POWER, left, amount(right, names));
            default -> comparisons.compare(sign, left, amount(right, names));
          };
    }
    return left;
  }

  private Node entry(Phrase.Chain chain, Map<String, Value> names) {
    List<Double> list = list(chain.parts().get(0), names);
    if (list.isEmpty()) {
      throw text.refusal(chain.at(), "this list is empty, so it has no entry");
    }
    return graph.constant(
        list.get(whole(chain.parts().get(1), names, "the index", 0, list.size() - 1)));
  }

  private Value call(Phrase.Call call, Map<String, Value> names) {
    Phrase first = call.parts().get(0);
    if (call.function().equals("range") || call.function().equals("evenly")) {
      boolean isRange = call.function().equals("range");
      int size = whole(first, names, "the count", isRange ? 0 : 1, Types.MAX_DATES);
      count(size, call.at());
      return new Value.Items(
          isRange
              ? IntStream.range(0, size).asDoubleStream().boxed().toList()
              : Monitoring.evenly(size).dates(maturity));
    }
    if (call.function().equals("size")) {
      return new Value.Amount(graph.constant(list(first, names).size()));
    }
    if (call.function().equals("S")) {
      return new Value.Amount(
          reader.price(fixed(first, names, "a time"), asset(call, names), call.at()));
    }
    String name = call.function().toUpperCase(Locale.ROOT);
    return new Value.Amount(
        switch (call.function()) {
          case "average", "lowest", "highest" -> overWindow(Read.Kind.valueOf(name), call, names);
          case "min", "max" ->
              call.parts().stream()
                  .map(part -> amount(part, names))
                  .reduce((a, b) -> graph.of(Op.valueOf(name), a, b))
                  .orElseThrow();
          default -> graph.of(Op.valueOf(name), amount(first, names));
        });
  }

  private Node overWindow(Read.Kind op, Phrase.Call call, Map<String, Value> names) {
    Value window = value(call.parts().get(0), names);
    if (window instanceof Value.Continuous) {
      return reader.continuous(op, asset(call, names), call.at());
    }
    List<Double> times = items(window, call.parts().get(0).at());
    count(times.size(), call.at());
    return reader.onDates(op, times, asset(call, names), call.at());
  }

  private int asset(Phrase.Call call, Map<String, Value> names) {
    return call.parts().size() == 1
        ? 0
        : whole(call.parts().get(1), names, "an asset's number", 0, Types.MAX_DATES);
  }

  private List<Double> items(Value value, int at) {
    if (value instanceof Value.Items items) {
      return items.numbers();
    }
    throw text.refusal(at, "needs a list here, such as a term, range(n) or evenly(n)");
  }

  private int whole(Phrase expression, Map<String, Value> names, String what, int least, int most) {
    double value = fixed(expression, names, what);
    double whole = Math.rint(value);
    // A count such as maturity * 252 may be whole but for rounding.
    if (Math.abs(value - whole) > 1e-9 || whole < least || whole > most) {
      throw text.refusal(
          expression.at(),
          what
              + " must be a whole number from "
              + least
              + " to "
              + most
              + ", but is "
              + Words.quote(value));
    }
    return (int) whole;
  }
}
