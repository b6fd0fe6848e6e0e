package org.mlmc.app.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.feature.Features;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.feature.Side;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.OptionFactory;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.app.cli.Run;
import org.mlmc.app.input.Source;
import org.mlmc.app.json.JsonObject;
import org.mlmc.core.Monitor;
import org.mlmc.core.Pricer;
import org.mlmc.core.Registry;
import org.mlmc.core.ResolvedJob;

class DiagnosticsTest {
  @Test
  void aSoundJobHasMilsteinsRatesAndNoWarning() {
    Run run = Run.of("diagnose", "../config/asian.conf", "--format=json", "--samples=32768");
    JsonObject rates = run.json().children("rates").get(0);
    assertThat(rates.number("alpha")).isCloseTo(1, within(0.3));
    assertThat(rates.number("beta")).isCloseTo(2, within(0.3));
    assertThat(rates.number("gamma")).isCloseTo(1, within(1e-9));
    assertThat(run.json().list("warnings")).isEmpty();
  }

  /** The survival probability is only right in the mean, so its square breaks the coupling. */
  @Test
  void aBrokenCouplingIsFound() {
    OptionFactory broken =
        new OptionFactory("broken", "") {
          @Override
          public Option create(Arguments arguments) {
            return Option.paying(
                1, Features.survival(0, Side.BELOW, 90, Monitoring.continuous(), 1), p -> p * p);
          }
        };
    try (Pricer pricer = Pricer.builder().registry(Registry.load().with(broken)).build()) {
      ResolvedJob job =
          pricer
              .registry()
              .resolve(Source.read(Path.of("../config/asian.conf")).job().with("option", "broken"));
      Diagnosis diagnosis =
          ConvergenceCheck.run(pricer, Monitor.none(), job, OptionalInt.of(2), 1 << 15);
      assertThat(diagnosis.warnings())
          .anyMatch(warning -> warning.contains("level 1 does not telescope"));
      assertThat(diagnosis.isSound()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "thesis-5.1",
        "thesis-5.2",
        "thesis-5.3",
        "thesis-5.4",
        "thesis-5.5",
        "thesis-5.6",
        "thesis-5.7",
        "inui-1",
        "inui-3"
      })
  void everyStudyRuns(String name) {
    Run run =
        Run.of(
            "compare",
            "../config/studies/" + name + ".conf",
            "--format=json",
            "--set=seeds=2",
            "--set=job.max-cost=2e6");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.json().children("runs"))
        .hasSizeGreaterThan(4)
        .allSatisfy(row -> assertThat(row.number("variance")).isPositive());
  }
}
