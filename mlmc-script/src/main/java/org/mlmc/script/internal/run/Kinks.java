package org.mlmc.script.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.api.expression.Node;
import org.mlmc.api.expression.Op;
import org.mlmc.script.internal.compile.Read;

/**
 * The spots at which a script's value bends or jumps: at a continuous barrier, and where a branch
 * turns on today's spots, or on a continuous extreme, which starts from one.
 */
public final class Kinks {
  /**
   * Branches are searched from the spot over this factor to the spot times it, far beyond any bump.
   */
  private static final double REACH = 2;

  private static final int POINTS = 64;

  /** Two sides that differ by less than this share may do so by rounding alone. */
  private static final double ROUNDING = 1e-12;

  private final Program program;
  private final int asset;
  private final IntToDoubleFunction spots;

  /** The turns whose values follow from the spots, and move with this one. */
  private final int[] moving;

  private final double[] known;

  private Kinks(Program program, int asset, IntToDoubleFunction spots) {
    this.program = program;
    this.asset = asset;
    this.spots = spots;
    known = program.today(node -> start(node, spots.applyAsDouble(asset)));
    boolean[] moves = new boolean[known.length];
    boolean[] isKnown = new boolean[known.length];
    for (int place = 0; place < known.length; place++) {
      Program.Turn turn = program.turns.get(place);
      Node node = turn.node();
      isKnown[place] =
          startsAtSpot(node)
              || (!node.isFeature() && turn.operands().stream().allMatch(k -> isKnown[k]));
      moves[place] =
          isKnown[place]
              && (startsAtSpot(node)
                  ? Read.window(node).asset() == asset
                  : turn.operands().stream().anyMatch(k -> moves[k]));
    }
    moving = IntStream.range(0, known.length).filter(place -> moves[place]).toArray();
  }

  /**
   * Those at the numbers that the spot, or an extreme, is itself compared with: just on the side
   * that a tie is not.
   */
  public static List<Double> stated(Program program, int asset) {
    List<Double> kinks = new ArrayList<>();
    for (Program.Turn turn : program.turns) {
      Node node = turn.node();
      for (int k = 0; k < node.operands.size(); k++) {
        Node level = node.operand(k);
        if (!level.isConstant() || !(level.value > 0)) {
          continue;
        }
        if (isBarrier(node) && Read.window(node).asset() == asset) {
          kinks.add(
              Read.kind(node) == Read.Kind.STAYS_BELOW || k == 1
                  ? Math.nextDown(level.value)
                  : Math.nextUp(level.value));
        } else if (node.op == Op.ABOVE
            && startsAtSpot(node.operand(1 - k))
            && Read.window(node.operand(1 - k)).asset() == asset) {
          kinks.add(k == 0 ? Math.nextDown(level.value) : Math.nextUp(level.value));
        }
      }
    }
    return kinks;
  }

  /** Those, and all others near today's spots, however they are written. */
  public static List<Double> all(Program program, int asset, IntToDoubleFunction spots) {
    List<Double> stated = stated(program, asset);
    Stream<Double> found =
        new Kinks(program, asset, spots)
            .search().stream()
                .filter(
                    kink -> stated.stream().noneMatch(own -> Math.abs(kink / own - 1) < ROUNDING));
    return Stream.concat(stated.stream(), found).toList();
  }

  private List<Double> search() {
    NavigableSet<Double> points = new TreeSet<>();
    for (int k = -POINTS; k < POINTS; k++) {
      points.add(spots.applyAsDouble(asset) * Math.pow(REACH, (k + 0.5) / POINTS));
    }
    List<Double> kinks = new ArrayList<>();
    for (Program.Turn turn : program.turns) {
      for (DoubleUnaryOperator margin : margins(turn)) {
        List<Double> roots = roots(margin, points);
        kinks.addAll(roots);
        // A later branch may turn twice between two points, around this one.
        points.addAll(roots);
      }
    }
    return kinks;
  }

  /** The functions of the spot whose signs decide a turn. */
  private List<DoubleUnaryOperator> margins(Program.Turn turn) {
    Node node = turn.node();
    if (isBarrier(node)) {
      return turn.operands().stream()
          .filter(level -> Read.window(node).asset() == asset || isMoving(level))
          .<DoubleUnaryOperator>map(
              level ->
                  spot ->
                      gap(
                          at(spot)[level],
                          Read.window(node).asset() == asset
                              ? spot
                              : spots.applyAsDouble(Read.window(node).asset())))
          .toList();
    }
    if (!node.isBranch()
        || turn.operands().stream().noneMatch(this::isMoving)
        || turn.operands().stream().anyMatch(k -> Double.isNaN(known[k]))) {
      return List.of();
    }
    return List.of(
        spot -> {
          double[] values = at(spot);
          return gap(values[turn.operand(0)], node.op == Op.ABS ? 0 : values[turn.operand(1)]);
        });
  }

  private List<Double> roots(DoubleUnaryOperator margin, NavigableSet<Double> points) {
    List<Double> roots = new ArrayList<>();
    double before = Double.NaN;
    double signBefore = 0;
    for (double point : points) {
      double value = margin.applyAsDouble(point);
      if (Math.abs(value) > ROUNDING) {
        if (value * signBefore < 0) {
          roots.add(value > 0 ? bisect(margin, before, point) : bisect(margin, point, before));
        }
        before = point;
        signBefore = Math.signum(value);
      }
    }
    return roots;
  }

  /**
   * Of the two neighbouring numbers between which a margin turns positive, one that is not today's
   * spot.
   */
  private double bisect(DoubleUnaryOperator margin, double negative, double positive) {
    double fails = negative;
    double holds = positive;
    for (double middle = (fails + holds) / 2;
        middle != fails && middle != holds;
        middle = (fails + holds) / 2) {
      if (margin.applyAsDouble(middle) > 0) {
        holds = middle;
      } else {
        fails = middle;
      }
    }
    return holds == spots.applyAsDouble(asset) ? fails : holds;
  }

  private double[] at(double spot) {
    for (int place : moving) {
      known[place] = Program.value(program.turns.get(place), known, node -> start(node, spot));
    }
    return known;
  }

  private double start(Node node, double spot) {
    if (!startsAtSpot(node)) {
      return Double.NaN;
    }
    return Read.window(node).asset() == asset
        ? spot
        : spots.applyAsDouble(Read.window(node).asset());
  }

  private boolean isMoving(int place) {
    return Arrays.binarySearch(moving, place) >= 0;
  }

  /** The difference, as a share of the sizes. */
  private static double gap(double a, double b) {
    return (a - b) / (Math.abs(a) + Math.abs(b) + Double.MIN_NORMAL);
  }

  private static boolean isBarrier(Node node) {
    return node.isFeature() && node.isTest && Read.window(node).times().isEmpty();
  }

  private static boolean startsAtSpot(Node node) {
    return Read.kind(node) == Read.Kind.SPOT
        || (Read.isExtreme(node) && Read.window(node).times().isEmpty());
  }
}
