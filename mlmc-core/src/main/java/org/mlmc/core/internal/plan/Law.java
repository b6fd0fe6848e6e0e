package org.mlmc.core.internal.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.internal.Revised;
import org.mlmc.core.Journal;
import org.mlmc.core.internal.greeks.Derivatives;
import org.mlmc.core.internal.job.CheckedJob;

/**
 * The marks on the samples of a plan whose law is not that of release 1.0.0. Saved samples merge
 * only with those of the same marks.
 */
public record Law(Plan plan) {
  /** How the law of conditioned samples starts. */
  private static final String CONDITIONED = "conditioned";

  /** That of samples which a conditional scheme took, with nothing integrated out. */
  private static final String SCHEME_ALONE = CONDITIONED + "-scheme";

  /** Before its name, marks the samples of a scheme that steps the model beneath the job's. */
  private static final String LIFTED = "+beneath-";

  /** See {@link Plan#isNewer}. */
  private static final String NEWER = "+planned";

  /** Marks samples of a kind for which those of release 1.1.0 gave wrong results. */
  private static final String MENDED = "+mended";

  /** How the law of samples with outputs from the adjoint ends. */
  private static final String ADJOINT = "+adjoint";

  /** Those of the terms of the multilevel sum, with or without the job's derivatives. */
  public String marks(boolean hasDerivatives) {
    Derivatives derivatives = plan.derivatives();
    boolean isMended =
        plan.layout().isRevised()
            || Revised.holdsFor(plan.scheme().coordinates(plan.process()), hasDerivatives)
            || (hasDerivatives && derivatives.isMended());
    return (conditioning().isEmpty() && hasDerivatives && derivatives.isRevised()
            ? "bumps"
            : conditioning())
        + ofScheme()
        + (plan.isNewer() ? NEWER : "")
        + (isMended ? MENDED : "")
        + (hasDerivatives && derivatives.hasAdjoint() ? ADJOINT : "");
  }

  /** Those of an estimator's own terms. */
  public String ofScheme() {
    return plan.job().isLifted() ? LIFTED + plan.job().scheme().name() : "";
  }

  /** The terms of the multilevel sum among those of a journal that have this law. */
  public List<TermKey> taken(Journal journal) {
    String marks = marks(!plan.derivatives().outputs().isEmpty());
    return sumTerms(journal).filter(key -> key.law().equals(marks)).toList();
  }

  /** Whether a journal holds samples, but none that may be merged with this plan's. */
  public boolean setsAside(Journal journal) {
    return sumTerms(journal).findAny().isPresent() && taken(journal).isEmpty();
  }

  /**
   * The plan under which a journal's samples were taken, as far as their marks tell. A run then
   * finishes under the method that began it.
   */
  public Plan resumed(Journal journal, BooleanSupplier stop) {
    List<String> laws =
        journal.terms().stream().map(term -> TermKey.parse(term).law()).distinct().toList();
    if (laws.isEmpty()) {
      return plan;
    }
    Predicate<String> lacks = mark -> laws.stream().noneMatch(law -> law.contains(mark));
    CheckedJob job =
        (plan.job().isLifted() && lacks.test(LIFTED)
                ? plan.job().unlifted()
                : !conditioning().isEmpty() && lacks.test(CONDITIONED)
                    ? plan.job().unconditioned()
                    : Optional.<CheckedJob>empty())
            .orElse(plan.job());
    Planner.Allowed allowed =
        new Planner.Allowed(
            lacks.test(SCHEME_ALONE) || conditioning().equals(SCHEME_ALONE),
            !plan.isNewer() || !lacks.test(NEWER));
    Plan earlier =
        job.equals(plan.job()) && allowed.equals(plan.allowed())
            ? plan
            : Planner.plan(job, allowed);
    return earlier.derivatives().prepare(stop)
            && earlier.derivatives().hasAdjoint()
            && lacks.test(ADJOINT)
        ? job.bumped()
            .map(bumped -> Planner.plan(bumped, allowed))
            .filter(
                bumped -> bumped.derivatives().prepare(stop) && !new Law(bumped).setsAside(journal))
            .orElse(earlier)
        : earlier;
  }

  private String conditioning() {
    boolean isConditional = plan.layout().conditional.isPresent();
    return plan.layout().given().isEmpty()
        ? (isConditional ? SCHEME_ALONE : "")
        : CONDITIONED + (isConditional ? "-variance" : "");
  }

  /** Not those of its pilots. */
  private static Stream<TermKey> sumTerms(Journal journal) {
    return journal.terms().stream()
        .sorted()
        .map(TermKey::parse)
        .filter(
            key ->
                key.recipe().isEmpty()
                    && key.method().stream() == 0
                    && key.method().outputs() == Method.Outputs.ALL);
  }
}
