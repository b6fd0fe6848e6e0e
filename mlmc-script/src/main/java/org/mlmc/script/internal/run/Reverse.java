package org.mlmc.script.internal.run;

import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Condition;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.internal.Reversing;
import org.mlmc.script.internal.compile.Op;
import org.mlmc.script.internal.compile.Output;

/**
 * Carries the derivative of a program's present value back to its features. It belongs to one
 * thread.
 */
final class Reverse {
  /** It keeps two buffers for each turn: 40 MB for so many. */
  static final int MOST_TURNS = 5000;

  private final Program program;
  private final Paths paths;
  private final Reversing reversing;
  private final double[][] rows;
  private final double[] numbers;
  private final double[][] bars;
  private final Condition[] conditions;
  private final double[][] scratch;

  /** It reads an evaluator's rows and numbers, by turn. */
  Reverse(Program program, Paths paths, Reversing reversing, double[][] rows, double[] numbers) {
    this.program = program;
    this.paths = paths;
    this.reversing = reversing;
    this.rows = rows;
    this.numbers = numbers;
    bars = new double[rows.length][];
    conditions = new Condition[rows.length];
    scratch = new double[][] {paths.buffer(), paths.buffer(), paths.buffer()};
    reversing.reverseBy(this::run);
  }

  /** Notes a turn that is computed. */
  void note(int place, Condition condition) {
    bars[place] = paths.buffer();
    conditions[place] = condition;
  }

  private void run(int n) {
    for (int place = 0; place < rows.length; place++) {
      Program.Turn turn = program.turns.get(place);
      if (rows[place] != null) {
        double paid = 0;
        for (Output output : turn.outputs()) {
          paid += output.isRedemption() ? 0 : reversing.discount(output.time());
        }
        if (turn.node().isFeature()) {
          bars[place] = reversing.bar(rows[place]);
          Rows.affine(1, bars[place], paid, bars[place], n);
        } else {
          Rows.fill(paid, bars[place], n);
        }
      }
    }
    for (int place = rows.length - 1; place >= 0; place--) {
      if (conditions[place] != null) {
        retreat(place, n);
      }
    }
  }

  private void retreat(int place, int n) {
    Program.Turn turn = program.turns.get(place);
    double[] bar = bars[place];
    for (int k = 0; k < turn.operands().size(); k++) {
      double[] sum = bars[turn.operands().get(k)];
      if (sum == null) {
        continue;
      }
      switch (turn.node().op) {
        case ADD -> Rows.add(1, bar, sum, n);
        case SUBTRACT, NOT ->
            Rows.add(k == 0 && turn.node().op == Op.SUBTRACT ? 1 : -1, bar, sum, n);
        case MULTIPLY -> Rows.addProduct(bar, row(turn, 1 - k, n), sum, n);
        case ABOVE -> {
          Rows.combine(1, row(turn, 0, n), -1, row(turn, 1, n), scratch[0], n);
          reversing.slope(conditions[place], scratch[0], scratch[0], n);
          Rows.scale(k == 0 ? 1 : -1, scratch[0], scratch[0], n);
          Rows.addProduct(bar, scratch[0], sum, n);
        }
        case SELECT -> {
          if (k == 0) {
            Rows.combine(1, row(turn, 1, n), -1, row(turn, 2, n), scratch[0], n);
          } else {
            Rows.affine(k == 1 ? 1 : -1, row(turn, 0, n), k - 1, scratch[0], n);
          }
          Rows.addProduct(bar, scratch[0], sum, n);
        }
        default -> oneByOne(turn, k, rows[place], bar, sum, n);
      }
    }
  }

  private void oneByOne(
      Program.Turn turn, int k, double[] value, double[] bar, double[] sum, int n) {
    Op op = turn.node().op;
    double[] a = row(turn, 0, n);
    double[] b = row(turn, turn.operands().size() - 1, n);
    for (int i = 0; i < n; i++) {
      // At the edge of its domain, such as the root of 0, a value does not move on that path.
      double slope = slope(op, k, a[i], b[i], value[i]);
      sum[i] += Double.isFinite(slope) ? bar[i] * slope : 0;
    }
  }

  /** The derivative by operand k. At a tie, each side takes half. */
  private static double slope(Op op, int k, double a, double b, double value) {
    return switch (op) {
      case DIVIDE -> k == 0 ? 1 / b : -value / b;
      case POWER -> k == 0 ? b * Math.pow(a, b - 1) : value * Op.log(a);
      case MIN, MAX -> a == b ? 0.5 : value == (k == 0 ? a : b) ? 1 : 0;
      case ABS -> Math.signum(a);
      case EXP -> value;
      case LOG -> 1 / a;
      case SQRT -> 0.5 / value;
      default -> 0;
    };
  }

  private double[] row(Program.Turn turn, int k, int n) {
    int place = turn.operands().get(k);
    if (rows[place] != null) {
      return rows[place];
    }
    Rows.fill(numbers[place], scratch[k], n);
    return scratch[k];
  }
}
