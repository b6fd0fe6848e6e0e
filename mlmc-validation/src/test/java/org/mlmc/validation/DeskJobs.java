package org.mlmc.validation;

import java.util.stream.IntStream;
import org.mlmc.api.numerics.RandomStream;

/** Random jobs of the kinds that have no closed form, each with a tolerance and a budget. */
final class DeskJobs {
  /** A kind of job, and how many of it the study takes. */
  enum Family {
    BARRIERS_ON_DATES(750),
    CONTINUOUS_BARRIERS(450),
    EARLY_EXERCISE(750),
    DIVIDENDS_AND_CURVES(400),
    ASIANS(250),
    HESTON(500),
    HESTON_BARRIERS_AND_EARLY_EXERCISE(150);

    final int count;

    Family(int count) {
      this.count = count;
    }
  }

  private final Dice dice;
  private final double maturity;
  private final double volatility;

  private DeskJobs(long key) {
    dice = new Dice(key);
    maturity = Double.parseDouble(Dice.text("%s", dice.logUniform(0.02, 5)));
    volatility = dice.logUniform(0.05, 0.7);
  }

  /**
   * The job with the given number, as HOCON. A third have Greeks, and many are cut by their budget.
   */
  static String job(Family family, int number) {
    DeskJobs jobs = new DeskJobs(RandomStream.key(family.name().hashCode(), number));
    Dice dice = jobs.dice;
    return jobs.trade(family)
        + Dice.text(
            "greeks = [%s], relative-tolerance = %s, max-cost = %s, seed = %s",
            dice.below(3) > 0
                ? ""
                : dice.pick("delta, gamma, vega, rho, theta", "delta, gamma", "theta", "vega, rho"),
            dice.pick(0.01, 0.003, 0.001),
            (long) dice.logUniform(3e5, 3e7),
            number);
  }

  private String trade(Family family) {
    return switch (family) {
      case BARRIERS_ON_DATES -> oneFactor(dice.pick(0, 0, 0, 0, 1, 2, 3, 4)) + barrier(dates());
      case CONTINUOUS_BARRIERS -> oneFactor(1 + dice.below(4)) + barrier("continuous");
      case EARLY_EXERCISE -> oneFactor(dice.pick(0, 0, 0, 1, 2, 2, 3, 4)) + earlyExercise();
      case DIVIDENDS_AND_CURVES -> oneFactor(dice.pick(1, 2, 2, 3, 4)) + terminal();
      case ASIANS ->
          oneFactor(dice.below(2))
              + option("asian", 0.6, "monitoring = " + dice.pick("continuous", dates()));
      case HESTON -> heston() + terminal();
      case HESTON_BARRIERS_AND_EARLY_EXERCISE ->
          heston()
              + dice.pick(
                  barrier("continuous"), barrier(dice.pick("4", "12", "52")), earlyExercise());
    };
  }

  /** Flat gbm, gbm with curves, gbm with cash dividends, merton or cev. */
  private String oneFactor(int kind) {
    double beta = dice.pick(0.5, dice.uniform(0, 1));
    return switch (kind) {
      case 0 -> equity("gbm", "volatility = %s", volatility);
      case 1 -> equity("gbm", "volatility = %s, rate = %s", curve(volatility), curve(0.04));
      case 2 -> equity("gbm", "volatility = %s, cash-dividends = %s", volatility, dividends());
      case 3 ->
          equity(
              "merton",
              "volatility = %s, jump-intensity = %s, jump-mean = %s, jump-volatility = %s",
              volatility,
              dice.logUniform(0.05, 4),
              dice.uniform(-0.3, 0.1),
              dice.logUniform(0.03, 0.3));
      default -> equity("cev", "sigma = %s, beta = %s", volatility * Math.pow(100, 1 - beta), beta);
    };
  }

