package org.mlmc.script.internal.run;

import static org.mlmc.api.capability.Staked.FEW;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.mlmc.api.capability.Staked;
import org.mlmc.api.expression.Node;
import org.mlmc.api.expression.Op;
import org.mlmc.api.numerics.Rows;

/**
 * What a block of paths has not shown of a script. A side of a branch is rare if few of the paths
 * whose outputs depend on the branch take it. All such branches are opened, so that each value
 * becomes a range, and the width of an output's range is what the paths may have missed.
 */
final class Branches {

  /** A long script is judged on fewer paths, so that it takes at most so many values. */
  private static final int MOST_VALUES = 1 << 21;

  /**
   * A side is out of reach beyond so many times the gaps between the paths that come nearest to it.
   */
  private static final double OUT_OF_REACH = 100;

  /** How many tests before one are looked at for another that hardly any path tells from it. */
  private static final int NEIGHBOURS = 32;

  private final List<Program.Turn> turns;
  private final int size;

  /** By turn and path. */
  private final double[][] values;

  /**
   * The first paths of a block, from the rows of the features and the numbers that are known today,
   * by turn.
   */
  Branches(Program program, double[][] features, double[] numbers, int n) {
    turns = program.turns;
    size = Math.max(1, Math.min(n, MOST_VALUES / Math.max(1, turns.size())));
    values = new double[turns.size()][size];
    for (int place = 0; place < values.length; place++) {
      Program.Turn turn = turns.get(place);
      if (turn.node().isFeature()) {
        Rows.copy(features[place], values[place], size);
      } else if (turn.node().isRandom) {
        turn.node()
            .op
            .apply(operand(turn, 0), operand(turn, 1), operand(turn, 2), values[place], size);
      } else {
        Rows.fill(numbers[place], values[place], size);
      }
    }
  }

  /** By turn and path, the width of the range. */
  double[][] jumps() {
    double[][] live = liveness();
    double[][] low = values.clone();
    double[][] high = values.clone();
    boolean[] isFixed = new boolean[values.length];
    Deque<Integer> tests = new ArrayDeque<>();
    for (int place = 0; place < values.length; place++) {
      Program.Turn turn = turns.get(place);
      Node node = turn.node();
      isFixed[place] = !node.isRandom || (node.op == Op.NOT && isFixed[turn.operand(0)]);
      if (!node.isRandom || node.isFeature()) {
        continue;
      }
      double opening = 0;
      if (node.op == Op.SELECT) {
        opening = !isFixed[turn.operand(0)] && rareSide(operand(turn, 0), live[place]) != 0 ? 1 : 0;
      } else if (node.isBranch()) {
        double[] margin = margin(turn);
        double side = rareSide(node.isTest ? values[place] : sides(margin), live[place]);
        opening =
            side == 0 ? 0 : reach(margin, node.op == Op.EQUAL ? -Math.signum(margin[0]) : side);
        isFixed[place] = side != 0 && opening == 0 && !isRange(turn, low);
        if (node.isTest && side == 0) {
          opening = hasTwin(place, tests) ? 1 : 0;
          tests.push(place);
        }
      }
      if (opening > 0 || isRange(turn, low)) {
        widen(place, opening, low, high);
      }
    }
    return widths(low, high);
  }

  /** The same, with only those kinks opened that have another one close by. */
  double[][] windows() {
    int[] places =
        IntStream.range(0, values.length)
            .filter(
                place ->
                    turns.get(place).node().isRandom
                        && turns.get(place).node().isBranch()
                        && !turns.get(place).node().isTest)
            .toArray();
    List<double[]> kinks = new ArrayList<>();
    for (int place : places) {
      double[] margin = margin(turns.get(place));
      // Each is taken on its rarer side, so that a call and a put at one strike are alike.
      Rows.positivePart(
          2 * Arrays.stream(sides(margin)).sum() > size ? -1 : 1, margin, 0, margin, size);
      kinks.add(margin);
    }
    double[] heights =
        Staked.heights(
            kinks,
            Arrays.stream(places).mapToObj(place -> turns.get(place).node().horizon).toList(),
            size);
    double[][] low = values.clone();
    double[][] high = values.clone();
    for (int place = 0; place < values.length; place++) {
      int index = Arrays.binarySearch(places, place);
      double opening = index < 0 ? 0 : heights[index];
      if (opening > 0 || isRange(turns.get(place), low)) {
        widen(place, opening, low, high);
      }
    }
    return widths(low, high);
  }

  private double[][] widths(double[][] low, double[][] high) {
    return IntStream.range(0, values.length)
        .mapToObj(
            place ->
                IntStream.range(0, size)
                    .mapToDouble(i -> finite(high[place][i] - low[place][i]))
                    .toArray())
        .toArray(double[][]::new);
  }

