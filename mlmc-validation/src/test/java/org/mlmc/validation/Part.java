package org.mlmc.validation;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.mlmc.validation.reference.Figure;
import org.mlmc.validation.reference.References;

/**
 * One unit of a part of a composite job, with its independent value.
 *
 * @param option it as a portfolio's leg; empty if only a script can state it
 * @param amount it as a script's expression
 * @param time when it pays
 * @param mean its mean payment; null to take the value of its option by {@link References}
 */
record Part(String option, String amount, double time, ToDoubleFunction<ClosedModel> mean) {
  /** The step of a difference, as a share of the move over which a value bends. */
  private static final double STEP = 0.02;

  /**
   * Its price and derivatives, by the names that a result gives them.
   *
   * @param process as the job has it
   * @param soonest the first time at which it looks at the price
   * @param room the distance to the nearest level that the spot must not cross
   */
  Optional<Map<String, Figure>> truth(
      ClosedModel model, String process, double soonest, double room) {
    Map<String, Figure> truth = new HashMap<>();
    if (mean == null) {
      return References.of(
              Jobs.of(process + "option " + option + ", greeks = [delta, gamma, vega, rho, theta]")
                  .tree())
          .map(
              valuation -> {
                truth.putAll(valuation.greeks());
                truth.put("price", valuation.price());
                truth.put("process.spot", truth.get("delta"));
                truth.put("process.rate", truth.get("rho"));
                return truth;
              });
    }
    ToDoubleFunction<ClosedModel> price = own -> own.discount(time) * mean.applyAsDouble(own);
    truth.put("price", new Figure(price.applyAsDouble(model), 0));
    double spotStep = Math.min(room / 5, STEP * model.spot() * model.deviation(soonest));
    for (int k = 0; k <= ClosedModel.TIME; k++) {
      int component = k;
      double step =
          k == 0
              ? spotStep
              : k == ClosedModel.TIME ? STEP * soonest / 10 : STEP * model.volatility() / 50;
      if (k < 4 || k == ClosedModel.TIME || model.intensity() > 0) {
        truth.put(
            k == ClosedModel.TIME ? "theta" : "process." + ClosedModel.KEYS.get(k),
            derivative(x -> price.applyAsDouble(model.moved(component, x)), step, 1));
      }
    }
    truth.put("gamma", derivative(x -> price.applyAsDouble(model.moved(0, x)), spotStep, 2));
    Map.of("delta", "spot", "vega", "volatility", "rho", "rate")
        .forEach((greek, key) -> truth.put(greek, truth.get("process." + key)));
    return Optional.of(truth);
  }

  /**
   * By central differences of fourth order. Twice the step, and the rounding, give the uncertainty.
   */
  private static Figure derivative(DoubleUnaryOperator f, double step, int order) {
    double middle = f.applyAsDouble(0);
    double[] plain =
        DoubleStream.of(step, 2 * step, 4 * step)
            .map(
                h ->
                    order == 1
                        ? (f.applyAsDouble(h) - f.applyAsDouble(-h)) / (2 * h)
                        : (f.applyAsDouble(h) - 2 * middle + f.applyAsDouble(-h)) / (h * h))
            .toArray();
    double fine = (4 * plain[0] - plain[1]) / 3;
    double coarse = (4 * plain[1] - plain[2]) / 3;
    return new Figure(
        fine, Math.abs(fine - coarse) / 5 + 1e-13 * (1 + Math.abs(middle)) / Math.pow(step, order));
  }
}
