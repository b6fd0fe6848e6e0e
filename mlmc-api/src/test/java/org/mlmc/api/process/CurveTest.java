package org.mlmc.api.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.ValueType;

class CurveTest {
  private static final Curve CURVE =
      new Curve(List.of(1.0, 2.0, 4.0, 5.0), List.of(3.0, 3.0, -1.0, 2.0));

  @ParameterizedTest
  @CsvSource({
    "-0.5, 3, -1.5",
    "0, 3, 0",
    "1.5, 3, 4.5",
    "2, -1, 6",
    "3, -1, 5",
    "5, 2, 6",
    "9, 2, 14"
  })
  void hasTheValueJustAfterATimeAndTheIntegralUpToIt(double t, double value, double integral) {
    assertThat(CURVE.at(t)).isEqualTo(value);
    assertThat(CURVE.integral(t)).isEqualTo(integral);
  }

  @Test
  void breaksOnlyWhereItsValueChanges() {
    assertThat(CURVE.breakTimes()).containsExactly(2.0, 4.0);
    assertThat(CURVE.map(value -> Math.min(value, -1)).breakTimes()).isEmpty();
  }

  @Test
  void itsTypeHoldsEveryValueToARange() {
    ValueType<Curve> type = Curve.type(Types.volatility());
    assertThat(type.read("20%").value()).isEqualTo(Curve.flat(0.2));
    assertThat(
            type.read(Map.of("times", List.of(1, 2), "values", List.of(0.1, "30%"))).value().at(1))
        .isEqualTo(0.3);
    assertThatThrownBy(() -> type.read(CURVE))
        .hasMessage("values[2]: must be a number of at least 0, but is -1");
    assertThatThrownBy(() -> new Curve(List.of(1.0, 2.0), List.of(0.1)))
        .hasMessageEndingWith("but has 1 for 2");
  }
}
