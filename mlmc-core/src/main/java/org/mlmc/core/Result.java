package org.mlmc.core;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.capability.Fitted;
import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Level;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.process.FittedQuote;
import org.mlmc.core.internal.greeks.Derivatives;
import org.mlmc.core.internal.greeks.Risk;
import org.mlmc.core.internal.layout.Flow;
import org.mlmc.core.internal.solve.Solver;

/** A price, its error, and how it was reached. It is immutable. */
public final class Result {
  private final ResolvedJob stated;

  /** The job that was priced, which under {@code solve} has another value at its key. */
  private final ResolvedJob job;

  private final @Nullable Solution solution;
  private final Estimate estimate;
  private final Status status;
  private final List<Value> values;
  private final long cost;
  private final double seconds;
  private final List<String> warnings;

  Result(ResolvedJob job, Estimate estimate, long cost, double seconds, List<String> warnings) {
    this(job, job, estimate, estimate.status(), null, cost, seconds, warnings);
  }

  private Result(
      ResolvedJob stated,
      ResolvedJob job,
      Estimate estimate,
      Status status,
      @Nullable Solution solution,
      long cost,
      double seconds,
      List<String> warnings) {
    this.stated = stated;
    this.solution = solution;
    this.job = job;
    this.estimate = estimate;
    this.status = status;
    this.cost = cost;
    this.seconds = seconds;
    int outputs =
        Math.min(estimate.values().size(), 1 + job.prepared().derivatives().outputs().size());
    values = job.prepared().derivatives().consistent(estimate.values().subList(0, outputs));
    this.warnings =
        Stream.concat(warnings.stream(), job.prepared().derivatives().undefined(values).stream())
            .toList();
  }

  /** How the run ended. Check it: only {@code CONVERGED} says that the tolerance was met. */
  public Status status() {
    return status;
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
    Map<Greek, List<Value>> greeks = new EnumMap<>(Greek.class);
    List<Risk> outputs = job.prepared().derivatives().outputs();
    for (int k = 0; k < outputs.size(); k++) {
      Greek greek = outputs.get(k).greek();
      if (greek != null) {
        greeks.computeIfAbsent(greek, key -> new ArrayList<>()).add(values.get(k + 1));
      }
    }
    return greeks;
  }

  /** The sensitivities that were asked for, by keys such as {@code process.assets.0.spot}. */
  public Map<String, Sensitivity> sensitivities() {
    Map<String, Sensitivity> sensitivities = new LinkedHashMap<>();
    Derivatives derivatives = job.prepared().derivatives();
    for (int k = 0; k < derivatives.outputs().size(); k++) {
      if (derivatives.outputs().get(k).greek() == null) {
        sensitivities.put(
            derivatives.outputs().get(k).toString(),
            new Sensitivity(values.get(k + 1), derivatives.isAdjoint(k)));
      }
    }
    return sensitivities;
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
    Map<Flow, Value> byFlow = flows();
    Value nothing = new Value(0, 0, OptionalDouble.of(0));
    return byFlow.keySet().stream()
        .filter(flow -> flow.kind() != Flow.Kind.LEG)
        .map(Flow::time)
        .distinct()
        .sorted()
        .map(
            time ->
                new CashFlow(
                    time,
                    byFlow.getOrDefault(new Flow(Flow.Kind.PAYMENT, time), nothing),
                    Optional.ofNullable(byFlow.get(new Flow(Flow.Kind.REDEMPTION, time)))))
        .toList();
  }

  /**
   * For a portfolio, the price of one unit of each leg by its id, if the estimator gives them.
   * Their errors have no target.
   */
  public Map<String, Value> legs() {
    Map<String, Value> legs = new LinkedHashMap<>();
    flows().entrySet().stream()
        .filter(flow -> flow.getKey().kind() == Flow.Kind.LEG)
        .forEach(leg -> legs.put(leg.getKey().id(), leg.getValue()));
    return legs;
  }

  /**
   * For a model that is fitted to a surface, each quote beside the model's own volatility for it.
   */
  public List<FittedQuote> quotes() {
    return Fitted.quotes(job.process());
  }

  /** What the job's {@code solve} found. The price and the Greeks are then those at that value. */
  public Optional<Solution> solution() {
    return Optional.ofNullable(solution);
  }

  /** For early exercise, what the fitted policy earns. */
  public Optional<Value> lowerBound() {
    return estimate.lowerBound();
  }

  /** For early exercise, the dual upper bound, with what the grid's spacing may hide. */
  public Optional<Value> upperBound() {
    return estimate.upperBound();
  }

  /**
   * The exact price, where the option knows one. It is computed on request, apart from the price.
   */
  public OptionalDouble closedForm() {
    OptionalDouble exact = job.guard(() -> job.option().closedForm(job.process()));
    return exact.stream().filter(Double::isFinite).findFirst();
  }

  /** Every time step simulated, on every path: fine, coarse, antithetic, bumped and pilot. */
  public long cost() {
    return cost;
  }

  /** The wall time of the pricing and its set-up; under {@code solve}, of all trials. */
  public double seconds() {
    return seconds;
  }

  /** The terms whose means add up to the price. */
  public List<Level> levels() {
    return estimate.levels();
  }

  /** The estimator, scheme, sampler, controls and shift that were used, chosen or given. */
  public Map<String, Object> method() {
    return estimate.method();
  }

  /** What the user should know, about the job first and then about the run. */
  public List<String> warnings() {
    return warnings;
  }

  /** The job, with its defaults filled in. */
  public ResolvedJob job() {
    return stated;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.8g (rmse %.2g, %s)", price(), rmse(), status());
  }

  /** This result of a search's last trial, as that of the job that asked for the search. */
  Result solving(ResolvedJob asking, Solver.Ending<Result> ending) {
    List<String> all =
        new ArrayList<>(asking.warnings().stream().map(Violation::toString).toList());
    all.addAll(estimate.warnings());
    all.addAll(ending.warnings());
    return new Result(
        asking,
        job,
        estimate,
        ending.status(),
        ending.solution().orElse(null),
        ending.cost(),
        ending.seconds(),
        all);
  }

  private Map<Flow, Value> flows() {
    List<Value> parts = estimate.values().subList(values.size(), estimate.values().size());
    List<Flow> flows = job.prepared().layout().flows();
    Map<Flow, Value> byFlow = new LinkedHashMap<>();
    for (int k = 0; parts.size() == flows.size() && k < parts.size(); k++) {
      byFlow.put(flows.get(k), parts.get(k));
    }
    return byFlow;
  }

  Value value() {
    return values.get(0);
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
