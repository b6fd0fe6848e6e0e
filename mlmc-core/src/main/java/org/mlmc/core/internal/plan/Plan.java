package org.mlmc.core.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.core.internal.greeks.Derivatives;
import org.mlmc.core.internal.greeks.ProcessKeys;
import org.mlmc.core.internal.job.CheckedJob;
import org.mlmc.core.internal.job.SchemeChoice;
import org.mlmc.core.internal.job.Settings;
import org.mlmc.core.internal.layout.Layout;

/**
 * How a job is priced. It is immutable.
 *
 * @param shape the model whose dates and random numbers the paths have: see {@link
 *     ProcessKeys#shape}
 * @param allowed what the planner could use
 * @param isNewer whether it differs from that of release 1.1.0 in a way that no other mark of its
 *     {@link Law} shows
 * @param layout that of the contract alone
 * @param spread see {@link Problem#spread}
 * @param horizons see {@link Problem#horizons}
 * @param isCertain whether every path pays the same
 * @param regularSteps the steps from which bias can be expected to fall regularly
 */
public record Plan(
    CheckedJob job,
    Process shape,
    Planner.Allowed allowed,
    boolean isNewer,
    Layout layout,
    Derivatives derivatives,
    double spread,
    List<Double> horizons,
    boolean isCertain,
    double regularSteps,
    double absoluteTolerance) {

  public Process process() {
    return job.process().value();
  }

  public Option option() {
    return job.option().value();
  }

  public Scheme scheme() {
    return job.scheme().value();
  }

  public Estimator estimator() {
    return job.estimator().value();
  }

  public Arguments settings() {
    return job.settings();
  }

  /** Each faster method that could not be used, with the reason. */
  public List<Map<String, String>> declined() {
    List<Map<String, String>> all = new ArrayList<>();
    BiConsumer<String, String> add =
        (method, reason) -> all.add(new TreeMap<>(Map.of("method", method, "reason", reason)));
    new SchemeChoice(job.factories(), job.process())
        .passedOver(job.scheme())
        .forEach((name, reason) -> add.accept("scheme " + name, reason));
    layout.conditioner.declined().forEach(reason -> add.accept("conditioning", reason));
    derivatives.declined().forEach(reason -> add.accept("adjoint", reason));
    return all;
  }

  /** The error that a given price must reach. */
  public double tolerance(double price) {
    return Math.max(
        absoluteTolerance,
        settings().find(Settings.RELATIVE_TOLERANCE).orElse(0.0) * Math.abs(price));
  }
}
