package org.mlmc.api.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mlmc.api.capability.Input;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.expression.Expression;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.RiskFactor;

class ModelTest {
  private static final Curve RATE = new Curve(List.of(1.0, 2.0), List.of(0.02, 0.04));

  private static Model lognormal() {
    return Model.of(
        e -> {
          Expression s = e.price("spot", 100);
          e.evolve(
              s,
              s.times(e.rate("rate", RATE)).minus(e.input("market.yield", 0.01).times(s)),
              e.input("volatility", 0.2).times(s));
        });
  }

  private static Model squareRoot(double sigma) {
    return Model.of(
        e -> {
          Expression v = e.nonNegative(e.state(e.input("v0", 0.04)));
          e.evolve(v, v.times(-2).plus(0.08), v.sqrt().times(sigma));
        });
  }

  private static Model elastic(double volatility, double beta) {
    return Model.of(
        e -> {
          Expression s = e.nonNegative(e.price("spot", 100));
          e.evolve(s, s.constant(0), s.over(100).power(beta).times(100 * volatility));
        });
  }

  @Test
  void aLognormalPriceIsSteppedExactlyInItsLogarithm() {
    Model model = lognormal();
    assertThat(model.isLogarithmic()).isTrue();
    assertThat(model.exactScheme().objection(model)).isEmpty();
    assertThat(model.breakTimes()).containsExactly(1.0);
    double[][] x = {{0}};
    model
        .exactScheme()
        .stepper(model, 1)
        .advance(1, 0.5, x, new double[][] {{0.3}}, new double[0][], 1);
    assertThat(x[0][0]).isCloseTo((0.04 - 0.01 - 0.02) * 0.5 + 0.06, within(1e-15));
    assertThat(model.prepaidForward(0, 3).orElseThrow())
        .isCloseTo(100 * Math.exp(-0.03), within(1e-12));
  }

  @Test
  void aPriceThatCanReachZeroStaysAPrice() {
    Model model = elastic(0.2, 0.5);
    assertThat(model.isLogarithmic()).isFalse();
    assertThat(model.exactScheme().objection(model)).isPresent();
    assertThat(model.prepaidForward(0, 1)).isEmpty();
  }

  /**
   * The square root's distance to zero is 2 / volatility deviations, and Feller's bound is a sigma
   * of 0.4.
   */
  @Test
  void reachingZeroHalvesTheOrderAndRulesOutTheAdjoint() {
    for (Model model : List.of(elastic(0.2, 0.5), elastic(1, 1.2), squareRoot(0.39))) {
      assertThat(model.weakOrderLimit(1)).isInfinite();
      assertThat(model.reversal(StepRule.EULER).objection(1)).isEmpty();
    }
    for (Model model : List.of(elastic(0.5, 0.5), squareRoot(0.41))) {
      assertThat(model.weakOrderLimit(1)).isEqualTo(0.5);
      assertThat(model.reversal(StepRule.EULER).objection(1)).isPresent();
    }
    assertThat(elastic(0.2, 0.5).weakOrderLimit(10)).isEqualTo(0.5);
  }

  @Test
  void itsInputsHaveRolesAndCanBeMoved() {
    Inputs inputs = lognormal().capability(Inputs.class).orElseThrow();
    assertThat(
            Stream.of("spot", "rate.values.1", "rate.times.0", "market.yield", "volatility")
                .map(key -> inputs.input(key).role()))
        .containsExactly(
            Input.Role.SPOT,
            Input.Role.RATE,
            Input.Role.LABEL,
            Input.Role.YIELD,
            Input.Role.VOLATILITY);
    assertThat(inputs.keys()).containsEntry("market", Map.of("yield", 0.01));
    assertThat(lognormal().shifted(RiskFactor.RATE, 0, 0.01).orElseThrow().discount(2))
        .isCloseTo(Math.exp(-0.08), within(1e-15));
    assertThatThrownBy(() -> inputs.with(Map.of("volatilty", 0.3)))
        .hasMessageContaining("volatilty: is no input");
  }

  @Test
  void aVolatilityOfItsOwnDoesNotCommuteWithThePrice() {
    Model model =
        Model.of(
            e -> {
              Expression s = e.price("spot", 100);
              Expression a = e.state(e.input("a0", 0.2));
              e.evolve(s, s.constant(0), a.times(s));
              e.evolve(a, a.times(-50), a.constant(0), a.constant(0.3));
            });
    assertThat(model.hasCommutativeNoise()).isFalse();
    assertThat(model.longestStep()).isCloseTo(0.02, within(1e-9));
  }

  @Test
  void aChangeKeepsTheValuesThatWereSet() {
    Model model =
        lognormal().with(Map.of("volatility", 0.4)).changed(e -> e.grow(0, e.input("carry", 0.1)));
    double[][] drift = new double[1][1];
    model.drift(0, new double[][] {{0}}, drift, 1);
    assertThat(drift[0][0]).isCloseTo(0.02 - 0.01 - 0.08 + 0.1, within(1e-15));
  }

  @Test
  void aStateThatIsNoneIsRefusedByItsKey() {
    assertThatThrownBy(() -> squareRoot(0.3).with(Map.of("v0", -0.01)))
        .hasMessage("v0: must not be below 0");
  }
}
