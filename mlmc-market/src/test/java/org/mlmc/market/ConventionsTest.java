package org.mlmc.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mlmc.market.Dated.CALL;
import static org.mlmc.market.Dated.REGISTRY;
import static org.mlmc.market.Dated.assertRefused;
import static org.mlmc.market.Dated.dates;
import static org.mlmc.market.Dated.option;
import static org.mlmc.market.Dated.terms;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.core.Job;

class ConventionsTest {
  private static final String MATURITY = "option.maturity";

  /** To 31 March 2028, across a leap day: 469 days, of which 14 in 2026 and 90 in 2028. */
  @ParameterizedTest
  @CsvSource({
    "act/365f, 469, 365",
    "ACT/360, 469, 360",
    "30/360, 463, 360",
    "bus/252, 335, 252",
    "act/act, 171564, 133590"
  })
  void dayCounts(String count, double days, double year) {
    Job job = CALL.with(MATURITY, "2028-03-31").with("day-count", count);
    assertThat(REGISTRY.resolve(job).option().maturity()).isCloseTo(days / year, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({
    "2026-12-18, weekends, 1w, 2026-12-25",
    "2026-12-18, nyse, 1w, 2026-12-28",
    "2026-12-18, NYSE+GBLO, 7 days, 2026-12-29",
    "2026-12-18, NYSE, 6M, 2027-06-21",
    "2026-12-18, USNY, 6M, 2027-06-18",
    "2026-12-18, USNY+GBLO, 6M, 2027-06-18",
    "2025-12-19, USNY, 6M, 2026-06-22",
    "2026-12-31, weekends, 2m, 2027-02-26",
    "2027-04-30, weekends, 1m, 2027-05-31",
    "2027-02-26, weekends, 2m, 2027-04-26",
    "2026-12-18, NYSE, 2026-12-25, 2026-12-25"
  })
  void aTenorRollsAndADateDoesNot(String today, String calendar, String given, String date) {
    Job job = CALL.with("valuation-date", today).with("calendar", calendar).with(MATURITY, given);
    assertThat(dates(job, MATURITY)).containsExactly(date);
  }

  @Test
  void holidaysMayBeAddedAndDatesTyped() {
    Job job =
        CALL.with("valuation-date", LocalDate.of(2026, 12, 18))
            .with("holidays", List.of(LocalDate.of(2026, 12, 21)));
    assertThat(dates(job.with(MATURITY, "1d"), MATURITY)).containsExactly("2026-12-22");
    assertThat(terms(job.with(MATURITY, LocalDate.of(2027, 12, 18)), "option"))
        .containsEntry("maturity", 1.0);
  }

  @ParameterizedTest
  @CsvSource({
    "option.maturity, 2027-02-30, no such day",
    "option.maturity, 03/04/2027, with the year first",
    "option.maturity, 2026-12-17, the trade has expired",
    "option.maturity, 99999y, too far away",
    "option.payment, 2027-03-12, before the maturity",
    "valuation-date, today, with the year first",
    "calendar, NYSE+XXXX, 'unknown calendar \"XXXX\"'",
    "day-count, act/364, act/365f"
  })
  void aRefusalNamesTheKeyAndTheCause(String key, String value, String cause) {
    assertRefused(CALL.with(key, value), key, cause);
  }

  @Test
  void theClockIsNeverRead() {
    assertRefused(CALL.without("valuation-date"), MATURITY, "valuation-date");
    assertRefused(
        option("asian", "daily").with(MATURITY, 1).without("valuation-date"),
        "option.monitoring",
        "valuation-date");
  }

  @Test
  void onlyABareLongMaturityIsDoubted() {
    assertThat(REGISTRY.resolve(CALL.with(MATURITY, 90)).warnings())
        .singleElement()
        .asString()
        .contains("did you mean days", "90d");
    assertThat(REGISTRY.resolve(CALL.with(MATURITY, "90y")).warnings()).isEmpty();
  }
}
