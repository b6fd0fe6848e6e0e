package org.mlmc.core.internal.run;

import java.util.List;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.core.Kind;
import org.mlmc.core.internal.greeks.BumpableModel;
import org.mlmc.core.internal.greeks.Bumps;
import org.mlmc.core.internal.job.CheckedJob;
import org.mlmc.core.internal.job.Settings;
import org.mlmc.core.kernel.Layout;
import org.mlmc.core.kernel.ModelProbe;

/**
 * A job, with what all its runs need to know of its paths. It is immutable.
 *
 * @param isCertain whether every path pays the same
 * @param regularSteps the steps from which bias can be expected to fall regularly
 */
public record PreparedJob(
    CheckedJob job, Bumps bumps, boolean isCertain, double regularSteps, double absoluteTolerance) {
  public static PreparedJob of(CheckedJob job) {
    Process process = job.process().value();
    Option option = job.option().value();
    Layout layout;
    try {
      layout = new Layout(process, job.scheme().value(), List.of(option));
    } catch (InvalidJobException e) {
      throw e.under(Kind.OPTION.key());
    }
    ModelProbe probe = new ModelProbe(process, layout);
    BumpableModel model = new BumpableModel(job.process(), job.scheme().value(), job.factories());
    return new PreparedJob(
        job,
        new Bumps(model, option, layout, probe, job.settings().get(Settings.GREEKS)),
        layout.isSettled() || !probe.isRandom(),
        probe.regularSteps(process, option),
        job.absoluteTolerance());
  }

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

  /** The error that a given price must reach. */
  double tolerance(double price) {
    return Math.max(
        absoluteTolerance,
        settings().find(Settings.RELATIVE_TOLERANCE).orElse(0.0) * Math.abs(price));
  }
}
