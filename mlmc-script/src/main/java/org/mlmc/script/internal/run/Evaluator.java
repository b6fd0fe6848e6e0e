package org.mlmc.script.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.mlmc.api.capability.Staked;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Condition;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.internal.Reversing;
import org.mlmc.script.internal.compile.Node;
import org.mlmc.script.internal.compile.Op;
import org.mlmc.script.internal.compile.Output;

/**
 * Runs a program on blocks of paths. It belongs to one thread.
 *
 * <p>It blends both sides of a branch by arithmetic, which is vectorised. If a payment then is not
 * a number, a side that the path does not take may be to blame. So it runs the block again with
 * real branches, which give every other path the same digits, and keeps to those.
 */
public final class Evaluator implements Staked {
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

  public Evaluator(Program program, Paths paths, double maturity) {
    this.program = program;
    this.paths = paths;
    rows = new double[program.turns.size()][];
    numbers =
        program.today(node -> node.op == Op.SPOT ? paths.spot(node.window().asset()) : Double.NaN);
    scratch = new double[][] {paths.buffer(), paths.buffer(), paths.buffer()};
    // The way back needs every value, so no buffer is then used twice.
    Reverse reverse =
        paths instanceof Reversing reversing && rows.length <= Reverse.MOST_TURNS
            ? new Reverse(program, paths, reversing, rows, numbers)
            : null;
    double[][] buffers = new double[reverse == null ? program.buffers : 0][];
    Arrays.setAll(buffers, k -> paths.buffer());
    Observations observations = new Observations(program, paths, numbers, maturity);
    for (int place = 0; place < rows.length; place++) {
      Program.Turn turn = program.turns.get(place);
      Node node = turn.node();
      if (node.isFeature()) {
        rows[place] = observations.of(turn);
        features.add(rows[place]);
      } else if (node.isRandom) {
        rows[place] = reverse == null ? buffers[turn.buffer()] : paths.buffer();
        Condition condition = turn.isSmoothable() ? paths.condition() : Condition.SHARP;
        steps.add(step(turn, condition, rows[place]));
        if (reverse != null) {
          reverse.note(place, condition);
        }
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

  @Override
  public void stake(Kind kind, int n) {
    Branches branching = new Branches(program, rows, numbers, n);
    double[][] stakes = kind == Kind.JUMP ? branching.jumps() : branching.windows();
    for (int place = 0; place < stakes.length; place++) {
      for (Output output : program.turns.get(place).outputs()) {
        Rows.add(1, stakes[place], sum(output), stakes[place].length);
      }
    }
  }

  @Override
  public boolean isComplete() {
    return true;
  }

  private void run(int n) {
    for (int k = 0; k < steps.size(); k++) {
      steps.get(k).accept(n);
    }
  }

  private IntConsumer step(Program.Turn turn, Condition condition, double[] out) {
    Op op = turn.node().op;
    int a = turn.operand(0);
    int b = turn.operand(1);
    int c = turn.operand(2);
    if (op == Op.ABOVE) {
      IntConsumer margin = margin(a, b, out);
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

  /** How far one value is above another, less what still counts as a tie with a number. */
  private IntConsumer margin(int a, int b, double[] out) {
    if (rows[a] != null && rows[b] != null) {
      return arithmetic(Op.SUBTRACT, a, b, out);
    }
    double[] row = rows[rows[a] != null ? a : b];
    double sign = rows[a] != null ? 1 : -1;
    double number = numbers[rows[a] != null ? b : a];
    double level = sign * number + (Double.isFinite(number) ? Op.TIE * Math.abs(number) : 0);
    return n -> Rows.affine(sign, row, -level, out, n);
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

  /** The row that an output adds to. */
  private double[] sum(Output output) {
    return (output.isRedemption() ? redemptions : payments)
        .computeIfAbsent(
            output.time(),
            time -> {
              written.add(output.isRedemption() ? paths.redemption(time) : paths.payment(time));
              return written.get(written.size() - 1);
            });
  }

  private IntConsumer write(Output output, int place) {
    double[] sum = sum(output);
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
}
