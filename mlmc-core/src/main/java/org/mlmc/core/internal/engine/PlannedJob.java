package org.mlmc.core.internal.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mlmc.api.capability.Fitted;
import org.mlmc.api.capability.Wrapping;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.process.FittedQuote;
import org.mlmc.core.Engine;
import org.mlmc.core.Job;
import org.mlmc.core.Journal;
import org.mlmc.core.Kind;
import org.mlmc.core.Monitor;
import org.mlmc.core.ResolvedDate;
import org.mlmc.core.ResolvedJob;
import org.mlmc.core.Snapshot;
import org.mlmc.core.Span;
import org.mlmc.core.internal.execution.Dispatcher;
import org.mlmc.core.internal.execution.SpanSampler;
import org.mlmc.core.internal.plan.Plan;
import org.mlmc.core.internal.run.TermsByKey;

/**
 * A job with its plan.
 *
 * @param setUpNanos what it took to check the job and make its components
 */
record PlannedJob(Plan plan, Map<String, Object> tree, long setUpNanos) implements Engine.Resolved {
  PlannedJob(Plan plan, long setUpNanos) {
    this(plan, plan.job().tree(), setUpNanos);
  }

  @Override
  public <T> Optional<T> component(Kind<T> kind) {
    return plan.job().components().stream()
        .filter(own -> own.kind().equals(kind))
        .findFirst()
        .map(own -> kind.type().cast(own.value()));
  }

  @Override
  public List<ResolvedDate> dates() {
    return plan.job().dates();
  }

  @Override
  public boolean isPortable() {
    return plan.job().components().stream().noneMatch(component -> component.plain().isEmpty());
  }

  @Override
  public Map<String, Object> identity() {
    return Job.of(tree).with(Kind.SCHEME.key(), plan.job().identifyingScheme()).identity();
  }

  @Override
  public List<Violation> warnings() {
    return plan.job().reading().warnings();
  }

  @Override
  public Function<Span, Snapshot> worker() {
    SpanSampler sampling =
        new SpanSampler(
            new TermsByKey(plan, Dispatcher.unbounded(new ResolvedJob(this))), Long.MAX_VALUE);
    return span -> guard(() -> sampling.compute(span, () -> false).orElseThrow());
  }

  @Override
  public OptionalDouble closedForm() {
    return guard(() -> plan.option().closedForm(Wrapping.bare(plan.process()))).stream()
        .filter(Double::isFinite)
        .findFirst();
  }

  @Override
  public List<FittedQuote> quotes() {
    return Fitted.quotes(plan.process());
  }

  @Override
  public Engine.Outcome price(Engine.Means means, Monitor monitor, Journal journal) {
    return new Pricing(means, monitor).price(this, journal);
  }

  @Override
  public <T> T inspect(Engine.Means means, Monitor monitor, Function<Problem, T> work) {
    return new Pricing(means, monitor).inspect(this, work);
  }

  /** Does some work, and turns what a component throws into a failure that names it. */
  <T> T guard(Supplier<T> work) {
    return plan.job().failures().guard(work);
  }
}
