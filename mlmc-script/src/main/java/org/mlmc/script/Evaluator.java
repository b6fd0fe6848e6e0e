package org.mlmc.script;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Condition;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.option.internal.Reversing;

/**
 * Runs a program on blocks of paths. It belongs to one thread.
 *
 * <p>It blends both sides of a branch by arithmetic, which is vectorised. If a payment then is not
 * a number, a side that the path does not take may be to blame. So it runs the block again with
 * real branches, which give every other path the same digits, and keeps to those.
 */
final class Evaluator implements Payoff {
  private final Program program;
  private final Paths paths;
  private final List<IntConsumer> steps = new ArrayList<>();
  private final List<double[]> features = new ArrayList<>();
  private final Map<Double, double[]> payments = new HashMap<>();
  private final Map<Double, double[]> redemptions = new HashMap<>();
  private final List<double[]> written = new ArrayList<>();

  // By turn: its row if it is random, and else its number.
  private final double[][] rows;
  private final double[] numbers;

  /** Room for the operands that are numbers. */
  private final double[][] scratch;

  private boolean branches;

  Evaluator(Program program, Paths paths, double maturity) {
    this.program = program;
    this.paths = paths;
    rows = new double[program.turns.size()][];
    numbers = new double[rows.length];
    scratch = new double[][] {paths.buffer(), paths.buffer(), paths.buffer()};
    // The way back needs every value, so no buffer is then used twice.
    Reverse reverse =
        paths instanceof Reversing reversing && rows.length <= Reverse.MOST_TURNS
            ? new Reverse(program, paths, reversing, rows, numbers)
            : null;
    double[][] buffers = new double[reverse == null ? program.buffers : 0][];
    Arrays.setAll(buffers, k -> paths.buffer());
    Observations observations = new Observations(program, paths, maturity);
    for (int place = 0; place < rows.length; place++) {
      Program.Turn turn = program.turns.get(place);
      Node node = turn.node();
      if (node.isFeature()) {
        rows[place] = observations.of(node, number(turn, 0), number(turn, 1));
        features.add(rows[place]);
      } else if (node.isRandom) {
        rows[place] = reverse == null ? buffers[turn.buffer()] : paths.buffer();
        Condition condition = turn.isSmoothable() ? paths.condition() : Condition.SHARP;
        steps.add(step(turn, condition, rows[place]));
        if (reverse != null) {
          reverse.note(place, condition);
        }
      } else {
        numbers[place] =
            node.isConstant()
                ? node.value
                : node.op == Op.SPOT
                    ? paths.spot(node.window().asset())
                    : node.op.apply(number(turn, 0), number(turn, 1), number(turn, 2));
      }
      for (Output output : turn.outputs()) {
        steps.add(write(output, place));
      }
    }
  }

  @Override
  public void pay(int n) {
    run(n);
    if (!branches && !allFinite(written, n)) {
      branches = true;
      written.forEach(row -> Rows.fill(0, row, n));
      run(n);
    }
  }

  private void run(int n) {
    for (int k = 0; k < steps.size(); k++) {
      steps.get(k).accept(n);
    }
  }

  private IntConsumer step(Program.Turn turn, Condition condition, double[] out) {
    Op op = turn.node().op;
    int a = operand(turn, 0);
    int b = operand(turn, 1);
    int c = operand(turn, 2);
    if (op == Op.ABOVE) {
      IntConsumer margin = arithmetic(Op.SUBTRACT, a, b, out);
      return margin.andThen(n -> condition.test(out, out, n));
    }
    if (op != Op.SELECT) {
      return arithmetic(op, a, b, out);
    }
    IntConsumer blend =
        rows[c] == null && numbers[c] == 0
            ? arithmetic(Op.MULTIPLY, a, b, out)
            : n -> Loops.run(op, row(a, 0, n), row(b, 1, n), row(c, 2, n), out, n);
    return n -> {
      if (branches) {
        Loops.oneByOne(op, row(a, 0, n), row(b, 1, n), row(c, 2, n), out, n);
      } else {
        blend.accept(n);
      }
    };
  }

  /** A sum or a product with a number needs no row of that number. */
  private IntConsumer arithmetic(Op op, int a, int b, double[] out) {
    boolean isFirst = rows[a] != null;
    if (isFirst != (rows[b] != null) && (op == Op.ADD || op == Op.SUBTRACT || op == Op.MULTIPLY)) {
      double[] row = rows[isFirst ? a : b];
      double number = numbers[isFirst ? b : a];
      double slope = op == Op.MULTIPLY ? number : op == Op.ADD || isFirst ? 1 : -1;
      double intercept = op == Op.MULTIPLY ? 0 : op == Op.SUBTRACT && isFirst ? -number : number;
      return n -> Rows.affine(slope, row, intercept, out, n);
    }
    return n -> Loops.run(op, row(a, 0, n), row(b, 1, n), out, out, n);
  }

  private IntConsumer write(Output output, int place) {
    double[] sum =
        (output.isRedemption() ? redemptions : payments)
            .computeIfAbsent(
                output.time(),
                time -> {
                  written.add(output.isRedemption() ? paths.redemption(time) : paths.payment(time));
                  return written.get(written.size() - 1);
                });
    return n -> {
      Rows.add(1, row(place, 0, n), sum, n);
      // If the model has lost a path, the core says so.
      if (branches && !allFinite(List.of(sum), n) && allFinite(features, n)) {
        throw program
            .text
            .refusal(
                output.at(),
                "on some paths this "
                    + (output.isRedemption() ? "stop's condition" : "payment")
                    + " is not a number; look for a division by 0, a log or sqrt of a negative number, or a variable that such a path has not assigned")
            .under("option");
      }
    };
  }

  /** Zero times anything but a finite number is not a number. */
  private boolean allFinite(List<double[]> values, int n) {
    double[] zeros = scratch[1];
    Rows.fill(0, zeros, n);
    for (int k = 0; k < values.size(); k++) {
      Rows.add(0, values.get(k), zeros, n);
    }
    Rows.fill(0, scratch[2], n);
    return Arrays.equals(zeros, 0, n, scratch[2], 0, n);
  }

  private double[] row(int place, int slot, int n) {
    if (rows[place] != null) {
      return rows[place];
    }
    Rows.fill(numbers[place], scratch[slot], n);
    return scratch[slot];
  }

  private double number(Program.Turn turn, int k) {
    return turn.operands().isEmpty() ? 0 : numbers[operand(turn, k)];
  }

  /** The place of an operand, or of the last one if there are fewer. */
  private static int operand(Program.Turn turn, int k) {
    return turn.operands().get(Math.min(k, turn.operands().size() - 1));
  }
}
