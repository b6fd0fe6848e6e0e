package org.mlmc.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Condition;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.InvalidJobException;

class CompilerPropertiesTest {
  private static final int PATHS = 24;
  private static final Pattern POSITION =
      Pattern.compile("(?s)script: line \\d+, column \\d+: .*\\n    .*\\n +\\^");
  private static final String[] PIECES =
      ("pay at if else for in stop and or not continuous S( ( ) { } [ ] , ; = == < ^ - * / % # \" 1 0.5 1e999"
              + " 70% x t range( evenly( lowest( size( maturity 100000 \n \u00e9 \0")
          .split(" ");

  @Property(tries = 1500, seed = "1", shrinking = net.jqwik.api.ShrinkingMode.OFF)
  void bothCompiledFormsPayWhatAnInterpreterDoes(@ForAll long seed) {
    RandomScripts random = new RandomScripts(seed);
    String text = random.script();
    double[][][] prices = soundPaths(text, random.prices(PATHS));
    if (prices[0][0].length == 0) {
      return;
    }
    Script script = Script.of(1, text, Map.of());
    for (Option form : List.of(script, script.smoothed(false))) {
      GivenPaths paths = new GivenPaths(prices, k -> Condition.SHARP).run(form);
      for (int path = 0; path < paths.size(); path++) {
        Interpreter plain = new Interpreter(text, prices, path);
        for (double time = 0.25; time <= 1; time += 0.25) {
          double expected = plain.payments.getOrDefault(time, 0.0);
          assertThat(paths.paid(path, time))
              .as("%s%npath %d at %s", text, path, time)
              .isCloseTo(expected, within(1e-9 * (1e3 + Math.abs(expected))));
        }
      }
    }
  }

  /** That is what lets a smoothed condition stand for the mean over a moving level. */
  @Property(tries = 500, seed = "2", shrinking = net.jqwik.api.ShrinkingMode.OFF)
  void paymentsAreLinearInEachConditionThatIsDeclared(@ForAll long seed) {
    RandomScripts random = new RandomScripts(seed);
    String text = random.script();
    double[][][] prices = soundPaths(text, random.prices(1));
    if (prices[0][0].length == 0) {
      return;
    }
    Option script = Script.of(1, text, Map.of()).smoothed(false);
    int conditions = new GivenPaths(prices, k -> Condition.SHARP).run(script).conditions;
    for (int k = 0; k < conditions; k++) {
      int moved = k;
      DoubleUnaryOperator paid =
          value ->
              new GivenPaths(
                      prices,
                      index ->
                          index == moved
                              ? (margin, out, n) -> Rows.fill(value, out, n)
                              : Condition.SHARP)
                  .run(script).payments.values().stream().mapToDouble(row -> row[0]).sum();
      double mixed = 0.25 * paid.applyAsDouble(1) + 0.75 * paid.applyAsDouble(0);
      assertThat(paid.applyAsDouble(0.25))
          .as(text)
          .isCloseTo(mixed, within(1e-9 * (1e3 + Math.abs(mixed))));
    }
  }

  @Property(tries = 3000, seed = "3", shrinking = net.jqwik.api.ShrinkingMode.OFF)
  void anyTextIsAcceptedOrRefusedWithAPosition(@ForAll long seed) {
    Random random = new Random(seed);
    boolean mutates = random.nextBoolean();
    StringBuilder text = new StringBuilder(mutates ? new RandomScripts(seed).script() : "");
    for (int k = random.nextInt(mutates ? 3 : 20); k >= 0; k--) {
      int at = mutates ? random.nextInt(text.length() + 1) : text.length();
      text.replace(
          at,
          Math.min(text.length(), at + random.nextInt(4)),
          PIECES[random.nextInt(PIECES.length)] + (mutates ? "" : " "));
    }
    try {
      Script.of(1, text.toString(), Map.of()).payoff(GivenPaths.of(100, 100, 100, 100, 100));
    } catch (InvalidJobException e) {
      assertThat(e.getMessage()).as("%s", text).matches(POSITION);
    }
  }

  /**
   * The paths on which the statements that are run give only numbers. Those that are not run may
   * give anything.
   */
  private static double[][][] soundPaths(String text, double[][][] prices) {
    int[] sound =
        IntStream.range(0, prices[0][0].length)
            .filter(path -> new Interpreter(text, prices, path).isSound)
            .toArray();
    return Arrays.stream(prices)
        .map(
            asset ->
                Arrays.stream(asset)
                    .map(row -> Arrays.stream(sound).mapToDouble(path -> row[path]).toArray())
                    .toArray(double[][]::new))
        .toArray(double[][][]::new);
  }
}
