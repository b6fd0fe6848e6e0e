package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mlmc.validation.Claim.coverage;
import static org.mlmc.validation.Claim.worst;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.parameter.Words;
import org.mlmc.core.Result;

/**
 * Is any stated error false where features meet? Every number that a random composite job reports,
 * converged or not, is held against the sum of its parts' own values.
 */
class CompositeJobsStudy {
  /** The price; Greeks and sensitivities; and legs, cash flows and chances of redemption. */
  private static final List<String> KINDS =
      List.of("price", "(?!price|leg|flow|redemption).*", "(leg|flow|redemption).*");

  record Outcome(Status status, List<Claim> claims) {}

  @ParameterizedTest
  @EnumSource
  void everyClaimHolds(CompositeJob.Family family) {
    List<Outcome> outcomes =
        IntStream.range(0, family.count)
            .parallel()
            .mapToObj(k -> outcome(new CompositeJob(family, k)))
            .flatMap(Optional::stream)
            .toList();
    List<List<Claim>> kinds =
        KINDS.stream()
            .map(
                kind ->
                    outcomes.stream()
                        .flatMap(outcome -> outcome.claims().stream())
                        .filter(claim -> claim.name().matches(kind))
                        .toList())
            .toList();
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %d |%s%n",
        Words.canonical(family.name()).replace('-', ' '),
        outcomes.size(),
        outcomes.stream().filter(outcome -> outcome.status() == Status.CONVERGED).count(),
        kinds.stream()
            .map(
                claims ->
                    String.format(
                        Locale.ROOT,
                        " %d | %.1f%% | %.1f |",
                        claims.size(),
                        100 * coverage(claims),
                        worst(claims).error()))
            .collect(Collectors.joining()));

    assertThat(kinds.get(0).size()).isGreaterThan(family.count * 3 / 4);
    for (List<Claim> claims : kinds) {
      assertThat(coverage(claims)).isGreaterThan(0.95);
      assertThat(worst(claims).error()).as("%s", worst(claims)).isLessThan(5);
    }
  }

  static Optional<Outcome> outcome(CompositeJob job) {
    return job.truth()
        .map(
            truth -> {
              Result result = Jobs.PRICER.price(Jobs.of(job.text()).withThreads(1));
              return new Outcome(result.status(), Claim.of(job.text(), result, truth));
            });
  }
}
