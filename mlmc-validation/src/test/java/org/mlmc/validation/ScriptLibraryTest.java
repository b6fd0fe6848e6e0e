package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.numerics.Normal;
import org.mlmc.app.input.Source;
import org.mlmc.core.Result;

/** Each script under config/, against a formula or a plain simulation that is written here. */
class ScriptLibraryTest {
  private static final double RATE = 0.04;
  private static final double GROWTH = 0.03;
  private static final double VOLATILITY = 0.2;
  private static final double LOG_DRIFT = GROWTH - VOLATILITY * VOLATILITY / 2;
  private static final double[] VOLATILITIES = {0.2, 0.25, 0.3};

  private final SplittableRandom random = new SplittableRandom(1);

  private static void assertPrice(String name, double expected, double error) {
    Result result =
        Jobs.converged(Source.read(Path.of("../config/scripts/" + name + ".conf")).job());
    assertThat(result.price()).isCloseTo(expected, within(4 * Math.hypot(result.rmse(), error)));
  }

  private static void assertSimulated(String name, int paths, DoubleSupplier value) {
    Tally tally = Tally.of(DoubleStream.generate(value).limit(paths).toArray());
    assertPrice(name, tally.mean(), Math.sqrt(tally.varianceOfMean()));
  }

  private static double chanceAbove(double level, double time) {
    return Normal.cdf((Math.log(100 / level) + LOG_DRIFT * time) / (VOLATILITY * Math.sqrt(time)));
  }

  /** The logarithm of the one asset's growth over a step. */
  private double move(double step) {
    return LOG_DRIFT * step + VOLATILITY * Math.sqrt(step) * random.nextGaussian();
  }

  /**
   * Moves the logarithms of three performances, which have a correlation of a half, at a rate of
   * 3%.
   */
  private void move(double[] logs, double step) {
    double common = random.nextGaussian();
    for (int k = 0; k < 3; k++) {
      logs[k] +=
          (0.03 - VOLATILITIES[k] * VOLATILITIES[k] / 2) * step
              + VOLATILITIES[k] * Math.sqrt(step / 2) * (common + random.nextGaussian());
    }
  }

  /** Rubinstein's formula. */
  @Test
  void forwardStart() {
    double deviation = VOLATILITY * Math.sqrt(0.75);
    double d = (LOG_DRIFT * 0.75 - Math.log(1.05)) / deviation;
    assertPrice(
        "forward-start",
        100
            * Math.exp(GROWTH * 0.25 - RATE)
            * (Math.exp(GROWTH * 0.75) * Normal.cdf(d + deviation) - 1.05 * Normal.cdf(d)),
        0);
  }

  @Test
  void varianceSwap() {
    assertPrice(
        "variance-swap",
        1e4
            * Math.exp(-RATE)
            * (VOLATILITY * VOLATILITY + LOG_DRIFT * LOG_DRIFT / 52 - 0.18 * 0.18),
        0);
  }

  @Test
  void rangeAccrual() {
    double share =
        IntStream.rangeClosed(1, 252)
            .mapToDouble(day -> chanceAbove(90, day / 252.0) - chanceAbove(115, day / 252.0))
            .average()
            .orElseThrow();
    assertPrice("range-accrual", 8 * Math.exp(-RATE) * share, 0);
  }

  @Test
  void cliquet() {
    assertSimulated(
        "cliquet",
        1_000_000,
        () -> {
          double sum = 0;
          for (int k = 0; k < 4; k++) {
            sum += Math.max(-0.03, Math.min(0.05, Math.expm1(move(0.25))));
          }
          return 100 * Math.exp(-RATE) * Math.max(0, sum);
        });
  }

  @Test
  void targetForward() {
    assertSimulated(
        "target-forward",
        1_000_000,
        () -> {
          double price = 100;
          double left = 30;
          double value = 0;
          for (int month = 1; month <= 12 && left > 0; month++) {
            price *= Math.exp(move(1.0 / 12));
            value +=
                Math.exp(-RATE * month / 12)
                    * (price > 95 ? Math.min(left, price - 95) : 2 * (price - 95));
            left -= Math.max(0, price - 95);
          }
          return value;
        });
  }

  @Test
  void accumulator() {
    assertSimulated(
        "accumulator",
        500_000,
        () -> {
          double value = 0;
          double price = 100 * Math.exp(move(1.0 / 52));
          for (int week = 1; week <= 26 && price < 105; week++) {
            value += Math.exp(-RATE * week / 52) * (price < 92 ? 2 : 1) * (price - 92);
            price *= Math.exp(move(1.0 / 52));
          }
          return value;
        });
  }

  @Test
  void himalaya() {
    assertSimulated(
        "himalaya",
        1_000_000,
        () -> {
          double[] logs = new double[3];
          double sum = 0;
          for (int year = 0; year < 3; year++) {
            move(logs, 1);
            int best = logs[0] > Math.max(logs[1], logs[2]) ? 0 : logs[1] > logs[2] ? 1 : 2;
            sum += Math.expm1(logs[best]);
            logs[best] = Double.NEGATIVE_INFINITY;
          }
          return 100 * Math.exp(-0.09) * Math.max(0, sum / 3);
        });
  }

  @Test
  void phoenix() {
    assertSimulated(
        "phoenix",
        100_000,
        () -> {
          double[] logs = new double[3];
          double value = 0;
          double worst = 0;
          double low = 0;
          for (int day = 1, paid = 0; day <= 504; day++) {
            move(logs, 1.0 / 252);
            worst = Math.min(logs[0], Math.min(logs[1], logs[2]));
            low = Math.min(low, worst);
            if (day % 63 == 0 && worst >= Math.log(0.7)) {
              value +=
                  Math.exp(-0.03 * day / 252) * (2 * (day / 63 - paid) + (worst >= 0 ? 100 : 0));
              paid = day / 63;
              if (worst >= 0) {
                return value;
              }
            }
          }
          return value + 100 * Math.exp(-0.06 + (low < Math.log(0.6) ? worst : 0));
        });
  }
}
