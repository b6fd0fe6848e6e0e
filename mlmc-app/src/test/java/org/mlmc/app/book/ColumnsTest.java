package org.mlmc.app.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.table.CsvRecords;
import org.mlmc.app.table.Unit;
import org.mlmc.core.Registry;

class ColumnsTest {
  private static final Columns COLUMNS = new Columns(Registry.load(), BookOptions.NONE, Map.of());

  private static List<String> keys(String... headings) {
    return COLUMNS.keys(List.of(headings), List.of(), "book.csv:1");
  }

  @ParameterizedTest
  @CsvSource({
    "ID,id",
    "Strike,option.strike",
    "Dividend  Yield,process.dividend-yield",
    "process.spot,process.spot",
    "option,option.type",
    "tolerance,tolerance",
    "Strike Price,option.strike",
    "C/P,option.right",
    "Type,option.right",
    "IV %,process.volatility",
    "Trade ID,id",
    "Open_Int,#copied",
    "# Strike,#",
    "theta,process.theta",
    "Vol %,process.volatility",
    "Notes,#",
    "#desk,#",
    "'',''"
  })
  void aHeadingNamesItsFullKey(String heading, String key) {
    assertThat(keys(heading)).containsExactly(key);
  }

  @Test
  void aBareVolIsNeverGuessedAndAnUnlikelyKeyIsNotSuggested() {
    assertThatThrownBy(() -> keys("Vol", "Sector"))
        .hasMessageContainingAll("\"Vol\" is no key", "\"Sector\" is no key of a job\nTo read");
  }

  @Test
  void aFlagGivesAHeadingItsKeyAndUnit() {
    Columns columns =
        new Columns(
            Registry.load(),
            new BookOptions(List.of("R=rate:percent"), Optional.empty(), Optional.empty()),
            Map.of());
    assertThat(columns.keys(List.of("R"), List.of(), "b:1")).containsExactly("process.rate");
    assertThat(columns.unit("R", "process.rate")).isEqualTo(Unit.PERCENT);
  }

  @Test
  void everyBadHeadingIsReportedWithItsColumn() {
    assertThatThrownBy(() -> keys("strik", "IV", "spot", "process.spot"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            "book.csv:1, column 1: \"strik\" is no key of a job; did you mean strike?",
            "column 4: \"process.spot\" repeats the key process.spot of column 3");
  }

  @ParameterizedTest
  @CsvSource({"id;spot,true", "id;100,false", "a;barrier,false", "strike;call,false", "a;b,false"})
  void aLaterHeaderIsToldFromATradeThatUsesTheNameOfAKey(String line, boolean isHeader) {
    Header above = new Header(1, List.of("id", "option"), keys("id", "option"));
    assertThat(COLUMNS.isHeader(CsvRecords.split(line, ';'), above, true)).isEqualTo(isHeader);
  }
}
