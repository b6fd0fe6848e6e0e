package org.mlmc.market.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.mlmc.api.capability.Fitted;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.process.FittedQuote;
import org.mlmc.api.process.Process;
import org.mlmc.core.PluginException;

/** One fit of a model's free parameters: its search, its verdict and its errors. */
final class ParameterFit {
  /** A formula is good to about ten digits. Its fit goes on while it can move one by 1e-9. */
  private static final LeastSquares.Precision BY_FORMULA = new LeastSquares.Precision(1e-6, 1e-18);

  /**
   * A simulated price has kinks, which a wider nudge spans. Its fit goes on while it can move a
   * volatility by 1e-4, which is less than the sampling error.
   */
  private static final LeastSquares.Precision BY_SIMULATION =
      new LeastSquares.Precision(1e-2, 1e-8);

  /** A fit has settled if the step that is left is within this share of a standard error. */
  private static final double SETTLED = 0.5;

  /**
   * What is to be fitted.
   *
   * @param start all the keys of the process
   * @param keys those that are free, in the order of their ranges and values
   */
  record Model(
      Map<String, Object> start,
      List<String> keys,
      List<Range> ranges,
      List<Double> values,
      Function<Map<String, Object>, Process> maker) {
    Map<String, Object> with(double[] others) {
      Map<String, Object> changed = start;
      for (int k = 0; k < others.length; k++) {
        changed = Trees.with(changed, keys.get(k), others[k]);
      }
      return changed;
    }
  }

  private final Vanillas vanillas;
  private final Model model;
  private final List<Quote> quotes;
  private final Deadline deadline;
  private final double[] market;
  private final double[] weights;
  private final List<String> warnings = new ArrayList<>();
  private LeastSquares search;
  private boolean isSimulated;

  ParameterFit(Vanillas vanillas, Model model, List<Quote> quotes, Deadline deadline) {
    this.vanillas = vanillas;
    this.model = model;
    this.quotes = quotes;
    this.deadline = deadline;
    market = quotes.stream().mapToDouble(Quote::volatility).toArray();
    double meanWeight = quotes.stream().mapToDouble(Quote::weight).average().orElseThrow();
    weights =
        quotes.stream().mapToDouble(quote -> Math.sqrt(quote.weight() / meanWeight)).toArray();
    search =
        searchOf(
            keys -> vanillas.known(model.maker().apply(keys), quotes),
            model.values().stream().mapToDouble(Double::doubleValue).toArray(),
            BY_FORMULA);
  }

  /** The fit, with all the keys of the process as plain numbers. */
  Calibration run() {
    try {
      Optional<LeastSquares.End> end = search.search(far());
      if (end.isPresent()) {
        return judged(end.get(), List.of());
      }
      // The closed form may be missing altogether, or hold only for special values.
      return simulated()
          .orElseGet(
              () -> {
                warnings.add(
                    "the fit failed: the model's prices have no slopes at these values; try other starting values, or hold some fixed");
                return result(unjudged(), false, Optional.empty());
              });
    } catch (Deadline.PassedException e) {
      warnings.add("the fit was stopped before its end; these are its best values so far");
      return result(unjudged(), false, Optional.of(e.status));
    }
  }

