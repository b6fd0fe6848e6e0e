package org.mlmc.core;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mlmc.api.estimator.Level;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.process.FittedQuote;

/** A price, its error, and how it was reached. It is immutable. */
public final class Result {
  private final Engine.Outcome outcome;

  Result(Engine.Outcome outcome) {
    this.outcome = outcome;
  }

  /** How the run ended. Check it: only {@code CONVERGED} says that the tolerance was met. */
  public Status status() {
    return outcome.status();
  }

  /** The price; NaN if the budget allowed no sample at all. */
  public double price() {
    return value().mean();
  }

  /** The price's root-mean-square error: sampling error and bias together. */
  public double rmse() {
    return value().rmse();
  }

  /** The price's sampling error. */
  public double standardError() {
    return value().standardError();
  }

  /** The estimated size of the bias; empty if it is not known, as on a grid that the user fixed. */
  public OptionalDouble bias() {
    return value().bias();
  }

  /** The 95% confidence interval, bias included. */
  public Interval confidenceInterval() {
    return new Interval(price() - value().margin(), price() + value().margin());
  }

  /**
   * The Greeks that were asked for. Delta, gamma and vega have one value for each asset. One that
   * has no finite value is NaN.
   */
  public Map<Greek, List<Value>> greeks() {
    return new EnumMap<>(outcome.outputs().greeks());
  }

  /** The sensitivities that were asked for, by keys such as {@code process.assets.0.spot}. */
  public Map<String, Sensitivity> sensitivities() {
    return new LinkedHashMap<>(outcome.outputs().sensitivities());
  }

  /**
   * A Greek, for the first asset if there are several.
   *
   * @throws IllegalArgumentException if the job did not ask for it
   */
  public Value greek(Greek greek) {
    List<Value> byAsset = greeks().get(greek);
    if (byAsset == null) {
      throw new IllegalArgumentException("the job did not ask for " + greek);
    }
    return byAsset.get(0);
  }

  /** The cash flows in order of time, if the contract shows them and the estimator gives them. */
  public List<CashFlow> cashFlows() {
    return outcome.outputs().cashFlows();
  }

  /**
   * For a portfolio, the price of one unit of each leg by its id, if the estimator gives them.
   * Their errors have no target.
   */
  public Map<String, Value> legs() {
    return new LinkedHashMap<>(outcome.outputs().legs());
  }

  /**
   * For a model that is fitted to a surface, each quote beside the model's own volatility for it.
   */
  public List<FittedQuote> quotes() {
    return outcome.priced().quotes();
  }

  /** What the job's {@code solve} found. The price and the Greeks are then those at that value. */
  public Optional<Solution> solution() {
    return outcome.solution();
  }

  /** For early exercise, what the fitted policy earns. */
  public Optional<Value> lowerBound() {
    return outcome.estimate().lowerBound();
  }

  /** For early exercise, the dual upper bound, with what the grid's spacing may hide. */
  public Optional<Value> upperBound() {
    return outcome.estimate().upperBound();
  }

  /**
   * The exact price, where the option knows one. It is computed on request, apart from the price.
   */
  public OptionalDouble closedForm() {
    return outcome.priced().closedForm();
  }

  /** Every time step simulated, on every path: fine, coarse, antithetic, bumped and pilot. */
  public long cost() {
    return outcome.cost();
  }

  /** The wall time of the pricing and its set-up; under {@code solve}, of all trials. */
  public double seconds() {
    return outcome.seconds();
  }

  /** The terms whose means add up to the price. */
  public List<Level> levels() {
    return outcome.estimate().levels();
  }

  /** The estimator, scheme, sampler, controls and shift that were used, chosen or given. */
  public Map<String, Object> method() {
    return outcome.estimate().method();
  }

  /** What the user should know, about the job first and then about the run. */
  public List<String> warnings() {
    return outcome.warnings();
  }

  /** The job, with its defaults filled in. */
  public ResolvedJob job() {
    return new ResolvedJob(outcome.stated());
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.8g (rmse %.2g, %s)", price(), rmse(), status());
  }

  private Value value() {
    return outcome.outputs().price();
  }

  /**
   * A range of prices.
   *
   * @param lower its lower end
   * @param upper its upper end
   */
  public record Interval(double lower, double upper) {
    /** Whether a price is within it. */
    public boolean contains(double price) {
      return lower <= price && price <= upper;
    }
  }
}
