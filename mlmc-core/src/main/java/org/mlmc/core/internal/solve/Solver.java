package org.mlmc.core.internal.solve;

import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;
import org.mlmc.core.Journal;
import org.mlmc.core.PluginException;
import org.mlmc.core.Snapshot;
import org.mlmc.core.Solution;
import org.mlmc.core.internal.job.Goal;
import org.mlmc.core.internal.job.Settings;
import org.mlmc.core.internal.run.PreparedJob;

/**
 * Prices the trials of one job's {@code solve}, under that job's budgets.
 *
 * @param <R> a trial's result
 */
public final class Solver<R> {
  /** A price of 0 has no relative tolerance, so that is taken of this share of the spot. */
  private static final double USUAL_PRICE = 0.1;

  /**
   * Far out, a payoff may be too rare to sample. The search goes there only to see that the price
   * is flat, and starts there if it misses by so many errors.
   */
  private static final double FAR = 10;

  /** A priced trial. */
  public record Trial<R>(R result, Status status, Value price, long cost) {}

  /** How the search ended: with its last trial, and with the solution unless that fell short. */
  public record Ending<R>(R result, Optional<Solution> solution, long cost, double seconds) {}

  /** Ends the search when a trial falls short. */
  private static final class StoppedException extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final PreparedJob job;
  private final Goal goal;
  private final Journal journal;
  private final Function<Map<String, Object>, Function<Journal, Trial<R>>> resolver;
  private final long start = System.nanoTime();
  private long cost;
  private @Nullable Trial<R> latest;

  /** The resolver checks a job's tree, and returns what prices it. */
  public Solver(
      PreparedJob job,
      Goal goal,
      Journal journal,
      Function<Map<String, Object>, Function<Journal, Trial<R>>> resolver) {
    this.job = job;
    this.goal = goal;
    this.journal = journal;
    this.resolver = resolver;
  }

  public Ending<R> solve() {
    double tolerance =
        job.tolerance(
            goal.price() != 0
                ? goal.price()
                : USUAL_PRICE * (job.process().assets() > 0 ? job.process().spot(0) : 1));
    RootSearch search = new RootSearch(this::miss, tolerance);
    try {
      RootSearch.Point root = search.solve(goal.start(job.job()));
      double value = root.x();
      if (price(value, tolerance, true).isEmpty()) {
        // At the edge of the key's range, the last correction may lead just outside.
        value =
            Collections.min(
                    search.seen(),
                    Comparator.comparingDouble(point -> Math.abs(point.x() - root.x())))
                .x();
        price(value, tolerance, true);
      }
      return ending(Optional.of(new Solution(goal.key(), value, root.error())));
    } catch (StoppedException e) {
      return ending(Optional.empty());
    } catch (RootSearch.NoRootException e) {
      throw new InvalidJobException(
          "solve.price", e.isFlat ? flat(search.seen(), tolerance) : unreached(search.seen()));
    }
  }

  private Ending<R> ending(Optional<Solution> solution) {
    return new Ending<>(Objects.requireNonNull(latest).result(), solution, cost, seconds());
  }

  private Optional<Value> miss(double value, double tolerance) {
    boolean isFirst = latest == null;
    return price(value, tolerance, false)
        .flatMap(
            trial -> {
              double miss = trial.price().mean() - goal.price();
              boolean isRare = trial.status() == Status.UNRELIABLE;
              if (isRare && !isFirst && Math.abs(miss) > tolerance) {
                return Optional.empty();
              }
              if (!trial.status().isSuccess()
                  && !(isRare
                      && (!isFirst || Math.abs(miss) > FAR * (tolerance + trial.price().rmse())))) {
                throw new StoppedException();
              }
              return Optional.of(
                  new Value(miss, trial.price().standardError(), trial.price().bias()));
            });
  }

  /** Empty if the value is outside the key's range. */
  private Optional<Trial<R>> price(double value, double tolerance, boolean isLast) {
    Map<String, Object> tree = goal.trial(job.job(), value);
    tree.remove(Settings.RELATIVE_TOLERANCE.name());
    tree.put(Settings.TOLERANCE.name(), tolerance);
    tree.put(
        Settings.MAX_TIME.name(),
        Math.max(Double.MIN_NORMAL, job.settings().get(Settings.MAX_TIME) - seconds()));
    job.settings()
        .find(Settings.MAX_COST)
        .ifPresent(most -> tree.put(Settings.MAX_COST.name(), Math.max(1, most - cost)));
    if (!isLast) {
      tree.remove(Settings.GREEKS.name());
      tree.remove(Settings.SENSITIVITIES.name());
    }
    Function<Journal, Trial<R>> pricing;
    try {
      pricing = resolver.apply(tree);
    } catch (InvalidJobException e) {
      return Optional.empty();
    }
    String prefix = (isLast ? "solved=" : "trial=") + Double.toHexString(value) + ";";
    try {
      latest =
          pricing.apply(journal.equals(Journal.none()) ? journal : new Prefixed(journal, prefix));
    } catch (PluginException e) {
      if (latest == null || isLast) {
        throw e;
      }
      return Optional.empty(); // Far out, a model's numbers overflow.
    }
    cost += latest.cost();
    return Optional.of(latest);
  }

  private String unreached(List<RootSearch.Point> seen) {
    DoubleSummaryStatistics values =
        seen.stream().mapToDouble(RootSearch.Point::x).summaryStatistics();
    RootSearch.Point nearest =
        Collections.min(seen, Comparator.comparingDouble(point -> Math.abs(point.value())));
    return String.format(
        Locale.ROOT,
        "no %s from %.4g to %.4g gives the price %s; the nearest is %.6g, at %.4g",
        goal.key(),
        values.getMin(),
        values.getMax(),
        Words.quote(goal.price()),
        goal.price() + nearest.value(),
        nearest.x());
  }

  private String flat(List<RootSearch.Point> seen, double tolerance) {
    DoubleSummaryStatistics values =
        seen.stream()
            .filter(point -> !point.isClear() || Math.abs(point.value()) < tolerance)
            .mapToDouble(RootSearch.Point::x)
            .summaryStatistics();
    return String.format(
        Locale.ROOT,
        "the price is flat at %s, so it does not tell %s: any value from %.4g to %.4g gives it",
        Words.quote(goal.price()),
        goal.key(),
        values.getMin(),
        values.getMax());
  }

  private double seconds() {
    return (System.nanoTime() - start) / 1e9;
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