  /**
   * If the fitted model takes another scheme than the start did, it is fitted on that too, and the
   * closer fit is kept.
   */
  private Optional<Calibration> simulated() {
    isSimulated = true;
    SimulatedSmile smile = smile();
    search = searchOn(smile);
    Optional<LeastSquares.End> end = search.search(far());
    SimulatedSmile other = smile();
    if (!other.hasSchemesOf(smile)) {
      LeastSquares second = searchOn(other);
      Optional<LeastSquares.End> otherEnd = second.search(far());
      if (otherEnd.isPresent()
          && (end.isEmpty() || second.sumOfSquares() < search.sumOfSquares())) {
        smile = other;
        search = second;
        end = otherEnd;
      }
    }
    if (end.isEmpty()) {
      smile.volatilities(model.with(search.values())); // A model that has no price throws why.
      return Optional.empty();
    }
    List<RealVector> errors = smile.errors(model.with(search.values()));
    int last = errors.size() - 1;
    warnings.add(
        String.format(
            Locale.ROOT,
            "the model has no closed form, so it was simulated; its volatilities have a sampling error of %.2f points and a bias of about %.2f, which the standard errors include",
            100 * Math.sqrt(sumOfSquares(errors.subList(0, last)) / market.length),
            100 * errors.get(last).getNorm() / Math.sqrt(market.length)));
    RealVector weighting = new ArrayRealVector(weights);
    return Optional.of(judged(end.get(), errors.stream().map(weighting::ebeMultiply).toList()));
  }

  private SimulatedSmile smile() {
    return new SimulatedSmile(vanillas, quotes, model.with(search.values()), deadline);
  }

  private LeastSquares searchOn(SimulatedSmile smile) {
    return searchOf(keys -> Optional.of(smile.volatilities(keys)), search.values(), BY_SIMULATION);
  }

  private LeastSquares searchOf(
      Function<Map<String, Object>, Optional<double[]>> volatilities,
      double[] start,
      LeastSquares.Precision precision) {
    return new LeastSquares(
        values -> {
          deadline.check();
          try {
            return volatilities
                .apply(model.with(values))
                .map(own -> MathArrays.ebeMultiply(weights, MathArrays.ebeSubtract(own, market)));
          } catch (InvalidJobException | PluginException e) {
            return Optional.empty(); // The values do not fit together, or give no price.
          }
        },
        quotes.size(),
        model.ranges(),
        start,
        precision);
  }

  /** A step that the errors of the quotes or of the simulation would hide is not worth taking. */
  private Calibration judged(LeastSquares.End end, List<RealVector> modelErrors) {
    List<Calibration.Estimate> estimates =
        Estimates.of(model.keys(), model.ranges(), search, end.slopes(), modelErrors, warnings);
    double noise = Estimates.noise(search.residuals(), model.keys().size());
    boolean isSettled =
        end.gain() <= SETTLED * SETTLED * (noise * noise + sumOfSquares(modelErrors));
    if (!isSettled) {
      warnings.add(
          "the fit failed: it did not settle; try other starting values, or hold some fixed");
    }
    boolean isClose = isClose();
    return result(estimates, isSettled && isClose, Optional.empty());
  }

  private List<Calibration.Estimate> unjudged() {
    double[] values = search.values();
    return IntStream.range(0, values.length)
        .mapToObj(k -> new Calibration.Estimate(model.keys().get(k), values[k], Double.NaN))
        .toList();
  }

  private Calibration result(
      List<Calibration.Estimate> estimates, boolean isConverged, Optional<Status> stopped) {
    return new Calibration(
        model.with(search.values()),
        estimates,
        beside(),
        isConverged,
        isSimulated,
        warnings,
        stopped,
        deadline.seconds());
  }

  /** If not, it adds a warning. */
  private boolean isClose() {
    Optional<String> failure =
        Fitted.failure(beside(), Math.sqrt(search.sumOfSquares() / market.length));
    failure.ifPresent(text -> warnings.add(text + ", or try other starting values"));
    return failure.isEmpty();
  }

  private List<FittedQuote> beside() {
    return IntStream.range(0, market.length)
        .mapToObj(k -> quotes.get(k).beside(market[k] + search.residuals()[k] / weights[k]))
        .toList();
  }

  private double far() {
    return Fitted.HOPELESS * Fitted.HOPELESS * StatUtils.sumSq(market);
  }

  private static double sumOfSquares(List<RealVector> vectors) {
    return vectors.stream().mapToDouble(vector -> vector.dotProduct(vector)).sum();
  }
}
