package org.mlmc.strategies.estimator.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.strategies.estimator.internal.SyntheticLevels;

class RequestsTest {
  private final Simulation levels =
      new SyntheticLevels(Method.plain(), SyntheticLevels.regular(), 1, 1);
  private final Rung cheap = SyntheticLevels.extend(levels.base(0), 100);
  private final Rung dear = SyntheticLevels.extend(levels.base(3), 100);

  @Test
  void theLargestRequestCountsAndSamplesInHandAreFree() {
    Requests requests = new Requests();
    requests.add(cheap, 300);
    requests.add(cheap, 200);
    requests.add(dear, 100);
    assertThat(requests.totals()).isEqualTo(Map.of(cheap, 300L));
    assertThat(requests.cost()).isEqualTo(200);
  }

  @Test
  void anAllowanceCutsARequestToADoublingOrDropsIt() {
    Requests requests = new Requests();
    requests.add(dear, 800);
    requests.add(cheap, 800);
    assertThat(requests.within(1500).totals()).isEqualTo(Map.of(dear, 200L, cheap, 800L));
    assertThat(requests.within(500).totals()).isEqualTo(Map.of(cheap, 200L));
  }

  @ParameterizedTest
  @CsvSource({
    "INDEPENDENT, 50, 100",
    "INDEPENDENT, 300, 320",
    "INDEPENDENT, 1000, 512",
    "INDEPENDENT, 1e9, 3200",
    "REPLICATES, 101, 128",
    "REPLICATES, 1e9, 512"
  })
  void aFarPlanIsNearedFromBelow(Dependence dependence, double planned, long next) {
    assertThat(SampleCounts.towards(planned, cheap, dependence, true)).isEqualTo(next);
  }
}
