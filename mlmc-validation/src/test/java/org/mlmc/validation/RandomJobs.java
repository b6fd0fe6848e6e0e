package org.mlmc.validation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import org.mlmc.api.numerics.RandomStream;

/** Jobs with closed forms and random parameters, from everyday ones to far-fetched ones. */
final class RandomJobs {
  private final SplittableRandom random;
  private final double maturity;
  private final double volatility;

  private RandomJobs(long number) {
    random = new SplittableRandom(number);
    maturity = logUniform(0.02, 10);
    volatility = logUniform(0.05, 0.8);
  }

  /** The job with the given number, as HOCON, without a tolerance. */
  static String job(String model, long number) {
    RandomJobs jobs = new RandomJobs(RandomStream.key(model.hashCode(), number));
    String job =
        switch (model) {
          case "gbm" -> jobs.equity("gbm", "volatility = %s", jobs.volatility) + jobs.exotic();
          case "heston" -> jobs.heston() + jobs.option("european", "");
          case "cev" -> jobs.cev() + jobs.option("european", "");
          case "merton" -> jobs.merton() + jobs.option("european", "");
          default -> jobs.bond(model);
        };
    return job + "seed = " + number;
  }

  private String equity(String type, String keys, Object... values) {
    return text(
        "process { type = %s, spot = 100, rate = %s, dividend-yield = %s, %s }, ",
        type,
        random.nextDouble(-0.02, 0.1),
        pick(0.0, random.nextDouble(0.08)),
        text(keys, values));
  }

  private String heston() {
    return equity(
        "heston",
        "v0 = %s, kappa = %s, theta = %s, sigma = %s, rho = %s",
        volatility * volatility,
        logUniform(0.3, 6),
        volatility * volatility * logUniform(0.4, 2.5),
        logUniform(0.1, 1),
        random.nextDouble(-0.9, 0.3));
  }

  private String cev() {
    double beta = pick(0.0, 0.5, random.nextDouble());
    return equity("cev", "sigma = %s, beta = %s", volatility * Math.pow(100, 1 - beta), beta);
  }

  private String merton() {
    return equity(
        "merton",
        "volatility = %s, jump-intensity = %s, jump-mean = %s, jump-volatility = %s",
        volatility,
        logUniform(0.02, 10),
        random.nextDouble(-0.4, 0.1),
        logUniform(0.02, 0.4));
  }

  private String bond(String model) {
    return text(
        "process { type = %s, r0 = %s, kappa = %s, theta = %s, sigma = %s }, option { type = zero-coupon-bond, maturity = %s }, ",
        model,
        logUniform(0.002, 0.15),
        logUniform(0.05, 3),
        logUniform(0.01, 0.1),
        volatility * (model.equals("cir") ? 0.6 : 0.04),
        3 * maturity);
  }

  private String exotic() {
    boolean up = random.nextBoolean();
    return switch (random.nextInt(7)) {
      case 0 -> option("european", "");
      case 1 -> option("digital", "payout = " + pick("1", "asset"));
      case 2 ->
          option(
              "asian",
              "average = geometric, monitoring = "
                  + pick("continuous", "4", "50")
                  + pick("", ", strike = floating"));
      case 3 -> option("lookback", pick("", "strike = floating"));
      default ->
          option(
              "barrier",
              text(
                  "knock = %s-%s, barrier = %s, rebate = %s",
                  up ? "up" : "down",
                  pick("in", "out"),
                  level((up ? 1 : -1) * logUniform(0.03, 3.5)),
                  pick(0.0, 0.0, 2.0)));
    };
  }

  private String option(String type, String keys) {
    return text(
        "option { type = %s, right = %s, maturity = %s, strike = %s, %s }, ",
        type, pick("call", "put"), maturity, level(random.nextDouble(-1, 1) * pick(1, 1, 4)), keys);
  }

  /** The price that is so many standard deviations from the spot. */
  private double level(double deviations) {
    return 100 * Math.exp(deviations * volatility * Math.sqrt(maturity));
  }

  private double logUniform(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String text(String format, Object... values) {
    Object[] rounded =
        Arrays.stream(values)
            .map(v -> v instanceof Double d ? new BigDecimal(d, new MathContext(4)) : v)
            .toArray();
    return String.format(Locale.ROOT, format, rounded);
  }
}
