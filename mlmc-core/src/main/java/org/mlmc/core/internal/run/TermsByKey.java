package org.mlmc.core.internal.run;

import java.util.function.Function;
import org.mlmc.api.estimator.CustomTerm;
import org.mlmc.core.internal.execution.Dispatcher;
import org.mlmc.core.internal.plan.Plan;
import org.mlmc.core.internal.plan.SampleSpecs;
import org.mlmc.core.internal.plan.TermKey;
import org.mlmc.core.internal.term.EstimatorTerm;
import org.mlmc.core.internal.term.LevelTerm;
import org.mlmc.core.internal.term.SampleSpec;
import org.mlmc.core.internal.term.Term;

/** Makes a job's terms again from their keys, as a worker must. */
public final class TermsByKey implements Function<String, Term> {
  private final Plan job;
  private final Dispatcher dispatcher;
  private final SampleSpecs specs;

  public TermsByKey(Plan job, Dispatcher dispatcher) {
    this.job = job;
    this.dispatcher = dispatcher;
    specs = new SampleSpecs(job);
  }

  @Override
  public Term apply(String text) {
    TermKey key = TermKey.parse(text);
    SampleSpec spec = specs.get(key.method());
    if (key.recipe().isEmpty()) {
      return new LevelTerm(spec, key.fine(), key.coarse());
    }
    CustomTerm custom =
        job.estimator().customTerm(new Run(job, dispatcher), key.recipe()).orElseThrow();
    return new EstimatorTerm(spec, key.recipe(), custom);
  }
}
