package org.mlmc.validation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.validation.reference.Figure;

/**
 * A random job that is a sum of parts with known values, at very different maturities, strikes and
 * sizes.
 */
final class CompositeJob {
  /** A kind of job, and how many of it the study takes. */
  enum Family {
    PORTFOLIOS(900),
    SCRIPTS(900),
    LADDERS(500),
    EVE_OF_A_DATE(600),
    HESTON_PORTFOLIOS(200),
    EQUATIONS(400);

    final int count;

    Family(int count) {
      this.count = count;
    }
  }

  private static final double DAY = 1 / 365.0;

  private final Dice dice;
  private final ClosedModel model;
  private final String process;
  private final List<Part> parts = new ArrayList<>();
  private final List<Double> quantities = new ArrayList<>();

  /** What a script says before it pays its parts. */
  private final List<String> preamble = new ArrayList<>();

  private final Map<String, Figure> truth = new HashMap<>();
  private final boolean isScript;
  private final String text;
  private double soonest = Double.POSITIVE_INFINITY;
  private double room = Double.POSITIVE_INFINITY;
  private boolean isKnown = true;

  /**
   * The job with the given number. Over half have derivatives, and many are cut by their budget.
   */
  CompositeJob(Family family, int number) {
    dice = new Dice(RandomStream.key(family.name().hashCode(), number));
    boolean isSum = family == Family.PORTFOLIOS || family == Family.SCRIPTS;
    double intensity = isSum && dice.below(4) == 0 ? round(dice.logUniform(0.05, 2)) : 0;
    model =
        new ClosedModel(
            100,
            round(dice.uniform(0, 0.07)),
            round(dice.uniform(0, 0.04)),
            round(dice.logUniform(0.08, 0.5)),
            intensity,
            round(dice.uniform(-0.25, 0.05)),
            round(dice.logUniform(0.05, 0.25)),
            0);
    process = family == Family.HESTON_PORTFOLIOS ? heston() : model.hocon();
    isScript =
        family == Family.SCRIPTS
            || family == Family.LADDERS
            || (family != Family.PORTFOLIOS && dice.toss());
    if (family == Family.LADDERS) {
      ladder();
    } else if (family == Family.EVE_OF_A_DATE) {
      eve();
    }
    for (int count = parts.isEmpty() ? 2 + dice.below(4) : preamble.isEmpty() ? dice.below(2) : 0;
        count > 0;
        count--) {
      addAny(family == Family.HESTON_PORTFOLIOS);
    }
    double size = sum();
    boolean hasAllKeys = parts.stream().allMatch(part -> part.mean() != null);
    String derivatives =
        dice.pick(
            "",
            "",
            "",
            "greeks = [delta, gamma, vega, rho, theta],",
            "greeks = [delta, gamma],",
            "greeks = [delta, vega, rho],",
            "greeks = [theta],",
            family == Family.EQUATIONS
                ? "greeks = [vega, rho],"
                : hasAllKeys
                    ? "sensitivities = all,"
                    : "sensitivities = [process.spot, process.rate],");
    text =
        (family == Family.EQUATIONS ? equations() : process)
            + (isScript ? script() : portfolio())
            + Dice.text(
                "%s tolerance = %s, max-cost = %s, seed = %s",
                derivatives,
                Math.max(size, 1e-4) * dice.pick(0.01, 0.003, 0.001, 0.0003),
                // A path under Heston has more steps.
                (long) dice.logUniform(family == Family.HESTON_PORTFOLIOS ? 2e5 : 3e4, 1e7),
                number);
  }

  /** The job as HOCON. */
  String text() {
    return text;
  }

  /**
   * By name, the price, its derivatives, and its legs or flows; empty if a part has no reference.
   */
  Optional<Map<String, Figure>> truth() {
    return Optional.of(truth).filter(own -> isKnown);
  }

  /** Adds up the parts' values, and returns the sum of their prices' sizes. */
  private double sum() {
    double size = 0;
    for (int k = 0; k < parts.size(); k++) {
      Part part = parts.get(k);
      double quantity = quantities.get(k);
      Map<String, Figure> own = part.truth(model, process, soonest, room).orElse(Map.of());
      isKnown &= !own.isEmpty();
      own.forEach((name, figure) -> note(name, quantity, figure));
      Figure price = own.getOrDefault("price", new Figure(0, 0));
      note("leg " + (k + 1), 1, price);
      note("flow at " + part.time(), quantity / model.discount(part.time()), price);
      size += quantity * price.value() * Math.signum(quantity);
    }
    // A tight spread is quoted to a share of its own value, and not of its legs'.
    return Math.min(size, 10 * Math.abs(truth.getOrDefault("price", new Figure(0, 0)).value()));
  }

  private void note(String name, double times, Figure figure) {
    truth.merge(
        name,
        new Figure(times * figure.value(), Math.abs(times) * figure.uncertainty()),
        (a, b) -> new Figure(a.value() + b.value(), a.uncertainty() + b.uncertainty()));
  }

