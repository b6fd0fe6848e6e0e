package org.mlmc.api.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.mlmc.api.numerics.Normal;

class FormulaTest {
  private static final int PATHS = 19;
  private static final int ROWS = 3;

  /**
   * An expression beside its value on one path by plain arithmetic. The last input is the number.
   */
  private record Twin(Expression expression, ToDoubleFunction<double[]> value) {}

  @Property(tries = 400, seed = "1", shrinking = ShrinkingMode.OFF)
  void aFormulaComputesWhatPlainArithmeticDoesAlsoInPlace(@ForAll long seed) {
    List<Twin> twins = new ArrayList<>();
    Formula formula = Formula.of(ROWS, 1, function(seed, twins));
    double[][] rows = rows(ROWS, seed);
    double[][] inPlace = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    formula.runner(PATHS).run(inPlace, new double[] {0.7}, inPlace, PATHS);
    for (int k = 0; k < ROWS; k++) {
      for (int path = 0; path < PATHS; path++) {
        double expected = twins.get(k).value().applyAsDouble(point(rows, path));
        assertThat(inPlace[k][path]).isCloseTo(expected, within(1e-10 * (1 + Math.abs(expected))));
      }
    }
  }

  @Property(tries = 400, seed = "2", shrinking = ShrinkingMode.OFF)
  void itsReverseAddsWhatDifferencesGive(@ForAll long seed) {
    List<Twin> twins = new ArrayList<>();
    double[][] rows = rows(2 * ROWS, seed);
    double[][] bars = rows(ROWS, seed + 1);
    Formula.reverseOf(ROWS, 1, function(seed, twins))
        .runner(PATHS)
        .run(rows, new double[] {0.7}, bars, PATHS);
    double[][] before = rows(ROWS, seed + 1);
    for (int by = 0; by < ROWS; by++) {
      for (int path = 0; path < PATHS; path++) {
        double expected = before[by][path];
        for (int side = -1; side <= 1; side += 2) {
          double[] point = point(rows, path);
          point[by] += side * 1e-7;
          for (int k = 0; k < ROWS; k++) {
            expected +=
                side * rows[ROWS + k][path] * twins.get(k).value().applyAsDouble(point) / 2e-7;
          }
        }
        assertThat(bars[by][path]).isCloseTo(expected, within(1e-5 * (1 + Math.abs(expected))));
      }
    }
  }

  @Test
  void aValueOnTheEdgeOfItsDomainDoesNotMove() {
    double[][] bars = new double[1][3];
    Formula.reverseOf(
            1, 0, in -> List.of(in.get(0).max(0).sqrt().plus(in.get(0).max(0).power(0.3))))
        .runner(3)
        .run(new double[][] {{-1, 0, 1}, {1, 1, 1}}, new double[0], bars, 3);
    assertThat(bars[0]).containsExactly(new double[] {0, 0, 0.8}, within(1e-14));
  }

  @Test
  void aDerivativeCanBeTakenAgain() {
    double[][] out = new double[1][1];
    Formula.of(1, 0, in -> List.of(in.get(0).log().derivative(in.get(0)).derivative(in.get(0))))
        .runner(1)
        .run(new double[][] {{2}}, new double[0], out, 1);
    assertThat(out[0][0]).isCloseTo(-0.25, within(1e-15));
  }

  @Test
  void expressionsOfTwoDefinitionsDoNotMix() {
    assertThatThrownBy(
            () ->
                Formula.of(
                    1,
                    0,
                    outer -> {
                      Formula.of(1, 0, inner -> List.of(inner.get(0).plus(outer.get(0))));
                      return outer;
                    }))
        .hasMessageContaining("another definition");
  }

  /** Later values share earlier ones, as the passes that take in their operands must allow for. */
  private static UnaryOperator<List<Expression>> function(long seed, List<Twin> outputs) {
    return inputs -> {
      Random random = new Random(seed);
      List<Twin> all = new ArrayList<>();
      IntStream.range(0, inputs.size()).forEach(k -> all.add(new Twin(inputs.get(k), x -> x[k])));
      all.add(new Twin(inputs.get(0).constant(1.5), x -> 1.5));
      for (int k = 0; k < 12; k++) {
        all.add(
            combined(
                all.get(random.nextInt(all.size())),
                all.get(random.nextInt(all.size())),
                random.nextInt(16)));
      }
      IntStream.range(0, ROWS)
          .forEach(k -> outputs.add(all.get(k == 0 ? all.size() - 1 : random.nextInt(all.size()))));
      return outputs.stream().map(Twin::expression).toList();
    };
  }

  private static Twin combined(Twin first, Twin second, int choice) {
    Expression a = first.expression();
    Expression b = second.expression();
    BiFunction<Expression, DoubleBinaryOperator, Twin> twin =
        (own, rule) ->
            new Twin(
                own,
                x ->
                    rule.applyAsDouble(
                        first.value().applyAsDouble(x), second.value().applyAsDouble(x)));
    return switch (choice) {
      case 0, 1, 2 -> twin.apply(a.plus(b), (x, y) -> x + y);
      case 3, 4 -> twin.apply(a.minus(b), (x, y) -> x - y);
      case 5, 6, 7 -> twin.apply(a.times(b), (x, y) -> x * y);
      case 8 -> twin.apply(a.over(b.abs().plus(1)), (x, y) -> x / (Math.abs(y) + 1));
      case 9 -> twin.apply(a.min(b), Math::min);
      case 10 -> twin.apply(a.max(0).plus(a.max(b)), (x, y) -> Math.max(x, 0) + Math.max(x, y));
      case 11 -> twin.apply(a.normal().exp().times(2).log(), (x, y) -> Math.log(2) + Normal.cdf(x));
      case 12 -> twin.apply(a.times(a).plus(1).sqrt(), (x, y) -> Math.sqrt(x * x + 1));
      case 13 ->
          twin.apply(
              a.abs().plus(0.5).power(b.normal()),
              (x, y) -> Math.pow(Math.abs(x) + 0.5, Normal.cdf(y)));
      case 14 -> twin.apply(a.above(0.123).times(b), (x, y) -> x > 0.123 ? y : 0);
      default -> twin.apply(a.times(a).plus(1).log(), (x, y) -> Math.log(x * x + 1));
    };
  }

  private static double[][] rows(int count, long seed) {
    Random random = new Random(~seed);
    return Stream.generate(() -> random.doubles(PATHS, -1.5, 1.5).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  private static double[] point(double[][] rows, int path) {
    return new double[] {rows[0][path], rows[1][path], rows[2][path], 0.7};
  }
}
