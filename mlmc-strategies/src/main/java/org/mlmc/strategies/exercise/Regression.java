package org.mlmc.strategies.exercise;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Exercisable;

/**
 * Fits a policy backwards in time, on the cash flows that the later policy realises (Longstaff and
 * Schwartz, "Valuing American options by simulation"). The martingale of the fitted values is taken
 * off those cash flows, which leaves their mean and removes nearly all their noise. All paths
 * count, in the money or not, since the upper bound needs the value everywhere.
 *
 * <p>Only every so many states are kept, and the paths between them are made again when their turn
 * comes. Memory then grows as the square root of the number of dates.
 */
final class Regression {
  private static final int BLOCK = Valuer.BLOCK;

  /** The blocks are dealt to this many pieces of work, whatever the number of threads. */
  private static final int PIECES = 8;

  private final Problem problem;
  private final Scenario scenario;
  private final Effort effort;
  private final long key;
  private final Policy policy;
  private final List<Transition> transitions;
  private final int blocks;

  Regression(Problem problem, Effort effort, long key) {
    this.problem = problem;
    this.effort = effort;
    this.key = key;
    scenario = effort.scenario();
    policy = new Policy((Exercisable) problem.option(), scenario.grid());
    blocks = effort.trainingBlocks();
    transitions =
        Stream.generate(() -> new Transition(policy, scenario, effort.pairs()))
            .limit(Math.min(PIECES, blocks))
            .toList();
  }

  /**
   * The policy; empty if the run stopped first.
   *
   * @param starts the states between which the paths start, the first being today's
   */
  Optional<Policy> fit(List<double[]> starts) {
    int steps = scenario.grid().steps();
    int segment = effort.segment();
    int dimension = starts.get(0).length;
    double[][][][] kept = new double[(steps + segment - 1) / segment + 1][blocks][dimension][BLOCK];
    double[][][][] states = new double[segment + 1][blocks][dimension][BLOCK];
    double[][] realised = new double[blocks][BLOCK];
    double[][][] regressors = new double[blocks][][];
    Arrays.setAll(regressors, block -> transitions.get(0).valuer.newRegressors());
    if (!problem.spend((long) steps * blocks * BLOCK)) {
      return Optional.empty();
    }
    eachBlock(
        (transition, block) -> {
          start(starts, block, kept[0][block]);
          for (int s = 1; s < kept.length; s++) {
            copy(kept[s - 1][block], kept[s][block]);
            for (int step = (s - 1) * segment; step < Math.min(steps, s * segment); step++) {
              transition.advance(step, RandomStream.key(key, block), kept[s][block]);
            }
          }
        });
    for (int step = steps - 1; step >= 0; step--) {
      if (!problem.spend(Transition.cost(scenario, effort.pairs()) * blocks * BLOCK)) {
        return Optional.empty();
      }
      int now = step;
      int at = step % segment;
      eachBlock(
          (transition, block) -> {
            if (now == steps - 1 || at == segment - 1) {
              copy(kept[now / segment][block], states[0][block]);
              for (int k = 0; k <= at; k++) {
                copy(states[k][block], states[k + 1][block]);
                transition.advance(
                    now - at + k, RandomStream.key(key, block), states[k + 1][block]);
              }
            }
            stepBack(
                transition, now, block, states[at][block], states[at + 1][block], realised[block]);
            transition.valuer.regressors(states[at][block], regressors[block]);
          });
      policy.holding[step] = new Spline(regressors, realised, effort.resolution());
    }
    return Optional.of(policy);
  }

  /** Turns what holding on realises after a step into what it realises before the step. */
  private void stepBack(
      Transition transition,
      int step,
      int block,
      double[][] before,
      double[][] after,
      double[] realised) {
    Valuer valuer = transition.valuer;
    valuer.value(step + 1, after);
    for (int i = 0; i < BLOCK; i++) {
      realised[i] = (valuer.exercises(i) ? valuer.exercise[i] : realised[i]) - valuer.value[i];
    }
    double[] expected = new double[BLOCK];
    transition.expect(step, RandomStream.key(key, block), before, expected);
    Rows.add(1, expected, realised, BLOCK);
  }

  /**
   * Starts paths between today's state and the bumped ones, so that one policy serves the Greeks
   * too.
   */
  private void start(List<double[]> starts, int block, double[][] x) {
    RandomStream random = new RandomStream(RandomStream.key(RandomStream.key(key, block), -1));
    double[] today = starts.get(0);
    for (int i = 0; i < BLOCK; i++) {
      double[] other = starts.get((block * BLOCK + i) % starts.size());
      double share = random.nextUniform();
      for (int c = 0; c < x.length; c++) {
        x[c][i] = today[c] + share * (other[c] - today[c]);
      }
    }
  }

  private void eachBlock(java.util.function.ObjIntConsumer<Transition> work) {
    problem.inParallel(
        transitions.size(),
        piece -> {
          for (int block = piece; block < blocks; block += transitions.size()) {
            work.accept(transitions.get(piece), block);
          }
          return piece;
        });
  }

  private static void copy(double[][] from, double[][] to) {
    for (int c = 0; c < from.length; c++) {
      Rows.copy(from[c], to[c], BLOCK);
    }
  }
}
