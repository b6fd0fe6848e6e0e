package org.mlmc.api.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.mlmc.api.parameter.ValueType;

class MonitoringTest {
  @Test
  void evenDatesAreTheDecimalsThatAUserWouldType() {
    assertThat(Monitoring.evenly(4).dates(0.6)).containsExactly(0.15, 0.3, 0.45, 0.6);
  }

  @Property(tries = 50, seed = "1")
  void evenDatesIncreaseToTheMaturityItself(
      @ForAll @IntRange(min = 1, max = 300) int count,
      @ForAll @IntRange(min = 1, max = 9000) int days) {
    assertThat(Monitoring.evenly(count).dates(days / 365.0))
        .hasSize(count)
        .isSorted()
        .doesNotHaveDuplicates()
        .endsWith(days / 365.0);
  }

  @Test
  void readsAWordACountOrAList() {
    ValueType<Monitoring> type = Monitoring.type();
    assertThat(type.read("Continuous").value())
        .isEqualTo(Monitoring.continuous())
        .isNotEqualTo(Monitoring.gridPoints());
    assertThat(type.read("12").value()).isEqualTo(Monitoring.evenly(12)).hasToString("12 dates");
    assertThat(type.read(List.of(0, 0.5)).value().dates(9)).containsExactly(0.0, 0.5);
    assertThat(type.read(List.of()).value().isContinuous()).isFalse();
    assertThatThrownBy(() -> type.read("continous"))
        .hasMessageEndingWith("did you mean continuous?");
    assertThatThrownBy(() -> type.read(0))
        .hasMessage("must be a whole number from 1 to 100000, but is 0");
  }

  @Test
  void theLastDateMayBeTheMaturityButNoLater() {
    Monitoring dates = Monitoring.on(List.of(0.5, 2.0));
    assertThat(dates.upTo(2, "fixings")).isSameAs(dates);
    assertThatThrownBy(() -> dates.upTo(1.5, "fixings"))
        .hasMessage("fixings: no date may be after the maturity 1.5, but the last is 2");
  }
}