  private void addAny(boolean isHeston) {
    double time = time(dice.logUniform(DAY, isHeston ? 4 : 8));
    int sign = dice.pick(1, -1);
    double level =
        level(
            sign
                * dice.pick(
                    dice.uniform(-1, 1), dice.uniform(0, 2.5), dice.uniform(2, isHeston ? 3 : 4.5)),
            time);
    double quantity = round(dice.pick(1, 1, -1) * dice.pick(1.0, dice.logUniform(0.1, 1000)));
    double gap = round(level * model.deviation(time) * dice.logUniform(0.002, 0.1));
    int kind = dice.below(isHeston ? 5 : model.intensity() > 0 ? 7 : isScript ? 11 : 8);
    switch (kind) {
      case 0, 1, 2 -> add(quantity, european(sign, level, time, isHeston));
      case 3, 4 -> add(10 * quantity, digital(sign, level, time, isHeston));
      case 5 ->
          IntStream.of(-1, 0, 1)
              .forEach(
                  k ->
                      add(
                          round(10 / gap) * (k == 0 ? -2 : 1),
                          european(sign, level + k * gap, time, false)));
      case 6 ->
          IntStream.of(-1, 1)
              .forEach(k -> add(100 * k, digital(sign, level + k * gap, time, false)));
      case 7 -> addTouch(10 * quantity, sign, level(sign * dice.logUniform(0.01, 4), time), time);
      case 8 ->
          add(
              quantity,
              new Part(
                  "",
                  "100 * (S(%s) > %s and S(%1$s) < %s)".formatted(time, level, level + gap),
                  time,
                  m -> 100 * (m.above(1, level, time) - m.above(1, level + gap, time))));
      case 9 -> addQuietBonus(time);
      default -> {
        double today = round(1 + dice.pick(1, -1) * dice.logUniform(0.001, 0.05));
        room = Math.min(room, 100 * Math.abs(today - 1));
        add(
            quantity,
            new Part(
                "",
                "(S(0) / 100 >= %s) * S(%s)".formatted(today, time),
                time,
                m -> today < 1 ? m.call(1, 1e-300, time) : 0));
      }
    }
  }

  /** A script's extreme is over its whole life, so there a touch becomes a digital. */
  private void addTouch(double quantity, int sign, double level, double time) {
    if (isScript) {
      add(quantity, digital(sign, level, time, false));
    } else {
      room = Math.min(room, Math.abs(level - 100));
      add(
          quantity,
          new Part(
              "{ type = touch, %s = %s, maturity = %s }"
                  .formatted(sign > 0 ? "upper" : "lower", level, time),
              "",
              time,
              m -> m.touch(sign, level, time)));
    }
  }

  /** It pays if every one of some returns is small, which is rare though none of them is. */
  private void addQuietBonus(double time) {
    int count = dice.pick(4, 8, 16);
    double period = time / count;
    double band = round(model.deviation(period) * dice.uniform(0.4, 1.2));
    soonest = Math.min(soonest, period);
    String tests =
        IntStream.range(0, count)
            .mapToObj(
                k ->
                    "(abs(S(%s) / S(%s) - 1) < %s)"
                        .formatted(time * (k + 1) / count, time * k / count, band))
            .collect(Collectors.joining(dice.pick(" * ", " and ", " + ")));
    ToDoubleFunction<ClosedModel> quiet =
        m ->
            m.above(1, m.spot() * Math.max(1e-300, 1 - band), period)
                - m.above(1, m.spot() * (1 + band), period);
    add(
        100,
        new Part(
            "",
            tests.contains("+") ? "(%s == %s)".formatted(tests, count) : "(" + tests + ")",
            time,
            m ->
                quiet.applyAsDouble(m)
                    * Math.pow(
                        quiet.applyAsDouble(m.moved(ClosedModel.TIME, -m.elapsed())), count - 1)));
  }

  /**
   * Rungs on one extreme, the first often beside the spot. They add up, or the furthest counts, or
   * the extreme is paid too.
   */
  private void ladder() {
    double time = time(dice.logUniform(0.05, 5));
    int sign = dice.pick(1, -1);
    String extreme = sign > 0 ? "highest(continuous)" : "lowest(continuous)";
    boolean isRelative = dice.below(4) == 0;
    boolean isNested = dice.toss();
    double deviations = dice.pick(1, 1, 1, -1) * dice.logUniform(0.004, 0.5);
    String before = "";
    for (int rungs = 2 + dice.below(3);
        rungs > 0;
        rungs--, deviations = Math.abs(deviations) + dice.logUniform(0.02, 1.2)) {
      double level = level(sign * deviations, time);
      room = isRelative ? room : Math.min(room, Math.abs(level - 100));
      String test =
          extreme + (sign > 0 ? " >= " : " <= ") + (isRelative ? level / 100 + " * S(0)" : level);
      add(
          10,
          new Part(
              "",
              "(" + before + test + ")",
              time,
              m -> m.touch(sign, isRelative ? level / 100 * m.spot() : level, time)));
      before = isNested ? test + " and " : "";
    }
    if (dice.below(4) == 0) {
      add(0.5, new Part("", extreme, time, m -> m.extreme(sign, time)));
    }
    preamble.add("");
  }

