package org.mlmc.api.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mlmc.api.parameter.NumberType;
import org.mlmc.api.parameter.Types;

class CurveQuotesTest {
  private static Curve curve(NumberType number, String key, List<Double> times, Double... quotes) {
    return Curve.type(number).read(Map.of("times", times, key, List.of(quotes))).value();
  }

  @Test
  void zeroRatesGiveForwardsAndTheLastGoesOn() {
    Curve rate = curve(Types.rate(), "zero-rates", List.of(1.0, 3.0), 0.02, 0.04);
    assertThat(rate.integral(2)).isCloseTo(0.07, within(1e-15));
    assertThat(rate.at(10)).isCloseTo(0.05, within(1e-15));
  }

  @Test
  void discountFactorsAreLogLinearAndMayStartToday() {
    Curve rate = curve(Types.rate(), "discount-factors", List.of(0.0, 1.0, 3.0), 1.0, 0.9, 0.4);
    assertThat(Math.exp(-rate.integral(2))).isCloseTo(0.6, within(1e-15));
  }

  @Test
  void impliedVolatilitiesAreLinearInTotalVariance() {
    Curve volatility = curve(Types.volatility(), "implied", List.of(1.0, 4.0, 16.0), 0.3, 0.2, 0.1);
    assertThat(volatility.map(v -> v * v).integral(2.5)).isCloseTo(0.125, within(1e-15));
    assertThat(volatility.at(5)).isZero();
  }

  @Test
  void quotesThatCannotHoldAreRefused() {
    assertThatThrownBy(() -> curve(Types.volatility(), "implied", List.of(1.0, 4.0), 0.3, 0.1))
        .hasMessageContainingAll("implied[1]", "may not fall", "at least 0.15");
    assertThatThrownBy(() -> curve(Types.rate(), "implied", List.of(1.0), 0.3))
        .hasMessageContaining("zero-rates");
    assertThatThrownBy(() -> curve(Types.rate(), "discount-factors", List.of(1.0), 0.0))
        .hasMessageContaining("above 0");
    assertThatThrownBy(() -> curve(Types.rate(), "zero-rates", List.of(1.0, 2.0), 0.03))
        .hasMessageContaining("zero-rates: must hold one value");
    assertThatThrownBy(
            () ->
                Curve.type(Types.rate())
                    .read(
                        Map.of(
                            "times", List.of(1), "values", List.of(0), "zero-rates", List.of(0))))
        .hasMessageContaining("cannot stand beside");
  }
}
