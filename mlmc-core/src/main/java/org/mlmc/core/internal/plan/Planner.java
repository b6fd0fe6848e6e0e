package org.mlmc.core.internal.plan;

import java.util.List;
import java.util.stream.IntStream;
import org.mlmc.api.capability.Decidable;
import org.mlmc.api.capability.Wrapping;
import org.mlmc.api.estimator.Switch;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Reversal;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.core.Kind;
import org.mlmc.core.internal.greeks.BumpableModel;
import org.mlmc.core.internal.greeks.Derivatives;
import org.mlmc.core.internal.greeks.ProcessKeys;
import org.mlmc.core.internal.job.CheckedJob;
import org.mlmc.core.internal.job.Goal;
import org.mlmc.core.internal.job.Settings;
import org.mlmc.core.internal.layout.Bends;
import org.mlmc.core.internal.layout.Conditioner;
import org.mlmc.core.internal.layout.Effects;
import org.mlmc.core.internal.layout.Layout;
import org.mlmc.core.internal.layout.ModelProbe;
import org.mlmc.core.internal.layout.Position;

/** Asks a job's components what they can do, and makes the one plan that all its runs follow. */
public final class Planner {
  /**
   * What a plan may use. A resumed job is denied what the release that began it lacked.
   *
   * @param integration whether a part of the randomness may be integrated out
   * @param newer what release 1.1.0 lacked and a {@link Law} marks as one: legs that are planned
   *     alone, a wrapped model's controls, and a derived adjoint in place of one that reaches less
   */
  public record Allowed(boolean integration, boolean newer) {}

  private Planner() {}

  public static Plan plan(CheckedJob job) {
    return plan(job, new Allowed(true, true));
  }

  static Plan plan(CheckedJob stated, Allowed allowed) {
    Process process = stated.process().value();
    Option option = stated.option().value();
    stated.settings().find(Goal.SOLVE).ifPresent(goal -> goal.start(stated));
    ProcessKeys keys =
        ProcessKeys.of(
            new BumpableModel(stated.process(), stated.scheme().value()),
            stated.settings().find(Settings.SENSITIVITIES).orElse(List.of()));
    Process shape = keys.shape();
    CheckedJob job = stated.fitting(shape);
    Scheme scheme = job.scheme().value();
    boolean isByLegs = allowed.newer() && !Position.legs(option).isEmpty();
    // Jumps can be put at their own times only if the model has some.
    boolean integrates =
        allowed.integration()
            && job.conditions()
            && Effects.of(shape).jumps().size() == Effects.of(process).jumps().size();
    Layout layout;
    try {
      layout =
          new Layout(
              shape,
              scheme,
              List.of(option),
              integrates
                  ? Conditioner.of(shape, scheme, option, isByLegs)
                  : Conditioner.none(isByLegs));
    } catch (InvalidJobException e) {
      throw e.under(Kind.OPTION.key());
    }
    ModelProbe probe = new ModelProbe(process, layout);
    Bends bends = new Bends(process, layout, probe);
    boolean isCertain =
        layout.isSettled()
            || !probe.isRandom()
            || (Effects.of(process).discount().isEmpty()
                && Position.of(option).stream().allMatch(own -> isDecided(own.option(), process)));
    Switch adjoint =
        isCertain ? Switch.FALSE : job.settings().find(Settings.ADJOINT).orElse(Switch.AUTO);
    Process stepped = scheme.coordinates(process);
    boolean hasPartialAdjoint = stepped.capability(Reversal.Steps.class).isPresent();
    boolean derives =
        (allowed.newer() || !hasPartialAdjoint)
            && hasDerivatives(job)
            && scheme
                .reversal(stepped)
                .filter(own -> own.objection(option.maturity()).isEmpty())
                .isPresent();
    Derivatives derivatives =
        new Derivatives(
            job,
            keys.under(scheme),
            shape,
            layout,
            probe,
            bends,
            adjoint,
            derives ? scheme::reversal : Reversal::underAnyScheme);
    boolean isNewer =
        isByLegs
            || (derives && hasPartialAdjoint)
            || (allowed.newer() && !Wrapping.bare(process).equals(process));
    return new Plan(
        job,
        shape,
        allowed,
        isNewer,
        layout,
        derivatives,
        IntStream.range(0, process.assets()).mapToDouble(probe::spread).max().orElse(0),
        bends.horizons(),
        isCertain,
        probe.regularSteps(process, option),
        job.absoluteTolerance());
  }

  private static boolean hasDerivatives(CheckedJob job) {
    return !job.settings().get(Settings.GREEKS).isEmpty()
        || job.settings().find(Settings.SENSITIVITIES).isPresent();
  }

  private static boolean isDecided(Option option, Process process) {
    return option.capability(Decidable.class).filter(own -> own.isDecided(process)).isPresent();
  }
}
