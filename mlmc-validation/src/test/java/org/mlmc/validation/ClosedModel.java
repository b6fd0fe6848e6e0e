package org.mlmc.validation;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.special.Erf;

/**
 * Merton's model, with closed forms that share no code with the product. All but {@link #above} and
 * {@link #call} are for a model without jumps.
 *
 * @param elapsed the time by which all dates have come nearer
 */
record ClosedModel(
    double spot,
    double rate,
    double yield,
    double volatility,
    double intensity,
    double jumpMean,
    double jumpVolatility,
    double elapsed) {
  /** The keys of a job's process, in the order of the components. */
  static final List<String> KEYS =
      List.of(
          "spot",
          "rate",
          "dividend-yield",
          "volatility",
          "jump-intensity",
          "jump-mean",
          "jump-volatility");

  static final int TIME = KEYS.size();

  private static final GaussIntegrator PANEL = new GaussIntegratorFactory().legendre(16, 0, 1);
  private static final int PANELS = 24;

  /** Integrals end so many deviations out. */
  private static final double FAR = 10;

  /** This model with one component moved. */
  ClosedModel moved(int component, double amount) {
    double[] x = {spot, rate, yield, volatility, intensity, jumpMean, jumpVolatility, elapsed};
    x[component] += amount;
    return new ClosedModel(x[0], x[1], x[2], x[3], x[4], x[5], x[6], x[7]);
  }

  String hocon() {
    return "process { type = %s, spot = %s, rate = %s, dividend-yield = %s, volatility = %s%s }, "
        .formatted(
            intensity > 0 ? "merton" : "gbm",
            spot,
            rate,
            yield,
            volatility,
            intensity > 0
                ? ", jump-intensity = %s, jump-mean = %s, jump-volatility = %s"
                    .formatted(intensity, jumpMean, jumpVolatility)
                : "");
  }

  double discount(double t) {
    return Math.exp(-rate * (t - elapsed));
  }

  /** The chance of ending beyond a level, on the side of a sign. */
  double above(int sign, double level, double t) {
    return overJumps(t, (mean, deviation) -> cdf(sign * (mean - Math.log(level)) / deviation));
  }

  /** The mean payment of a call, or with a negative sign of a put. */
  double call(int sign, double strike, double t) {
    return overJumps(
        t,
        (mean, deviation) -> {
          double d = (mean - Math.log(strike)) / deviation;
          return sign
              * (Math.exp(mean + deviation * deviation / 2) * cdf(sign * (d + deviation))
                  - strike * cdf(sign * d));
        });
  }

  /** The chance of reaching a level on the side of a sign, by reflection. */
  double touch(int sign, double level, double t) {
    double distance = sign * Math.log(level / spot);
    double drift = sign * (rate - yield - volatility * volatility / 2) * (t - elapsed);
    double deviation = deviation(t);
    return distance <= 0
        ? 1
        : cdf((drift - distance) / deviation)
            + Math.exp(2 * drift * distance / deviation / deviation)
                * cdf((-drift - distance) / deviation);
  }

  /** The mean of the highest price, or with a negative sign of the lowest. */
  double extreme(int sign, double t) {
    return spot
        + sign
            * integral(
                0,
                (FAR + deviation(t)) * deviation(t) + Math.abs(rate - yield) * t,
                x -> spot * Math.exp(sign * x) * touch(sign, spot * Math.exp(sign * x), t));
  }

  /**
   * The mean of a value of the model as it is at a time, over the paths that are then below a
   * level.
   */
  double ifBelow(double level, double t, ToDoubleFunction<ClosedModel> value) {
    double mean = Math.log(spot) + (rate - yield - volatility * volatility / 2) * (t - elapsed);
    return integral(
        -FAR,
        Math.min(FAR, (Math.log(level) - mean) / deviation(t)),
        z ->
            Math.exp(-z * z / 2)
                / Math.sqrt(2 * Math.PI)
                * value.applyAsDouble(
                    new ClosedModel(
                        Math.exp(mean + z * deviation(t)), rate, yield, volatility, 0, 0, 0, t)));
  }

  double deviation(double t) {
    return volatility * Math.sqrt(t - elapsed);
  }

  private double overJumps(double t, DoubleBinaryOperator given) {
    double years = t - elapsed;
    double drift =
        rate
            - yield
            - volatility * volatility / 2
            - intensity * Math.expm1(jumpMean + jumpVolatility * jumpVolatility / 2);
    double chance = Math.exp(-intensity * years);
    double sum = 0;
    for (int k = 0; k <= intensity * years || chance > 1e-20; chance *= intensity * years / ++k) {
      sum +=
          chance
              * given.applyAsDouble(
                  Math.log(spot) + drift * years + k * jumpMean,
                  Math.hypot(deviation(t), Math.sqrt(k) * jumpVolatility));
    }
    return sum;
  }

  private static double integral(double from, double to, DoubleUnaryOperator f) {
    double width = (to - from) / PANELS;
    return width
        * IntStream.range(0, PANELS)
            .mapToDouble(k -> PANEL.integrate(x -> f.applyAsDouble(from + (k + x) * width)))
            .sum();
  }

  private static double cdf(double x) {
    return 0.5 * Erf.erfc(-x / Math.sqrt(2));
  }
}
