package org.mlmc.core.internal.plan;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.capability.Decidable;
import org.mlmc.api.capability.SeveralJumps;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Switch;
import org.mlmc.api.feature.Feature.Conditioning;
import org.mlmc.api.internal.Revised;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.core.Journal;
import org.mlmc.core.Kind;
import org.mlmc.core.internal.greeks.BumpableModel;
import org.mlmc.core.internal.greeks.Derivatives;
import org.mlmc.core.internal.greeks.ProcessKeys;
import org.mlmc.core.internal.job.CheckedJob;
import org.mlmc.core.internal.job.Goal;
import org.mlmc.core.internal.job.Settings;
import org.mlmc.core.internal.layout.Bends;
import org.mlmc.core.internal.layout.Layout;
import org.mlmc.core.internal.layout.ModelProbe;

/**
 * A job, with what all its runs need to know of its paths. It is immutable.
 *
 * @param shape the model whose dates and random numbers the paths have: see {@link
 *     ProcessKeys#shape}
 * @param conditions whether a part of the randomness may be integrated out
 * @param layout that of the contract alone
 * @param spread see {@link Problem#spread}
 * @param horizons see {@link Problem#horizons}
 * @param isCertain whether every path pays the same
 * @param regularSteps the steps from which bias can be expected to fall regularly
 */
public record PreparedJob(
    CheckedJob job,
    Process shape,
    boolean conditions,
    Layout layout,
    Derivatives derivatives,
    double spread,
    List<Double> horizons,
    boolean isCertain,
    double regularSteps,
    double absoluteTolerance) {
  public static PreparedJob of(CheckedJob job) {
    Process process = job.process().value();
    Option option = job.option().value();
    job.settings().find(Goal.SOLVE).ifPresent(goal -> goal.start(job));
    BumpableModel model = new BumpableModel(job.process(), job.scheme().value(), job.factories());
    ProcessKeys keys =
        ProcessKeys.of(model, job.settings().find(Settings.SENSITIVITIES).orElse(List.of()));
    Process shape = keys.shape();
    CheckedJob fitting = job.fitting(shape);
    if (!fitting.scheme().name().equals(job.scheme().name())) {
      return of(fitting);
    }
    // Jumps can be put at their own times only if the model has some.
    boolean conditions =
        job.conditions() && SeveralJumps.of(shape).size() == SeveralJumps.of(process).size();
    Layout layout;
    try {
      layout = new Layout(shape, job.scheme().value(), List.of(option), conditions);
    } catch (InvalidJobException e) {
      throw e.under(Kind.OPTION.key());
    }
    ModelProbe probe = new ModelProbe(process, layout);
    Bends bends = new Bends(process, layout, probe);
    boolean isCertain =
        layout.isSettled()
            || !probe.isRandom()
            || (option instanceof Decidable own
                && !(process instanceof PathDiscount)
                && own.isDecided(process));
    Switch adjoint =
        isCertain ? Switch.FALSE : job.settings().find(Settings.ADJOINT).orElse(Switch.AUTO);
    return new PreparedJob(
        job,
        shape,
        conditions,
        layout,
        new Derivatives(job, keys, shape, layout, probe, bends, adjoint),
        IntStream.range(0, process.assets()).mapToDouble(probe::spread).max().orElse(0),
        bends.horizons(),
        isCertain,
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

  /**
   * What marks this job's samples, with or without its derivatives, if their law is not that of
   * release 1.0.0; else empty.
   */
  public String law(boolean hasDerivatives) {
    return (law().isEmpty() && hasDerivatives && derivatives.isRevised() ? "bumps" : law())
        + (job.isLifted() ? TermKey.LIFTED + job.scheme().name() : "")
        + (layout.isRevised()
                || Revised.holdsFor(scheme().coordinates(process()), hasDerivatives)
                || (hasDerivatives && derivatives.isMended())
            ? TermKey.MENDED
            : "")
        + (hasDerivatives && derivatives.hasAdjoint() ? TermKey.ADJOINT : "");
  }

  /** The terms of the multilevel sum itself among those of a journal, and not its pilots. */
  public List<TermKey> sumTerms(Journal journal) {
    return journal.terms().stream()
        .sorted()
        .map(TermKey::parse)
        .filter(
            key ->
                key.recipe().isEmpty()
                    && key.method().stream() == 0
                    && key.method().outputs() == Method.Outputs.ALL)
        .toList();
  }

  /** Whether a term's samples have the law of this job's. */
  public boolean takes(TermKey key) {
    return key.law().equals(law(!derivatives.outputs().isEmpty()));
  }

  /** Whether a journal holds samples, but none that may be merged with this job's. */
  public boolean setsAside(Journal journal) {
    List<TermKey> terms = sumTerms(journal);
    return !terms.isEmpty() && terms.stream().noneMatch(this::takes);
  }

  private String law() {
    boolean isConditional = scheme() instanceof ConditionalScheme;
    return layout.isGiven(Conditioning.NONE)
        ? (isConditional ? TermKey.CONDITIONED + "-scheme" : "")
        : TermKey.CONDITIONED + (isConditional ? "-variance" : "");
  }

  /**
   * The job as it was when a journal's samples were taken, if that was without conditioning, on
   * another scheme or without the adjoint. A run then finishes under the method that began it.
   */
  public Optional<PreparedJob> resumed(Journal journal, BooleanSupplier stop) {
    Set<String> terms = journal.terms();
    if (terms.isEmpty()) {
      return Optional.empty();
    }
    Optional<PreparedJob> earlier =
        job.isLifted() && terms.stream().noneMatch(term -> term.contains(TermKey.LIFTED))
            ? job.unlifted().map(PreparedJob::of)
            : !law().isEmpty() && terms.stream().allMatch(TermKey::isUnconditioned)
                ? job.unconditioned().map(PreparedJob::of)
                : Optional.empty();
    PreparedJob now = earlier.orElse(this);
    return now.derivatives.prepare(stop)
            && now.derivatives.hasAdjoint()
            && terms.stream().noneMatch(term -> term.endsWith(TermKey.ADJOINT))
        ? now.job
            .bumped()
            .map(PreparedJob::of)
            .filter(bumped -> bumped.derivatives.prepare(stop) && !bumped.setsAside(journal))
            .or(() -> earlier)
        : earlier;
  }

  /** This job without its Greeks and sensitivities. */
  public PreparedJob priceAlone() {
    return of(job.priceAlone());
  }

  /** The error that a given price must reach. */
  public double tolerance(double price) {
    return Math.max(
        absoluteTolerance,
        settings().find(Settings.RELATIVE_TOLERANCE).orElse(0.0) * Math.abs(price));
  }
}
