package org.mlmc.core;

import java.util.function.Function;
import org.mlmc.api.estimator.CustomTerm;
import org.mlmc.core.kernel.Blueprint;
import org.mlmc.core.kernel.EstimatorTerm;
import org.mlmc.core.kernel.LevelTerm;
import org.mlmc.core.kernel.Term;

/** Makes a job's terms again from their keys, as a worker must. */
final class Terms implements Function<String, Term> {
  private final PreparedJob job;
  private final Dispatcher dispatcher;
  private final Blueprints blueprints;

  Terms(PreparedJob job, Dispatcher dispatcher) {
    this.job = job;
    this.dispatcher = dispatcher;
    blueprints = new Blueprints(job);
  }

  @Override
  public Term apply(String text) {
    TermKey key = TermKey.parse(text);
    Blueprint blueprint = blueprints.get(key.method());
    if (key.recipe().isEmpty()) {
      return new LevelTerm(blueprint, key.fine(), key.coarse());
    }
    CustomTerm custom =
        job.estimator().customTerm(new Run(job, dispatcher), key.recipe()).orElseThrow();
    return new EstimatorTerm(blueprint, key.recipe(), custom);
  }
}
