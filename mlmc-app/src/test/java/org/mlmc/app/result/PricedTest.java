package org.mlmc.app.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mlmc.core.Job;
import org.mlmc.core.Pricer;
import org.mlmc.core.ResolvedJob;

class PricedTest {
  /** A cluster prices the job in years, where 30 years look like a mistake and no date is left. */
  @Test
  void aResultFromAClusterGetsTheDatesAndDoubtsOfTheJobAsStated() {
    try (Pricer pricer = Pricer.create()) {
      ResolvedJob stated =
          pricer
              .registry()
              .resolve(
                  Job.of(
                      Map.of(
                          "valuation-date",
                          "2026-12-18",
                          "process",
                          Map.of("type", "gbm", "spot", 100, "rate", 0.01, "volatility", 0.2),
                          "option",
                          Map.of(
                              "type",
                              "asian",
                              "right",
                              "call",
                              "strike",
                              100,
                              "maturity",
                              "2056-12-18",
                              "monitoring",
                              Map.of("every", "10y", "from", "2036-12-18", "to", "2056-12-01")),
                          "tolerance",
                          1)));
      Priced remote = Priced.of(pricer.price(Job.of(stated.tree())));
      assertThat(remote.dates()).isEmpty();
      assertThat(remote.warnings()).singleElement().asString().contains("did you mean days");

      Priced shown = remote.statedAs(stated);
      assertThat(shown.price()).isEqualTo(remote.price());
      assertThat(shown.dates())
          .extracting(date -> date.date().toString())
          .containsExactly("2026-12-18", "2056-12-18", "2036-12-18", "2046-12-18");
      assertThat(shown.warnings())
          .singleElement()
          .asString()
          .contains("no whole number of periods");
    }
  }
}