  /**
   * By turn and path, 1 where an output depends on the value. A chance as a test leaves a share.
   */
  private double[][] liveness() {
    double[][] live = new double[values.length][size];
    for (int place = values.length - 1; place >= 0; place--) {
      Program.Turn turn = turns.get(place);
      if (!turn.outputs().isEmpty()) {
        Arrays.fill(live[place], 1);
      }
      for (int k = 0; turn.node().isRandom && k < turn.operands().size(); k++) {
        double[] own = live[turn.operand(k)];
        for (int i = 0; i < size; i++) {
          own[i] = Math.max(own[i], live[place][i] * finite(counts(place, k, i)));
        }
      }
    }
    return live;
  }

  /** How far a turn's value depends on one of its operands, on one path. */
  private double counts(int place, int k, int i) {
    Program.Turn turn = turns.get(place);
    return switch (turn.node().op) {
      case SELECT -> k == 0 ? 1 : k == 1 ? operand(turn, 0)[i] : 1 - operand(turn, 0)[i];
      case MIN, MAX -> values[place][i] == operand(turn, k)[i] ? 1 : 0;
      case MULTIPLY -> operand(turn, 1 - k)[i] != 0 ? 1 : 0;
      default -> 1;
    };
  }

  /** 1 if few live paths pass a test, -1 if few fail it, and else 0. */
  private double rareSide(double[] test, double[] live) {
    double passed = 0;
    double failed = 0;
    for (int i = 0; i < size; i++) {
      passed += finite(live[i] * test[i]);
      failed += finite(live[i] * (1 - test[i]));
    }
    return Math.min(passed, failed) >= FEW ? 0 : passed < failed ? 1 : -1;
  }

  /**
   * How far beyond 0 a margin may go on one side, from the paths that go furthest; 0 if it cannot
   * get there.
   */
  private static double reach(double[] margin, double side) {
    double[] sorted =
        Arrays.stream(margin)
            .filter(Double::isFinite)
            .map(value -> -side * value)
            .sorted()
            .toArray();
    if (sorted.length <= FEW || side == 0) {
      return 1;
    }
    double gap = (sorted[FEW] - sorted[0]) / 2;
    double scale = gap > 0 ? gap : (sorted[sorted.length - 1] - sorted[0]) / 4;
    return sorted[0] > OUT_OF_REACH * scale ? 0 : Math.max(scale, Double.MIN_NORMAL);
  }

  /** Whether hardly any path lies between a test and an earlier one of the same date. */
  private boolean hasTwin(int place, Deque<Integer> earlier) {
    return earlier.stream()
        .limit(NEIGHBOURS)
        .filter(other -> turns.get(other).node().horizon == turns.get(place).node().horizon)
        .mapToLong(
            other ->
                IntStream.range(0, size).filter(i -> values[other][i] != values[place][i]).count())
        .anyMatch(apart -> Math.min(apart, size - apart) < FEW);
  }

  /** A turn's range is spanned by the corners of its operands' ranges, and by its own opening. */
  private void widen(int place, double opening, double[][] low, double[][] high) {
    Program.Turn turn = turns.get(place);
    Op op = turn.node().op;
    double[] least = values[place].clone();
    double[] most = values[place].clone();
    double[] corner = new double[size];
    double[][] test = {new double[size], new double[size]};
    Arrays.fill(test[1], 1);
    for (int bits = 0; bits < 1 << turn.operands().size(); bits++) {
      op.apply(
          op == Op.SELECT && opening > 0
              ? test[bits & 1]
              : ((bits & 1) == 0 ? low : high)[turn.operand(0)],
          ((bits & 2) == 0 ? low : high)[turn.operand(1)],
          ((bits & 4) == 0 ? low : high)[turn.operand(2)],
          corner,
          size);
      for (int i = 0; i < size; i++) {
        least[i] = corner[i] < least[i] && Double.isFinite(corner[i]) ? corner[i] : least[i];
        most[i] = corner[i] > most[i] && Double.isFinite(corner[i]) ? corner[i] : most[i];
      }
    }
    for (int i = 0; op != Op.SELECT && i < size; i++) {
      boolean mayTie =
          op == Op.EQUAL
              && low[turn.operand(0)][i] <= high[turn.operand(1)][i]
              && low[turn.operand(1)][i] <= high[turn.operand(0)][i];
      if (turn.node().isTest) {
        least[i] = opening > 0 ? 0 : least[i];
        most[i] = opening > 0 || mayTie ? 1 : most[i];
      } else {
        least[i] -= op == Op.MIN ? opening : 0;
        most[i] += op == Op.MIN ? 0 : opening;
      }
    }
    low[place] = least;
    high[place] = most;
  }

  @SuppressWarnings("ReferenceEquality") // A turn that has no range still has its row of values.
  private boolean isRange(Program.Turn turn, double[][] low) {
    return turn.operands().stream().anyMatch(k -> low[k] != values[k]);
  }

  private double[] margin(Program.Turn turn) {
    double[] margin = new double[size];
    Rows.combine(
        1, operand(turn, 0), turn.node().op == Op.ABS ? 0 : -1, operand(turn, 1), margin, size);
    return margin;
  }

  private static double[] sides(double[] margin) {
    return Arrays.stream(margin).map(value -> Math.max(0, Math.signum(value))).toArray();
  }

  private double[] operand(Program.Turn turn, int k) {
    return values[turn.operand(k)];
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : 0;
  }
}
