package org.mlmc.strategies.exercise.internal.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.process.Process;

/**
 * Fits a policy backwards in time, for a state of one or two components. At each node of a table,
 * the value of holding on is the mean over a lattice of branches of the next date's value. Pilot
 * paths say where the nodes must be.
 */
public final class Induction {
  private static final int BLOCK = Valuer.BLOCK;

  /** The blocks are dealt to this many pieces of work, whatever the number of threads. */
  private static final int PIECES = 4;

  /** The multiples of their square roots spread evenly, also together. */
  private static final int[] PRIMES = {2, 3, 5, 7, 11, 13, 17, 19};

  private final Problem problem;
  private final Quadrature quadrature;
  private final ExercisePolicy policy;
  private final Scenario scenario;
  private final List<Worker> workers = new ArrayList<>();

  public Induction(Problem problem, ExercisePolicy policy, Quadrature quadrature) {
    this.problem = problem;
    this.policy = policy;
    this.quadrature = quadrature;
    scenario = quadrature.scenario;
  }

  /**
   * Fills the policy, and returns false if the run stopped first.
   *
   * @param starts the states that today's table must hold, the first being today's
   * @param nodes how many each axis has
   */
  public boolean fit(List<double[]> starts, int[] nodes, long key) {
    int steps = scenario.grid().steps();
    if (!problem.spend(2L * steps * BLOCK)) {
      return false;
    }
    List<Table> tables = layOut(starts, nodes, key);
    for (int step = steps - 1; step >= 0; step--) {
      Table table = tables.get(step);
      if (!problem.spend(table.values.length * quadrature.branches(step))) {
        return false;
      }
      fill(step, table);
      policy.holding[step] = table;
    }
    return true;
  }

  /** An empty table for each date. A second block of paths starts with a jump, for the tails. */
  private List<Table> layOut(List<double[]> starts, int[] nodes, long key) {
    Process process = scenario.process();
    RandomPaths paths = new RandomPaths(scenario);
    double[][] x = States.block(process);
    States.scatter(starts, new RandomStream(RandomStream.key(key, -1)), x);
    double[][] jumped = States.today(process);
    List<Table> tables = new ArrayList<>();
    for (int step = 0; step < scenario.grid().steps(); step++) {
      List<Axis> axes = new ArrayList<>();
      for (int c = 0; c < x.length; c++) {
        boolean isBounded = c >= process.assets() || !process.isLogarithmic();
        axes.add(Axis.around(x[c], jumped[c], isBounded, nodes[c]));
      }
      tables.add(new Table(axes));
      Optional<JumpStratum> forced = step == 0 ? quadrature.strata.get(0) : Optional.empty();
      paths.advance(step, key, x);
      paths.advance(
          step, key, jumped, uniforms -> forced.ifPresent(stratum -> force(stratum, uniforms)));
    }
    return tables;
  }

  private static void force(JumpStratum stratum, double[][] uniforms) {
    double[] row = uniforms[stratum.row()];
    Arrays.setAll(row, i -> stratum.place(row[i], true));
  }

  private void fill(int step, Table table) {
    int blocks = (table.values.length + BLOCK - 1) / BLOCK;
    int pieces = Math.min(PIECES, blocks);
    while (workers.size() < pieces) {
      workers.add(new Worker());
    }
    problem.inParallel(
        pieces,
        piece -> {
          for (int block = piece; block < blocks; block += pieces) {
            workers.get(piece).fill(step, table, block * BLOCK);
          }
          return piece;
        });
  }

  /** The buffers of one piece of work. */
  private final class Worker {
    private final Valuer valuer = new Valuer(policy, scenario);
    private final Branching branching = new LatticeBranching(policy, quadrature, true);
    private final double[][] x = States.block(scenario.process());
    private final double[][] offsets =
        new double[scenario.process().factors() + scenario.uniforms()][1];
    private final double[] expected = new double[BLOCK];

    void fill(int step, Table table, int first) {
      int n = Math.min(BLOCK, table.values.length - first);
      table.nodes(first, x, n);
      scenario.process().constrain(x, n);
      // Another offset on each step lets the lattice's errors cancel instead of adding up.
      for (int k = 0; k < offsets.length; k++) {
        offsets[k][0] = (step + 1) * Math.sqrt(PRIMES[k % PRIMES.length]) % 1;
      }
      valuer.value(step + 1, x, n);
      branching.expect(step, x, offsets, valuer.value, expected, n);
      for (int i = 0; i < n; i++) {
        // A node may lie outside a model's domain, where no path goes.
        table.values[first + i] = Double.isFinite(expected[i]) ? expected[i] : 0;
      }
    }
  }
}
