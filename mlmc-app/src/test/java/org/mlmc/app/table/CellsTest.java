package org.mlmc.app.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellsTest {
  private final Cells cells = new Cells(',');

  @ParameterizedTest
  @CsvSource({",0.2", "2026-12-18,2027-03-01"})
  void daysAreCalendarDays(String today, String maturity) {
    assertThat(cells.time("73", Unit.DAYS, today, "b:2")).isEqualTo(maturity);
  }

  @ParameterizedTest
  @CsvSource({
    "option.right,PE,false,put",
    "option.strike,'$1,055.50',false,1055.50",
    "process.rate,(0.5),true,-0.005",
    "process.rate,5%,true,5%",
    "option.maturity,0.5,false,0.5",
    "option.maturity,6m,false,6m",
    "option.maturity,19-Mar-27,false,2027-03-19",
    "option.maturity,Fri Mar 19 2027,false,2027-03-19",
    "option.maturity,20270319,false,2027-03-19"
  })
  void aCellIsReadAsItsWriterMeantIt(String key, String cell, boolean isPercent, String value) {
    assertThat(cells.value(key, cell, isPercent, "b:2")).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({"19/03/2027,2027-04-03", "3/19/2027,2027-03-04"})
  void anotherDateSettlesDayAndMonth(String other, String date) {
    cells.observe(other);
    assertThat(cells.value("option.maturity", "03/04/2027", false, "b:2")).isEqualTo(date);
  }

  @ParameterizedTest
  @CsvSource({"03/04/2027,is ambiguous", "30 Feb 2027,is no date", "30/02/2027,is no date"})
  void aDoubtfulDateIsRefused(String cell, String cause) {
    assertThatThrownBy(() -> cells.value("option.maturity", cell, false, "b:2"))
        .hasMessageContainingAll("b:2", cause);
  }
}
