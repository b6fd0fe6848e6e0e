package org.mlmc.validation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;

/** Seeded choices for random jobs. */
final class Dice {
  private final SplittableRandom random;

  Dice(long key) {
    random = new SplittableRandom(key);
  }

  double uniform(double low, double high) {
    return random.nextDouble(low, high);
  }

  double logUniform(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  boolean toss() {
    return random.nextBoolean();
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  @SafeVarargs
  final <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** A format filled in, with numbers to four digits. */
  static String text(String format, Object... values) {
    Object[] rounded =
        Arrays.stream(values)
            .map(v -> v instanceof Double d ? new BigDecimal(d, new MathContext(4)) : v)
            .toArray();
    return String.format(Locale.ROOT, format, rounded);
  }
}