  /** 2 kappa theta / sigma^2 goes from 0.05, where the Feller condition is far off, to 2. */
  private String heston() {
    double v0 = Math.pow(dice.logUniform(0.1, 0.45), 2);
    double theta = v0 * dice.logUniform(0.5, 2.5);
    double kappa = dice.logUniform(0.4, 5);
    double sigma = Math.min(1.5, Math.sqrt(2 * kappa * theta / dice.logUniform(0.05, 2)));
    return equity(
        "heston",
        "v0 = %s, kappa = %s, theta = %s, sigma = %s, rho = %s",
        v0,
        kappa,
        theta,
        sigma,
        dice.uniform(-0.9, 0.3));
  }

  private String equity(String type, String keys, Object... values) {
    return Dice.text(
        "process { type = %s, spot = 100, rate = %s, dividend-yield = %s, %s }, ",
        type,
        dice.uniform(-0.01, 0.09),
        dice.pick(0.0, dice.uniform(0, 0.06)),
        Dice.text(keys, values));
  }

  private String curve(double level) {
    return Dice.text(
        "{ times = [%s, %s, %s], values = [%s, %s, %s] }",
        maturity * dice.uniform(0.05, 0.4),
        maturity * dice.uniform(0.45, 0.95),
        2 * maturity,
        level * dice.logUniform(0.6, 1.5),
        level * dice.logUniform(0.6, 1.5),
        level * dice.logUniform(0.6, 1.5));
  }

  private String dividends() {
    int count = dice.pick(1, 2, 4);
    double first = dice.uniform(0.05, 0.98);
    double amount = dice.logUniform(0.3, 6) / Math.sqrt(count);
    return IntStream.range(0, count)
        .mapToObj(
            k -> Dice.text("{ time = %s, amount = %s }", maturity * (k + first) / count, amount))
        .toList()
        .toString();
  }

  /** A count, or business days with their weekends, or a few uneven times. */
  private String dates() {
    int days = dice.pick(30, 90, 365);
    IntStream places =
        dice.toss()
            ? IntStream.rangeClosed(1, days).filter(day -> day % 7 < 5)
            : IntStream.rangeClosed(1, days)
                .filter(day -> day == days || dice.below(days / 8) == 0);
    return dice.below(3) > 0
        ? dice.pick("4", "12", "26", "52", "126", "252")
        : places
            .mapToObj(day -> day == days ? maturity : maturity * day / days)
            .toList()
            .toString();
  }

  private String barrier(String monitoring) {
    boolean up = dice.toss();
    boolean isBeyond = !monitoring.equals("continuous") && dice.below(12) == 0;
    double deviations = isBeyond ? -dice.uniform(0, 0.2) : dice.logUniform(0.05, 2.5);
    return option(
        "barrier",
        1,
        Dice.text(
            "knock = %s-%s, barrier = %s, rebate = %s, monitoring = %s",
            up ? "up" : "down",
            dice.pick("in", "out", "out"),
            level(up ? deviations : -deviations),
            dice.pick(0.0, 0.0, 0.0, 2.0),
            monitoring));
  }

  private String earlyExercise() {
    return dice.below(4) > 0
        ? option("american", 1, dice.pick("", "right = put"))
        : option("bermudan", 1, "exercise = " + dice.pick("2", "4", "12", "50"));
  }

  private String terminal() {
    return dice.toss()
        ? option("european", 1, "")
        : option("digital", 1, "payout = " + dice.pick("1", "asset"));
  }

  /**
   * The strike is within so many deviations of the spot, and for one job in three within three
   * times as many.
   */
  private String option(String type, double reach, String keys) {
    return Dice.text(
        "option { type = %s, right = %s, maturity = %s, strike = %s, %s }, ",
        type,
        dice.pick("call", "put"),
        maturity,
        level(reach * dice.uniform(-1, 1) * dice.pick(1, 1, 3)),
        keys);
  }

  /** The price that is so many standard deviations from the spot. */
  private double level(double deviations) {
    return 100 * Math.exp(deviations * volatility * Math.sqrt(maturity));
  }
}
