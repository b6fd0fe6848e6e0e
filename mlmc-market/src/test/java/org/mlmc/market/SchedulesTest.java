package org.mlmc.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mlmc.market.Dated.REGISTRY;
import static org.mlmc.market.Dated.assertRefused;
import static org.mlmc.market.Dated.dates;
import static org.mlmc.market.Dated.option;
import static org.mlmc.market.Dated.terms;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mlmc.core.Job;

class SchedulesTest {
  private static final String KEY = "option.monitoring";

  @Test
  void dailyIsEachBusinessDayAfterToday() {
    Job job = option("asian", "daily").with("calendar", "NYSE");
    List<String> days =
        List.of("2026-12-21", "2026-12-22", "2026-12-23", "2026-12-24", "2026-12-28");
    assertThat(dates(job.with("option.maturity", "2026-12-28"), KEY)).isEqualTo(days);
    assertThat(dates(job.with("option.maturity", 10.5 / 365), KEY)).isEqualTo(days);
  }

  @Test
  void periodsAreCountedFromTheStartAndNotFromEachOther() {
    Job job =
        option("asian", Map.of("every", "1m", "from", "2026-12-31", "to", "2027-03-31"))
            .with("option.maturity", "1y");
    assertThat(dates(job, KEY))
        .containsExactly("2026-12-31", "2027-01-29", "2027-02-26", "2027-03-31");
    assertThat(REGISTRY.resolve(job).warnings()).isEmpty();
    assertThat(REGISTRY.resolve(job.with(KEY + ".to", "2027-04-15")).warnings())
        .singleElement()
        .asString()
        .contains("ends on 2027-03-31");
  }

  @Test
  void theEndsDefaultToTodayAndTheMaturity() {
    assertThat(dates(option("asian", Map.of("every", "1m")), KEY))
        .containsExactly("2027-01-18", "2027-02-18");
  }

  @Test
  void twoDatesOfOneTimeStayTwoFixings() {
    Job job =
        option("asian", List.of("2027-03-31", "2027-04-01"))
            .with("day-count", "30/360")
            .with("option.maturity", "2027-04-01");
    List<?> times = (List<?>) terms(job, "option").get("monitoring");
    assertThat(times).hasSize(2).last().isEqualTo(103.0 / 360);
    assertThat((Double) times.get(0)).isCloseTo(103.0 / 360, within(1e-6));
  }

  @Test
  void aBadScheduleIsRefused() {
    assertRefused(option("asian", Map.of("every", "0d")), KEY + ".every", "tenor");
    assertRefused(
        option("asian", Map.of("every", "1m", "from", "2027-02-01", "to", "2027-01-01")),
        KEY + ".to",
        "before the start");
    assertRefused(
        option("asian", List.of("2027-02-01", "2027-01-04")),
        KEY + "[1]",
        "2027-01-04 follows 2027-02-01");
    assertRefused(
        option("asian", List.of("2027-03-16")),
        KEY,
        "ends on 2027-03-16, after the maturity 2027-03-15");
    assertRefused(
        option("asian", "daily").with("option.maturity", "900y"), KEY, "more than 100000");
  }
}
