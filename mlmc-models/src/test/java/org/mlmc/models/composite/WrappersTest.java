package org.mlmc.models.composite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.capability.Fitted;
import org.mlmc.api.capability.Input;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.capability.Veto;
import org.mlmc.api.capability.Wrapping;
import org.mlmc.api.dynamics.Model;
import org.mlmc.api.expression.Expression;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.models.lognormal.CashDividend;
import org.mlmc.models.lognormal.Gbm;
import org.mlmc.models.market.Market;
import org.mlmc.models.reverting.ExactVariance;
import org.mlmc.models.reverting.Heston;
import org.mlmc.models.reverting.Reversion;

/** What passes through a wrapper, and what it changes. */
class WrappersTest {
  private static final List<List<Double>> HALF = List.of(List.of(1.0, 0.5), List.of(0.5, 1.0));
  private static final Heston HESTON =
      new Heston(Market.of(100, 0.03), 0.04, new Reversion(2, 0.05, 0.3), -0.5);

  /** Its short rate stands two points above the rate. */
  private static final Model HYBRID =
      Model.of(
          e -> {
            Expression s = e.price("spot", 100);
            Expression r = e.state(e.rate("rate", Curve.flat(0.03)).plus(0.02));
            e.evolve(s, r.times(s), s.times(0.2));
            e.discountAt(r);
          });

  private static double drift(Process model, int component) {
    double[][] x =
        Arrays.stream(model.initialState())
            .mapToObj(value -> new double[] {value})
            .toArray(double[][]::new);
    double[][] out = new double[x.length][1];
    model.drift(0, x, out, 1);
    return out[component][0];
  }

  @Test
  void theEquationsBeneathJumpsMakeUpForThem() {
    Process bates = Parts.withJumps(HESTON, 1, -0.1, 0);
    assertThat(drift(bates.capability(Model.class).orElseThrow(), 0))
        .isCloseTo(0.03 - 0.02 - Math.expm1(-0.1), within(1e-15))
        .isCloseTo(drift(bates, 0), within(1e-15));
  }

  @Test
  void aVetoPassesAndAFitDoesNot() {
    Model model =
        HYBRID
            .offering(Veto.class, scheme -> Optional.of("no " + scheme))
            .offering(Fitted.class, List::of);
    Process wrapped = Parts.withCashDividends(model, List.of(new CashDividend(0.5, 1)));
    assertThat(Veto.of(MultiAsset.withAnyRate(List.of(HESTON, wrapped), HALF), "euler"))
        .contains("no euler");
    assertThat(wrapped.capability(Fitted.class)).isEmpty();
    assertThat(wrapped).isInstanceOf(PathDiscount.class);
  }

  @Test
  void theOtherAssetsGrowAtARandomRate() {
    Process both = MultiAsset.withAnyRate(List.of(HESTON, HYBRID), HALF);
    assertThat(drift(both, 0)).isCloseTo(0.05 - 0.02, within(1e-8));
    assertThat(drift(both, 1)).isCloseTo(0.05 - 0.02, within(1e-15));
    assertThatThrownBy(() -> MultiAsset.withAnyRate(List.of(HYBRID, HYBRID), HALF))
        .hasMessageStartingWith("assets[1]: has a random rate");
    assertThatThrownBy(() -> MultiAsset.of(List.of(HESTON, HYBRID), HALF))
        .hasMessageContaining("withAnyRate");
  }

  @Test
  void inputsAreThoseOfTheMembersAndTheirParts() {
    Process both =
        MultiAsset.of(List.of(Gbm.of(90, 0.03, 0.2), Parts.withJumps(HESTON, 1, -0.1, 0.1)), HALF);
    Inputs inputs = both.capability(Inputs.class).orElseThrow();
    assertThat(Trees.numbers("", inputs.keys()))
        .containsEntry("rate", 0.03)
        .containsEntry("assets.0.spot", 90.0)
        .containsEntry("assets.1.jump-mean", -0.1)
        .containsEntry("correlation.0.1", 0.5);
    assertThat(inputs.input("assets.1.jump-mean")).isEqualTo(Input.of(Input.Role.JUMP_SIZE, 1));
    Map<String, Object> moved =
        Trees.with(Trees.with(inputs.keys(), "assets.1.kappa", 3.0), "rate", 0.04);
    assertThat(inputs.with(moved).capability(Inputs.class).orElseThrow().keys()).isEqualTo(moved);
  }

  @Test
  void theOnlyMemberLendsItsSchemes() {
    Process sole = MultiAsset.of(List.of(HESTON), List.of(List.of(1.0)));
    Scheme lifted = Wrapping.fit(new ExactVariance(), sole);
    assertThat(lifted.coordinates(sole)).isSameAs(HESTON);
    assertThat(lifted.capability(ConditionalScheme.class)).isPresent();
  }
}
