package org.mlmc.script.internal.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.capability.Staked;
import org.mlmc.api.expression.Node;
import org.mlmc.api.expression.Op;
import org.mlmc.api.expression.Runner;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Condition;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.script.internal.compile.Output;
import org.mlmc.script.internal.compile.Read;

/**
 * Runs a program on blocks of paths. It belongs to one thread.
 *
 * <p>It blends both sides of a branch by arithmetic, which is vectorised. If a payment then is not
 * a number, a side that the path does not take may be to blame. So it runs the block again with
 * real branches, and keeps to those.
 */
public final class Evaluator implements Staked, Payoff.Reversible {
  /** The way back keeps up to two buffers for each turn: 40 MB for so many. */
  private static final int MOST_REVERSED = 5000;

  private final Program program;
  private final Map<List<Node>, Condition> conditions = new HashMap<>();

  // By turn: its row if it is a feature, and its number if it is known today.
  private final double[][] rows;
  private final double[] numbers;

  private final double[][] features;
  private final double[] spots;
  private final double[][] sums;
  private final double[][] scratch;
  private final Runner runner;
  private @Nullable Runner reverser;
  private double[][] slopes = new double[0][];
  private boolean branches;

  public Evaluator(Program program, Paths paths, double maturity) {
    this.program = program;
    spots =
        program.spots.stream().mapToDouble(node -> paths.spot(Read.window(node).asset())).toArray();
    numbers =
        program.today(
            node -> node.isFeature() ? Double.NaN : paths.spot(Read.window(node).asset()));
    Observations observations = new Observations(program, paths, numbers, maturity);
    rows = new double[program.turns.size()][];
    for (int place = 0; place < rows.length; place++) {
      Program.Turn turn = program.turns.get(place);
      if (turn.node().isFeature()) {
        rows[place] = observations.of(turn);
      } else if (turn.isSmoothable()) {
        conditions.put(turn.node().operands, paths.condition());
      }
    }
    features = Arrays.stream(rows).filter(Objects::nonNull).toArray(double[][]::new);
    sums =
        program.sums.stream()
            .map(
                sum ->
                    sum.isRedemption() ? paths.redemption(sum.time()) : paths.payment(sum.time()))
            .toArray(double[][]::new);
    scratch = new double[][] {paths.buffer(), paths.buffer()};
    runner = program.formula.runner(scratch[0].length, this::test);
  }

  @Override
  public void pay(int n) {
    runner.run(features, spots, sums, n);
    if (allFinite(sums, n)) {
      return;
    }
    if (!branches) {
      branches = true;
      runner.branch(false);
      Arrays.stream(sums).forEach(row -> Rows.fill(0, row, n));
      pay(n);
    } else if (allFinite(features, n)) {
      // If the model has lost a path, the core says so.
      IntStream.range(0, n)
          .filter(i -> Arrays.stream(sums).anyMatch(sum -> !Double.isFinite(sum[i])))
          .forEach(this::refuse);
    }
  }

  @Override
  public boolean canReverse() {
    return rows.length <= MOST_REVERSED;
  }

  @Override
  public void reverse(UnaryOperator<double[]> bars, int n) {
    if (reverser == null) {
      reverser = program.gradient().runner(scratch[0].length, this::test);
      slopes = new double[features.length][scratch[0].length];
    }
    double[][] inputs = Arrays.copyOf(features, features.length + sums.length);
    for (int k = 0; k < sums.length; k++) {
      inputs[features.length + k] =
          program.sums.get(k).isRedemption() ? sums[k] : bars.apply(sums[k]);
    }
    reverser.run(inputs, spots, slopes, n);
    if (!allFinite(slopes, n)) {
      reverser.branch(true);
      reverser.run(inputs, spots, slopes, n);
    }
    for (int k = 0; k < features.length; k++) {
      Rows.add(1, slopes[k], bars.apply(features[k]), n);
    }
  }

  @Override
  public void stake(Kind kind, int n) {
    Branches branching = new Branches(program, rows, numbers, n);
    double[][] stakes = kind == Kind.JUMP ? branching.jumps() : branching.windows();
    for (int place = 0; place < stakes.length; place++) {
      for (Output output : program.turns.get(place).outputs()) {
        Rows.add(1, stakes[place], sums[program.sum(output)], stakes[place].length);
      }
    }
  }

  @Override
  public boolean isComplete() {
    return true;
  }

  private void test(Node node, double[] margins, int n) {
    Condition condition = conditions.getOrDefault(node.operands, Condition.SHARP);
    if (node.op == Op.SLOPE) {
      condition.slope(margins, margins, n);
    } else {
      condition.test(margins, margins, n);
    }
  }

  /** Names the first output that is not a number on a path. */
  private void refuse(int path) {
    double[] values =
        program.today(
            node ->
                node.isFeature()
                    ? features[program.features.indexOf(node)][path]
                    : spots[program.spots.indexOf(node)]);
    for (int place = 0; place < values.length; place++) {
      for (Output output :
          Double.isFinite(values[place]) ? List.<Output>of() : program.turns.get(place).outputs()) {
        throw program
            .text
            .refusal(
                output.at(),
                "on some paths this "
                    + (output.isRedemption() ? "stop's condition" : "payment")
                    + " is not a number; look for a division by 0, a log or sqrt of a negative number, or a variable that such a path has not assigned")
            .under("option");
      }
    }
  }

  /** Zero times anything but a finite number is not a number. */
  private boolean allFinite(double[][] values, int n) {
    Rows.fill(0, scratch[0], n);
    for (double[] row : values) {
      Rows.add(0, row, scratch[0], n);
    }
    return Arrays.equals(scratch[0], 0, n, scratch[1], 0, n);
  }
}
