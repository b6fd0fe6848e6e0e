package org.mlmc.validation.reference;

import java.util.List;
import java.util.Map;

/**
 * A process: dS = (r − q) S dt + σ S^β dW, with jumps, cash dividends or Heston's variance.
 *
 * @param volatility σ; under Heston, √v0
 */
record Market(
    String type,
    double spot,
    Curve rate,
    Curve dividendYield,
    Curve volatility,
    double beta,
    List<Dividend> dividends,
    Jumps jumps,
    Variance variance) {

  /** A drop of the spot, to no less than 0. */
  record Dividend(double time, double amount) {}

  /** Normal jumps of ln S, at a Poisson rate. */
  record Jumps(double intensity, double mean, double deviation) {
    /** The drift that the jumps add, λ (E e^Y − 1). */
    double drift() {
      return intensity * Math.expm1(mean + deviation * deviation / 2);
    }
  }

  /** Heston's dv = κ (θ − v) dt + σ √v dW, whose noise has correlation ρ with the price's. */
  record Variance(double kappa, double theta, double sigma, double rho) {
    /** The integral of e^(−κ t) up to a time. */
    double memory(double time) {
      return kappa == 0 ? time : -Math.expm1(-kappa * time) / kappa;
    }
  }

  static Market of(Tree process) {
    String type = process.text("type");
    Curve volatility =
        switch (type) {
          case "heston" -> Curve.flat(Math.sqrt(process.number("v0")));
          case "cev" -> Curve.flat(process.number("sigma"));
          default -> Curve.of(process, "volatility");
        };
    List<Dividend> dividends =
        process.list("cash-dividends").stream()
            .map(entry -> new Tree((Map<?, ?>) entry))
            .map(entry -> new Dividend(entry.number("time"), entry.number("amount")))
            .toList();
    return new Market(
        type,
        process.number("spot"),
        Curve.of(process, "rate"),
        Curve.of(process, "dividend-yield"),
        volatility,
        process.number("beta", 1),
        dividends,
        new Jumps(
            process.number("jump-intensity", 0),
            process.number("jump-mean", 0),
            process.number("jump-volatility", 0)),
        new Variance(
            process.number("kappa", 0),
            process.number("theta", 0),
            process.number("sigma", 0),
            process.number("rho", 0)));
  }

  /** The market after parallel shifts of the rate and the volatility. */
  Market bumped(double rateBump, double volatilityBump) {
    return new Market(
        type,
        spot,
        rate.map(r -> r + rateBump),
        dividendYield,
        volatility.map(v -> v + volatilityBump),
        beta,
        dividends,
        jumps,
        variance);
  }

  boolean isHeston() {
    return type.equals("heston");
  }

  /** Whether ln S is Gaussian at all times. */
  boolean isLognormal() {
    return type.equals("gbm") && dividends.isEmpty();
  }

  double discount(double from, double to) {
    return Math.exp(-rate.integral(from, to));
  }

  /** The integral of r − q. */
  double carry(double from, double to) {
    return rate.integral(from, to) - dividendYield.integral(from, to);
  }

  /** r − q just after a time. */
  double carryAfter(double time) {
    return rate.after(time) - dividendYield.after(time);
  }

  /** The standard deviation of the diffusion of ln S: exact if lognormal, and otherwise typical. */
  double deviation(double from, double to) {
    if (isHeston()) {
      double excess = Math.pow(volatility.after(0), 2) - variance.theta();
      return Math.sqrt(
          variance.theta() * (to - from) + excess * (variance.memory(to) - variance.memory(from)));
    }
    return Math.sqrt(volatility.map(v -> v * v).integral(from, to)) * Math.pow(spot, beta - 1);
  }

  /** Theta by the pricing equation's terms in S: r V − (r − q) S Δ − ½ σ² S^2β Γ. */
  double theta(double price, double delta, double gamma) {
    double diffusion = volatility.after(0) * Math.pow(spot, beta);
    return rate.after(0) * price - carryAfter(0) * spot * delta - diffusion * diffusion * gamma / 2;
  }
}
