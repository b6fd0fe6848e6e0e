package org.mlmc.spark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.core.Job;
import org.mlmc.core.PluginException;
import org.mlmc.core.Registry;
import org.mlmc.core.Snapshot;
import org.mlmc.core.Span;

/**
 * Consecutive spans of a round, for one Spark task.
 *
 * @param first the index of the first in the round
 */
record Task(int first, List<Span> spans) implements java.io.Serializable {
  /**
   * A task is at most a second or two, so that little is lost with a worker, and all cores end
   * together.
   */
  private static final long MOST_STEPS = 1 << 28;

  /** Cuts a round into tasks of about the given time steps. Only a lone span exceeds the most. */
  static List<Task> cut(List<Span> spans, long steps) {
    List<Task> tasks = new ArrayList<>();
    int first = 0;
    long cost = 0;
    for (int k = 0; k < spans.size(); k++) {
      cost += spans.get(k).cost();
      if (k == spans.size() - 1 || cost >= steps || cost + spans.get(k + 1).cost() > MOST_STEPS) {
        tasks.add(new Task(first, List.copyOf(spans.subList(first, k + 1))));
        first = k + 1;
        cost = 0;
      }
    }
    return tasks;
  }

  /** The tallies of each span, or why a component failed, which Spark should not try again. */
  static final class Outcome implements java.io.Serializable {
    private static final long serialVersionUID = 1;

    final double[][][] tallies;
    final String failure;

    Outcome(double[][][] tallies, String failure) {
      this.tallies = tallies;
      this.failure = failure;
    }
  }

  /** Runs on a worker: makes the job again from its tree, and computes a task's spans. */
  static final class Runner implements Submission.Work<Task, Outcome> {
    private static final long serialVersionUID = 1;

    private final HashMap<String, Object> job;

    Runner(Map<String, Object> job) {
      this.job = new HashMap<>(job);
    }

    @Override
    public Outcome apply(Task task) {
      try {
        Function<Span, Snapshot> worker = Registry.load().resolve(Job.of(job)).worker();
        return new Outcome(
            task.spans().stream().map(worker).map(Snapshot::toArrays).toArray(double[][][]::new),
            "");
      } catch (PluginException | InvalidJobException e) {
        return new Outcome(new double[0][][], "on a worker, " + e.getMessage());
      }
    }
  }
}
