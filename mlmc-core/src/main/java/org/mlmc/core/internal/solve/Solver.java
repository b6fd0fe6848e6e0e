package org.mlmc.core.internal.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;
import org.mlmc.core.Solution;
import org.mlmc.core.internal.job.Goal;
import org.mlmc.core.internal.plan.Plan;

/**
 * Carries out one job's {@code solve}, within that job's budgets.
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

  /**
   * A trial may use this share of what is left. Most are rough and use far less, and three or four
   * need the whole tolerance.
   */
  private static final double SHARE = 0.25;

  /**
   * After a trial has used up its share, the next are asked for this many times its error. That
   * costs at most half as much, so that the dozen that may follow leave some budget.
   */
  private static final double THRIFT = 2;

  /** A priced trial. */
  public record Trial<R>(R result, Status status, Value price, long cost) {}

  /** How the search ended: with its last trial, and with the solution unless it found none. */
  public record Ending<R>(
      R result,
      Status status,
      Optional<Solution> solution,
      List<String> warnings,
      long cost,
      double seconds) {}

  /** Ends the search when a trial falls short. */
  private static final class StoppedException extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final Trials<R> trials;
  private final Goal goal;
  private final double start;
  private final double size;
  private final double tolerance;
  private final List<String> warnings = new ArrayList<>();
  private double affordable;
  private boolean isStarved;

  public Solver(Trials<R> trials) {
    this.trials = trials;
    goal = trials.goal;
    Plan job = trials.job;
    start = goal.start(job.job());
    size =
        goal.price() != 0
            ? Math.abs(goal.price())
            : USUAL_PRICE * (job.process().assets() > 0 ? job.process().spot(0) : 1);
    tolerance = job.tolerance(size);
  }

  public Ending<R> solve() {
    RootSearch search = new RootSearch(new Miss(), tolerance);
    try {
      RootSearch.Root found = search.solve(start, size);
      search.others(found, start).findFirst().ifPresent(this::warnOf);
      return finish(found, search.seen());
    } catch (StoppedException e) {
      return unsolved(trials.latest().status());
    } catch (RootSearch.NoRootException e) {
      if (isStarved) {
        return unsolved(Status.BUDGET_EXHAUSTED); // Better prices might have shown a root.
      }
      throw new InvalidJobException(
          "solve.price", e.isFlat ? flat(search.seen()) : unreached(search.seen()));
    }
  }

  /**
   * A root that was found on rougher prices than were asked for is corrected with half of what is
   * left. The other half goes to the price at it.
   */
  private Ending<R> finish(RootSearch.Root found, List<RootSearch.Point> seen) {
    Optional<Trial<R>> check =
        affordable > tolerance
            ? trials
                .price(found.x(), tolerance, 0.5)
                .map(Trials.Priced::trial)
                .filter(Solver::hasErrorBar)
            : Optional.empty();
    Optional<RootSearch.Root> corrected =
        check
            .map(
                trial -> found.corrected(trial.price().mean() - goal.price(), trial.price().rmse()))
            .filter(better -> better.error() < found.error());
    RootSearch.Root root = corrected.orElse(found);
    double value = root.x();
    if (trials.last(value, tolerance).isEmpty()) {
      // At the edge of the key's range, the last correction may lead just outside.
      value =
          Collections.min(seen, Comparator.comparingDouble(point -> Math.abs(point.x() - root.x())))
              .x();
      trials.last(value, tolerance);
    }
    Status status = trials.latest().status();
    if (affordable > tolerance && root.error() * Math.abs(root.slope()) > tolerance) {
      warnings.add(
          "the budget was too small for the tolerance, so solve used rougher prices; its rmse allows for that");
      status = status.isSuccess() ? Status.BUDGET_EXHAUSTED : status;
    }
    return ending(status, Optional.of(new Solution(goal.key(), value, root.error())));
  }

  private Ending<R> unsolved(Status status) {
    warnings.add(
        "the run stopped before solve had found a value; the price is that of its last trial");
    return ending(status, Optional.empty());
  }

  private Ending<R> ending(Status status, Optional<Solution> solution) {
    return new Ending<>(
        trials.latest().result(), status, solution, warnings, trials.cost(), trials.seconds());
  }

  private static boolean hasErrorBar(Trial<?> trial) {
    return (trial.status().isSuccess() || trial.status() == Status.BUDGET_EXHAUSTED)
        && Double.isFinite(trial.price().mean() + trial.price().rmse());
  }

  /** By how much the price at a value misses the goal. */
  private final class Miss implements RootSearch.Function {
    @Override
    public Optional<Value> at(double value, double asked) {
      Optional<Trials.Priced<R>> priced = trials.price(value, asked, SHARE);
      // A share that gives no price is doubled. So is one that gives the start no error bar.
      for (double share = 2 * SHARE;
          share <= 1 && priced.filter(own -> needsMore(own, value)).isPresent();
          share *= 2) {
        priced = trials.price(value, asked, share);
      }
      priced.ifPresent(own -> isStarved |= own.isStarved());
      return priced
          .map(Trials.Priced::trial)
          .flatMap(trial -> judged(trial, value == start, asked));
    }

    @Override
    public double affordable() {
      return affordable;
    }

    private boolean needsMore(Trials.Priced<R> priced, double value) {
      Trial<R> trial = priced.trial();
      return priced.isStarved()
          && !hasErrorBar(trial)
          && (value == start || trial.status() != Status.UNRELIABLE)
          && !trials.isSpent();
    }

    private Optional<Value> judged(Trial<R> trial, boolean isStart, double asked) {
      Value price = trial.price();
      double miss = price.mean() - goal.price();
      boolean isRare = trial.status() == Status.UNRELIABLE && Double.isFinite(miss);
      if (isRare && !isStart && Math.abs(miss) > asked) {
        return Optional.empty();
      }
      if (!hasErrorBar(trial)
          && !(isRare && (!isStart || Math.abs(miss) > FAR * (tolerance + price.rmse())))) {
        throw new StoppedException();
      }
      if (trial.status() == Status.BUDGET_EXHAUSTED) {
        affordable = Math.max(affordable, THRIFT * price.rmse());
      }
      return Optional.of(new Value(miss, price.standardError(), price.bias()));
    }
  }

  private void warnOf(Profile.Crossing other) {
    warnings.add(
        String.format(
            Locale.ROOT,
            "another %s, between %.4g and %.4g, gives this price too; start near %.3g to find it",
            goal.key(),
            other.left().x(),
            other.right().x(),
            other.guess()));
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

  private String flat(List<RootSearch.Point> seen) {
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
}
