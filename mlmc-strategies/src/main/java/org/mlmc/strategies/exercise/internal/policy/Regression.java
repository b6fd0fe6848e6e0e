package org.mlmc.strategies.exercise.internal.policy;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.numerics.Rows;

/**
 * Fits a policy backwards in time, on the cash flows that the later policy realises (Longstaff and
 * Schwartz, "Valuing American options by simulation"). The martingale of the fitted values is taken
 * off those cash flows, which leaves their mean and removes nearly all their noise. All paths
 * count, in the money or not, since the upper bound needs the value everywhere.
 *
 * <p>Only every so many states are kept, and the paths between them are made again when their turn
 * comes. Memory then grows as the square root of the number of dates.
 */
public final class Regression {
  private static final int BLOCK = Valuer.BLOCK;

  /** The blocks are dealt to this many pieces of work, whatever the number of threads. */
  private static final int PIECES = 8;

  private final Problem problem;
  private final Scenario scenario;
  private final Effort effort;
  private final long key;
  private final ExercisePolicy policy;
  private final List<Worker> workers;
  private final int blocks;

  public Regression(Problem problem, ExercisePolicy policy, Effort effort, long key) {
    this.problem = problem;
    this.effort = effort;
    this.key = key;
    scenario = effort.scenario();
    this.policy = policy;
    blocks = effort.trainingBlocks();
    workers = Stream.generate(Worker::new).limit(Math.min(PIECES, blocks)).toList();
  }

  /**
   * Fills the policy, and returns false if the run stopped first.
   *
   * @param starts the states between which the paths start, the first being today's
   */
  public boolean fit(List<double[]> starts) {
    int steps = scenario.grid().steps();
    int segment = effort.segment();
    int dimension = starts.get(0).length;
    double[][][][] kept = new double[(steps + segment - 1) / segment + 1][blocks][dimension][BLOCK];
    double[][][][] states = new double[segment + 1][blocks][dimension][BLOCK];
    double[][] realised = new double[blocks][BLOCK];
    double[][][] regressors = new double[blocks][][];
    Arrays.setAll(regressors, block -> workers.get(0).valuer.newRegressors());
    if (!problem.spend((long) steps * blocks * BLOCK)) {
      return false;
    }
    eachBlock(
        (worker, block) -> {
          States.scatter(
              starts,
              new RandomStream(RandomStream.key(RandomStream.key(key, block), -1)),
              kept[0][block]);
          for (int s = 1; s < kept.length; s++) {
            States.copy(kept[s - 1][block], kept[s][block], BLOCK);
            for (int step = (s - 1) * segment; step < Math.min(steps, s * segment); step++) {
              worker.paths.advance(step, RandomStream.key(key, block), kept[s][block]);
            }
          }
        });
    for (int step = steps - 1; step >= 0; step--) {
      if (!problem.spend(
          (1 + AntitheticBranching.branches(scenario, effort.pairs())) * blocks * BLOCK)) {
        return false;
      }
      int now = step;
      int at = step % segment;
      eachBlock(
          (worker, block) -> {
            if (now == steps - 1 || at == segment - 1) {
              States.copy(kept[now / segment][block], states[0][block], BLOCK);
              for (int k = 0; k <= at; k++) {
                States.copy(states[k][block], states[k + 1][block], BLOCK);
                worker.paths.advance(
                    now - at + k, RandomStream.key(key, block), states[k + 1][block]);
              }
            }
            worker.stepBack(now, block, states[at][block], states[at + 1][block], realised[block]);
            worker.valuer.regressors(states[at][block], regressors[block], BLOCK);
          });
      policy.holding[step] = new Spline(regressors, realised, effort.resolution());
    }
    return true;
  }

  private void eachBlock(ObjIntConsumer<Worker> work) {
    problem.inParallel(
        workers.size(),
        piece -> {
          for (int block = piece; block < blocks; block += workers.size()) {
            work.accept(workers.get(piece), block);
          }
          return piece;
        });
  }

  /** The buffers of one piece of work. */
  private final class Worker {
    private final Valuer valuer = new Valuer(policy, scenario);
    private final RandomPaths paths = new RandomPaths(scenario);
    private final Branching branching = new AntitheticBranching(policy, scenario, effort.pairs());
    private final double[][] offsets =
        new double[scenario.process().factors() + scenario.uniforms()][BLOCK];
    private final double[] expected = new double[BLOCK];

    /** Turns what holding on realises after a step into what it realises before the step. */
    void stepBack(int step, int block, double[][] before, double[][] after, double[] realised) {
      valuer.value(step + 1, after, BLOCK);
      for (int i = 0; i < BLOCK; i++) {
        realised[i] = (valuer.exercises(i) ? valuer.exercise[i] : realised[i]) - valuer.value[i];
      }
      paths.offsets(step, RandomStream.key(key, block), offsets);
      branching.expect(step, before, offsets, valuer.value, expected, BLOCK);
      Rows.add(1, expected, realised, BLOCK);
    }
  }
}