  /**
   * A first date within days, with its level beside the spot: a note that may be called, or a
   * barrier on dates.
   */
  private void eve() {
    double first = time(DAY * dice.pick(1, 1, 2, 5));
    double maturity = time(dice.logUniform(0.25, 5));
    double level = level(dice.uniform(-2.5, 2.5), first);
    double strike = level(dice.uniform(-1, 1), maturity);
    if (isScript && dice.toss()) {
      preamble.add("if S(%s) >= %s { pay 100 at %1$s; stop }".formatted(first, level));
      truth.put("redemption at " + first, new Figure(model.above(1, level, first), 0));
      add(100, new Part("", "0", first, m -> m.above(1, level, first)));
      add(
          1,
          new Part(
              "",
              "min(S(%s), %s)".formatted(maturity, strike),
              maturity,
              m -> m.ifBelow(level, first, later -> strike - later.call(-1, strike, maturity))));
      return;
    }
    int count = dice.pick(4, 12, 52);
    List<Double> dates =
        IntStream.rangeClosed(0, count)
            .mapToObj(k -> k == count ? maturity : first + (maturity - first) * k / count)
            .toList();
    add(
        1,
        new Part(
            "{ type = barrier, knock = down-out, right = call, strike = %s, barrier = %s, maturity = %s, monitoring = %s }"
                .formatted(strike, level, maturity, dates),
            "(lowest(%s) > %s) * max(S(%s) - %s, 0)".formatted(dates, level, maturity, strike),
            maturity,
            null));
  }

  private static Part european(int sign, double strike, double time, boolean isHeston) {
    return new Part(
        option("european", sign, strike, time),
        "max(%s * (S(%s) - %s), 0)".formatted(sign, time, strike),
        time,
        isHeston ? null : m -> m.call(sign, strike, time));
  }

  private static Part digital(int sign, double strike, double time, boolean isHeston) {
    return new Part(
        option("digital", sign, strike, time),
        "(S(%s) %s %s)".formatted(time, sign > 0 ? ">" : "<", strike),
        time,
        isHeston ? null : m -> m.above(sign, strike, time));
  }

  private static String option(String type, int sign, double strike, double time) {
    return "{ type = %s, right = %s, strike = %s, maturity = %s }"
        .formatted(type, sign > 0 ? "call" : "put", strike, time);
  }

  private void add(double quantity, Part part) {
    quantities.add(quantity);
    parts.add(part);
  }

  private String portfolio() {
    return IntStream.range(0, parts.size())
        .mapToObj(
            k -> "{ quantity = %s, option %s }".formatted(quantities.get(k), parts.get(k).option()))
        .collect(Collectors.joining(", ", "option { type = portfolio, legs = [", "] }, "));
  }

  private String script() {
    Stream<String> payments =
        IntStream.range(0, parts.size())
            .mapToObj(
                k ->
                    "pay %s * %s at %s"
                        .formatted(quantities.get(k), parts.get(k).amount(), parts.get(k).time()));
    return "option { type = script, maturity = %s, script = \"%s\" }, "
        .formatted(
            parts.stream().mapToDouble(Part::time).max().orElseThrow(),
            Stream.concat(preamble.stream(), payments).collect(Collectors.joining("; ")));
  }

  /** The lognormal model, half the time in a form that is not seen to have exact steps. */
  private String equations() {
    return Dice.text(
        "process { type = sde, rate = %s, state.S = 100, terms { q = %s, volatility = %s }, equations = \"dS = (rate - q) * S * dt + volatility * %s * dW\" }, ",
        model.rate(), model.yield(), model.volatility(), dice.pick("S", "abs(S)"));
  }

  private String heston() {
    double variance = round(model.volatility() * model.volatility());
    return Dice.text(
        "process { type = heston, spot = 100, rate = %s, dividend-yield = %s, v0 = %s, theta = %s, kappa = %s, sigma = %s, rho = %s }, ",
        model.rate(),
        model.yield(),
        variance,
        variance * dice.logUniform(0.6, 2),
        dice.logUniform(0.5, 4),
        model.volatility() * dice.uniform(0.5, 3),
        dice.uniform(-0.85, 0));
  }

  private double time(double years) {
    soonest = Math.min(soonest, round(years));
    return round(years);
  }

  /** The price that is so many standard deviations from the spot at a time. */
  private double level(double deviations, double time) {
    return Math.rint(1e6 * Math.exp(deviations * model.deviation(time))) / 1e4;
  }

  private static double round(double value) {
    return Double.parseDouble(Dice.text("%s", value));
  }
}
