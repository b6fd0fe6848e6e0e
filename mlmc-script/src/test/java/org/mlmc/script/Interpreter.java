package org.mlmc.script;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.script.internal.syntax.Parser;
import org.mlmc.script.internal.syntax.Phrase;
import org.mlmc.script.internal.syntax.Statement;
import org.mlmc.script.internal.syntax.Text;

/**
 * Runs a script's syntax on one path, as its author reads it. It shares only the parser with the
 * compiler.
 */
final class Interpreter {
  final Map<Double, Double> payments = new TreeMap<>();
  boolean stopped;

  /** False once the path has met a value that is not a finite number. */
  boolean isSound = true;

  private final Map<String, Object> names = new HashMap<>(Map.of("maturity", 1.0));
  private final double[][][] prices;
  private final int path;

  Interpreter(String script, double[][][] prices, int path) {
    this.prices = prices;
    this.path = path;
    run(Parser.parse(new Text(script)));
  }

  private void run(List<Statement> block) {
    for (Statement statement : block) {
      if (stopped) {
        return;
      }
      if (statement instanceof Statement.Assign assign) {
        names.put(assign.name(), value(assign.value()));
      } else if (statement instanceof Statement.Pay pay) {
        payments.merge(number(pay.time()), number(pay.amount()), Double::sum);
      } else if (statement instanceof Statement.If branches) {
        int k = 0;
        while (k < branches.tests().size() && number(branches.tests().get(k)) == 0) {
          k++;
        }
        run(branches.blocks().get(k));
      } else if (statement instanceof Statement.For loop) {
        for (double item : (double[]) value(loop.list())) {
          names.put(loop.name(), item);
          run(loop.body());
        }
      } else {
        stopped = true;
      }
    }
  }

  private double number(Phrase expression) {
    double number = (Double) value(expression);
    isSound &= Math.abs(number) < 1e100;
    return number;
  }

  private Object value(Phrase expression) {
    if (expression instanceof Phrase.Literal literal) {
      return literal.value();
    }
    if (expression instanceof Phrase.Name name) {
      return names.get(name.name());
    }
    if (expression instanceof Phrase.Call call) {
      return call(call.function(), call.parts());
    }
    if (expression instanceof Phrase.Listed list) {
      return list.parts().stream().mapToDouble(this::number).toArray();
    }
    double left = number(expression.parts().get(0));
    if (expression instanceof Phrase.Prefix prefix) {
      return prefix.sign().equals("-") ? -left : flag(left == 0);
    }
    List<String> signs = ((Phrase.Chain) expression).signs();
    for (int k = 0; k < signs.size(); k++) {
      left = apply(signs.get(k), left, expression.parts().get(k + 1));
    }
    return left;
  }

  private double apply(String sign, double a, Phrase b) {
    return switch (sign) {
      case "and" -> flag(a != 0 && number(b) != 0);
      case "or" -> flag(a != 0 || number(b) != 0);
      case "+" -> a + number(b);
      case "-" -> a - number(b);
      case "*" -> a * number(b);
      case "/" -> a / number(b);
      case "^" -> Math.pow(a, number(b));
      case "<" -> flag(a < number(b));
      case "<=" -> flag(a <= number(b));
      case ">" -> flag(a > number(b));
      case ">=" -> flag(a >= number(b));
      case "==" -> flag(a == number(b));
      default -> flag(a != number(b));
    };
  }

  private Object call(String function, List<Phrase> parts) {
    return switch (function) {
      case "min" -> parts.stream().mapToDouble(this::number).min().orElseThrow();
      case "max" -> parts.stream().mapToDouble(this::number).max().orElseThrow();
      case "abs" -> Math.abs(number(parts.get(0)));
      case "exp" -> Elementary.exp(number(parts.get(0)));
      case "log" -> number(parts.get(0)) > 0 ? Elementary.log(number(parts.get(0))) : Double.NaN;
      case "sqrt" -> Math.sqrt(number(parts.get(0)));
      case "evenly" ->
          IntStream.rangeClosed(1, (int) number(parts.get(0)))
              .mapToDouble(k -> k / number(parts.get(0)))
              .toArray();
      case "S" -> price(number(parts.get(0)), parts);
      case "average" -> window(parts).getAverage();
      case "lowest" -> window(parts).getMin();
      default -> window(parts).getMax();
    };
  }

  private DoubleSummaryStatistics window(List<Phrase> parts) {
    return Arrays.stream((double[]) value(parts.get(0)))
        .map(time -> price(time, parts))
        .summaryStatistics();
  }

  private double price(double time, List<Phrase> parts) {
    return prices[parts.size() > 1 ? (int) number(parts.get(1)) : 0][
        (int) (time * GivenPaths.QUARTERS)][path];
  }

  private static double flag(boolean holds) {
    return holds ? 1 : 0;
  }
}
