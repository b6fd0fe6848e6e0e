package org.mlmc.core.internal.solve;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.core.Journal;
import org.mlmc.core.PluginException;
import org.mlmc.core.Snapshot;
import org.mlmc.core.internal.job.Goal;
import org.mlmc.core.internal.job.Settings;
import org.mlmc.core.internal.plan.Plan;
import org.mlmc.core.internal.solve.Solver.Trial;

/**
 * Prices one job at other values of a key, each time on a share of what is left of its budgets.
 *
 * @param <R> a trial's result
 */
public final class Trials<R> {
  /**
   * A trial stops short of its cost by less than a batch of samples, which is at most half of it.
   */
  private static final double USED_UP = 0.5;

  /** A trial, and whether it fell short for want of budget. */
  record Priced<R>(Trial<R> trial, boolean isStarved) {}

  final Plan job;
  final Goal goal;
  private final Journal journal;
  private final Function<Map<String, Object>, Function<Journal, Trial<R>>> resolver;
  private final long start;
  private long setUpNanos;
  private long cost;
  private @Nullable Trial<R> latest;

  /**
   * The resolver checks a job's tree, and returns what prices it.
   *
   * @param setUpNanos what it took to resolve the job itself
   */
  public Trials(
      Plan job,
      Goal goal,
      long setUpNanos,
      Journal journal,
      Function<Map<String, Object>, Function<Journal, Trial<R>>> resolver) {
    this.job = job;
    this.goal = goal;
    this.setUpNanos = setUpNanos;
    this.journal = journal;
    this.resolver = resolver;
    start = System.nanoTime() - setUpNanos;
  }

  /** The price alone. It is empty if the value is outside the key's range. */
  Optional<Priced<R>> price(double value, double tolerance, double share) {

    try {
      return run(value, false, tolerance, share);
    } catch (PluginException e) {
      if (latest == null) {
        throw e;
      }
      return Optional.empty(); // Far out, a model's numbers overflow.
    }
  }

  /** All that the job asks for, on all that is left. */
  Optional<Priced<R>> last(double value, double tolerance) {
    return run(value, true, tolerance, 1);
  }

  Trial<R> latest() {
    return Objects.requireNonNull(latest);
  }

  long cost() {
    return cost;
  }

  double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  boolean isSpent() {
    return secondsLeft() <= 0
        || job.settings().find(Settings.MAX_COST).filter(most -> most <= cost).isPresent();
  }

  /** The next trial will take as long to set up as the last did. */
  private double secondsLeft() {
    return job.settings().get(Settings.MAX_TIME) - seconds() - setUpNanos / 1e9;
  }

  private Optional<Priced<R>> run(double value, boolean isLast, double tolerance, double share) {
    String prefix = (isLast ? "solved=" : "trial=") + Double.toHexString(value) + ";";
    double maxSeconds = Math.max(Double.MIN_NORMAL, share * secondsLeft() + setUpNanos / 1e9);
    Optional<Long> maxCost =
        job.settings()
            .find(Settings.MAX_COST)
            .map(most -> Math.max(1, (long) (share * (most - cost))));
    long began = System.nanoTime();
    Function<Journal, Trial<R>> pricing;
    try {
      Map<String, Object> tree = goal.trial(job.job(), value);
      tree.keySet()
          .removeAll(
              isLast ? List.of() : List.of(Settings.GREEKS.name(), Settings.SENSITIVITIES.name()));
      tree.remove(Settings.RELATIVE_TOLERANCE.name());
      tree.put(Settings.TOLERANCE.name(), tolerance);
      tree.put(Settings.MAX_TIME.name(), maxSeconds);
      maxCost.ifPresent(most -> tree.put(Settings.MAX_COST.name(), most));
      pricing = resolver.apply(tree);
    } catch (InvalidJobException e) {
      return Optional.empty();
    }
    setUpNanos = System.nanoTime() - began;
    Trial<R> trial =
        pricing.apply(journal.equals(Journal.none()) ? journal : new Prefixed(journal, prefix));
    latest = trial;
    cost += trial.cost();
    // A run that is stopped before it has enough evidence says only that it is unreliable.
    boolean isUsedUp =
        (System.nanoTime() - began) / 1e9 > maxSeconds
            || maxCost.filter(most -> trial.cost() > USED_UP * most).isPresent();
    return Optional.of(
        new Priced<>(
            trial,
            trial.status() == Status.BUDGET_EXHAUSTED
                || (trial.status() == Status.UNRELIABLE && isUsedUp)));
  }

  /** Each trial is another job, so its terms are saved apart. */
  private record Prefixed(Journal journal, String prefix) implements Journal {
    @Override
    public Optional<Snapshot> find(String term, long samples) {
      return journal.find(prefix + term, samples);
    }

    @Override
    public void save(String term, Snapshot snapshot, boolean milestone) {
      journal.save(prefix + term, snapshot, milestone);
    }
  }
}
