package org.mlmc.validation;

import java.util.List;
import org.mlmc.api.numerics.RandomStream;

/** Jobs with closed forms and random parameters, from everyday ones to far-fetched ones. */
final class RandomJobs {
  private final Dice dice;
  private final double maturity;
  private final double volatility;

  private RandomJobs(long key) {
    dice = new Dice(key);
    maturity = dice.logUniform(0.02, 10);
    volatility = dice.logUniform(0.05, 0.8);
  }

  /** The job with the given number, as HOCON, without a tolerance. */
  static String job(String model, long number) {
    RandomJobs jobs = new RandomJobs(RandomStream.key(model.hashCode(), number));
    String job =
        switch (model) {
          case "gbm" -> jobs.equity("gbm", "volatility = %s", jobs.volatility) + jobs.exotic();
          case "heston" -> jobs.heston() + jobs.option("european", "");
          case "cev" -> jobs.cev() + jobs.option("european", "");
          case "bates" -> jobs.heston() + jobs.bates() + jobs.option("european", "");
          case "sabr" -> jobs.cev() + jobs.option("european", "");
          case "multi-asset" ->
              jobs.dice.pick(jobs.heston(), jobs.cev(), jobs.merton(), jobs.heston() + jobs.bates())
                  + jobs.option("european", "");
          case "local-volatility" -> jobs.smile();
          case "merton" -> jobs.merton() + jobs.option("european", "");
          default -> jobs.bond(model);
        };
    return job + "seed = " + number;
  }

  private String equity(String type, String keys, Object... values) {
    return Dice.text(
        "process { type = %s, spot = 100, rate = %s, dividend-yield = %s, %s }, ",
        type,
        dice.uniform(-0.02, 0.1),
        dice.pick(0.0, dice.uniform(0, 0.08)),
        Dice.text(keys, values));
  }

  private String heston() {
    return equity(
        "heston",
        "v0 = %s, kappa = %s, theta = %s, sigma = %s, rho = %s",
        volatility * volatility,
        dice.logUniform(0.3, 6),
        volatility * volatility * dice.logUniform(0.4, 2.5),
        dice.logUniform(0.1, 1),
        dice.uniform(-0.9, 0.3));
  }

  private String cev() {
    double beta = dice.pick(0.0, 0.5, dice.uniform(0, 1));
    return equity("cev", "sigma = %s, beta = %s", volatility * Math.pow(100, 1 - beta), beta);
  }

  private String merton() {
    return equity("merton", "volatility = %s, %s", volatility, jumps());
  }

  private String bates() {
    return "process { type = bates, " + jumps() + " }, ";
  }

  private String jumps() {
    return Dice.text(
        "jump-intensity = %s, jump-mean = %s, jump-volatility = %s",
        dice.logUniform(0.02, 10), dice.uniform(-0.4, 0.1), dice.logUniform(0.02, 0.4));
  }

  /** A skew that flattens with time, and an option on one of its quotes. */
  private String smile() {
    double skew = dice.uniform(-0.1, 0.3);
    List<Double> times = List.of(maturity / 4, maturity / 2, maturity);
    List<Double> places = List.of(-1.5, -1.0, -0.5, 0.0, 0.5, 1.0, 1.5);
    List<String> strikes = places.stream().map(place -> Dice.text("%s", level(place))).toList();
    return equity(
            "local-volatility",
            "surface { maturities = %s, strikes = %s, implied = %s }",
            times.stream().map(time -> Dice.text("%s", time)).toList(),
            strikes,
            times.stream()
                .map(
                    time ->
                        places.stream()
                            .map(
                                place ->
                                    volatility
                                        * (1
                                            - skew
                                                * Math.tanh(place / 2)
                                                * Math.pow(maturity / time, 0.25)))
                            .toList())
                .toList())
        + option("european", "strike = " + strikes.get(dice.below(strikes.size())));
  }

  private String bond(String model) {
    return Dice.text(
        "process { type = %s, r0 = %s, kappa = %s, theta = %s, sigma = %s }, option { type = zero-coupon-bond, maturity = %s }, ",
        model,
        dice.logUniform(0.002, 0.15),
        dice.logUniform(0.05, 3),
        dice.logUniform(0.01, 0.1),
        volatility * (model.equals("cir") ? 0.6 : 0.04),
        3 * maturity);
  }

  private String exotic() {
    boolean up = dice.toss();
    return switch (dice.below(7)) {
      case 0 -> option("european", "");
      case 1 -> option("digital", "payout = " + dice.pick("1", "asset"));
      case 2 ->
          option(
              "asian",
              "average = geometric, monitoring = "
                  + dice.pick("continuous", "4", "50")
                  + dice.pick("", ", strike = floating"));
      case 3 -> option("lookback", dice.pick("", "strike = floating"));
      default ->
          option(
              "barrier",
              Dice.text(
                  "knock = %s-%s, barrier = %s, rebate = %s",
                  up ? "up" : "down",
                  dice.pick("in", "out"),
                  level((up ? 1 : -1) * dice.logUniform(0.03, 3.5)),
                  dice.pick(0.0, 0.0, 2.0)));
    };
  }

  private String option(String type, String keys) {
    return Dice.text(
        "option { type = %s, right = %s, maturity = %s, strike = %s, %s }, ",
        type,
        dice.pick("call", "put"),
        maturity,
        level(dice.uniform(-1, 1) * dice.pick(1, 1, 4)),
        keys);
  }

  /** The price that is so many standard deviations from the spot. */
  private double level(double deviations) {
    return 100 * Math.exp(deviations * volatility * Math.sqrt(maturity));
  }
}
