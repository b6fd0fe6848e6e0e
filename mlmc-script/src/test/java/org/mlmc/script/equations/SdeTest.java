package org.mlmc.script.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.capability.Doubtful;
import org.mlmc.api.dynamics.Model;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;

class SdeTest {
  private static final Pattern POSITION =
      Pattern.compile("(?s)equations: line \\d+, column \\d+: .*\\n .*\\n +\\^");
  private static final String HESTON =
      "dS = rate * S * dt + sqrt(v) * S * dW1\ndv = k * (0.05 - v) * dt + 0.3 * sqrt(v) * (0.6 * dW1 + 0.8 * dW2)";

  private static Sde of(String equations) {
    return Sde.of(
        Curve.flat(0.03), Map.of("S", 100.0, "v", 0.04), Map.of("k", Curve.flat(2)), equations);
  }

  private static double[] field(Process model, double t, int factor) {
    double[][] x =
        Arrays.stream(model.initialState())
            .mapToObj(value -> new double[] {value})
            .toArray(double[][]::new);
    double[][] out = new double[x.length][1];
    if (factor < 0) {
      model.drift(t, x, out, 1);
    } else {
      model.diffusion(t, x, factor, out, 1);
    }
    return Arrays.stream(out).mapToDouble(row -> row[0]).toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        HESTON,
        "vol = v ^ 0.5; dZ = (3 * dW1 + 4 * dW2) / 5\ndS = S * (rate * dt + vol * dW1) # the price\ndv = -k * v * dt + 30% * dZ * vol + dt / 10"
      })
  void eachFactorHasItsCoefficients(String equations) {
    Process model = of(equations).withNonNegative("v").process();
    assertThat(field(model, 0, -1)).containsExactly(new double[] {0.01, 0.02}, within(1e-15));
    assertThat(field(model, 0, 0)).containsExactly(new double[] {0.2, 0.036}, within(1e-15));
    assertThat(field(model, 0, 1)).containsExactly(new double[] {0, 0.048}, within(1e-15));
  }

  @Test
  void thePricesComeFirstInTheirOwnOrder() {
    Process model = of(HESTON).withPrices("v", "S").process();
    assertThat(List.of(model.spot(0), model.spot(1))).containsExactly(0.04, 100.0);
    assertThat(of(HESTON).withPrices().withShortRate("v").process())
        .isInstanceOf(PathDiscount.class)
        .returns(0, Process::assets);
  }

  @Test
  void aTimeThatIsComparedIsOnEveryGrid() {
    Model model = of("dS = (0.1 + 0.2 * (t > k / 4)) * S * dW; dv = 0").process();
    assertThat(model.breakTimes()).containsExactly(0.5);
    assertThat(field(model, 0.5, 0)[0]).isCloseTo(0.3, within(1e-15));
    assertThat(model.exactScheme().objection(model)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dS = S * dW * dt; dv = 0|column 15: an equation must be linear",
        "dS = S * dt + sqrt(dW); dv = 0|column 20: an equation must be linear",
        "dS = S / dt; dv = 0|column 10: an equation must be linear",
        "dS = rate * S + S * dW; dv = 0|column 6: this term has no dt or dW",
        "dS = S * dW + k; dv = 0|column 15: this term has no dt or dW",
        "dS = S; dv = 0|column 6: this has no dt or dW",
        "dS = kk * dt; dv = 0|did you mean k?",
        "dS = S * dZ; dv = 0|starts with dW",
        "dS = sqr(v) * dW; dv = 0|did you mean sqrt?",
        "dS = S(t) * dW; dv = 0|S is no function",
        "dS = S * dW|there is no equation for v",
        "dS = S * dW; dv = 0; dr = dW|column 22: state has no r",
        "dS = S * dW; dS = dt; dv = 0|dS is given twice",
        "S = S * dW; dv = 0|its equation is dS",
        "dW2 = 0.5 * dW1; dS = S * dW2; dv = 0|independent Brownian motion",
        "if t > 1 { dS = dt }|expected an equation",
        "dS = [1, 2][0] * dt; dv = 0|no lists",
        "dS = (S * dt; dv = 0|expected )"
      })
  void aMistakeIsShownWithItsPlace(String equations, String message) {
    assertThatThrownBy(() -> of(equations).process())
        .hasMessageContaining(message)
        .hasMessageMatching(POSITION);
  }

  @Test
  void soIsANonNegativePriceWhoseNoiseGoesOnAtZero() {
    assertThatThrownBy(() -> of("dS = 20 * dW; dv = 0").withNonNegative("S").process())
        .hasMessageContaining("(S > 0)")
        .hasMessageMatching(POSITION);
    assertThat(
            of("dS = 40 * (S > 0) * dW; dv = 0").withNonNegative("S").process().weakOrderLimit(1))
        .isEqualTo(0.5);
  }

  @Test
  void otherMistakesNameTheirKey() {
    assertThatThrownBy(() -> of(HESTON).withNonNegative("V"))
        .hasMessageContaining("non-negative: unknown component")
        .hasMessageContaining("did you mean v?");
    assertThatThrownBy(() -> of("dS = S * dW; dv = log(v - 1) * dt").process())
        .hasMessageStartingWith("state.v: this component");
    assertThatThrownBy(
            () ->
                Sde.of(Curve.flat(0), Map.of("S", 1.0), Map.of("t", Curve.flat(1)), "dS = dW")
                    .process())
        .hasMessageStartingWith("terms.t: cannot have this name");
    assertThat(Doubtful.of(of("dS = S * dW; dv = 0").process()))
        .singleElement()
        .hasToString("terms.k: is not used by the equations");
  }

  @Test
  void itHasAScriptsLimits() {
    assertThatThrownBy(() -> of("dS = " + "(".repeat(200) + "dt" + ")".repeat(200)).process())
        .hasMessageContaining("nested more than");
    assertThatThrownBy(() -> of("dv = 0; dS = dt" + " + dt".repeat(20_000)).process())
        .hasMessageContaining("longer than");
    assertThatThrownBy(
            () ->
                of("dv = 0; dS = dt"
                        + IntStream.range(0, 101)
                            .mapToObj(k -> " + dW" + k)
                            .collect(Collectors.joining()))
                    .process())
        .hasMessageContaining("the limit is 100");
    assertThat(
            field(
                of("dv = 0; dS = dt" + " + log(S + v) * dt + sqrt(S) * dt".repeat(2500))
                    .withPrices("S")
                    .process(),
                0,
                -1)[0])
        .isCloseTo(1 + 2500 * (Math.log(100.04) + 10), within(1e-6));
  }

  @Property(tries = 1500, seed = "1", shrinking = ShrinkingMode.OFF)
  void anyTextIsAcceptedOrRefused(@ForAll long seed) {
    String[] pieces =
        "dt dW S v k t ( ) * / ^ + - = ; , > not and 0 sqrt( min( [ ] dv { \n".split(" ");
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(HESTON);
    for (int k = random.nextInt(3); k >= 0; k--) {
      int at = random.nextInt(text.length());
      text.replace(
          at,
          Math.min(text.length(), at + random.nextInt(4)),
          pieces[random.nextInt(pieces.length)]);
    }
    try {
      Model model = of(text.toString()).withNonNegative("v").process();
      assertThat(model.weakOrderLimit(1)).isPositive();
      model.hasCommutativeNoise();
    } catch (InvalidJobException e) {
      assertThat(e.getMessage())
          .as("%s", text)
          .matches(message -> POSITION.matcher(message).matches() || message.startsWith("state."));
    }
  }
}
