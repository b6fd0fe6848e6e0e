package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mlmc.validation.Claim.coverage;
import static org.mlmc.validation.Claim.worst;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.parameter.Words;
import org.mlmc.core.Job;
import org.mlmc.core.Result;
import org.mlmc.validation.reference.References;

/**
 * Is any stated error false where no closed form exists? Every number that a random job reports,
 * converged or not, is held against finite differences, convolution or a Fourier integral.
 */
class DeskJobsStudy {
  private record Outcome(Status status, List<Claim> claims) {}

  @ParameterizedTest
  @EnumSource
  void everyClaimHolds(DeskJobs.Family family) {
    List<Outcome> outcomes =
        IntStream.range(0, family.count)
            .parallel()
            .mapToObj(k -> outcome(DeskJobs.job(family, k)))
            .flatMap(Optional::stream)
            .toList();
    List<Claim> claims = outcomes.stream().flatMap(outcome -> outcome.claims().stream()).toList();
    List<Claim> prices = claims.stream().filter(claim -> claim.name().equals("price")).toList();
    List<Claim> greeks =
        claims.stream().filter(claim -> !claim.name().matches("price|upper bound")).toList();
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %d | %d | %.1f%% | %.1f | %d | %.1f%% | %.1f |%n",
        Words.canonical(family.name()).replace('-', ' '),
        outcomes.size(),
        outcomes.stream().filter(outcome -> outcome.status() == Status.CONVERGED).count(),
        prices.size(),
        100 * coverage(prices),
        worst(prices).error(),
        greeks.size(),
        100 * coverage(greeks),
        worst(greeks).error());
    assertThat(prices.size()).isGreaterThan(family.count * 3 / 4);
    assertThat(coverage(prices)).isGreaterThan(0.95);
    assertThat(coverage(greeks)).isGreaterThan(0.95);
    // A normal error is beyond five deviations once in two million.
    assertThat(worst(claims).error()).as("%s", worst(claims)).isLessThan(5);
  }

  private static Optional<Outcome> outcome(String text) {
    Job job = Jobs.of(text);
    return References.of(job.tree())
        .map(
            truth -> {
              Result result = Jobs.PRICER.price(job.withThreads(1));
              return new Outcome(result.status(), Claim.of(text, result, truth));
            });
  }
}
