package org.mlmc.market.calibration;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mlmc.api.Capable;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.process.FittedQuote;
import org.mlmc.core.Job;

/**
 * A model that has been fitted to quotes.
 *
 * @param process its keys, as a job takes them
 * @param parameters those that were fitted
 * @param quotes each beside the model's volatility for it
 * @param isConverged false if the fit failed or was stopped, so that the values are only the best
 *     that were tried
 * @param isSimulated whether the model's prices were simulated, for want of a closed form
 * @param warnings what the user should know
 * @param stopped {@code BUDGET_EXHAUSTED} or {@code INTERRUPTED}, if the fit was cut short
 * @param seconds the wall time, set-up included
 */
public record Calibration(
    Map<String, Object> process,
    List<Estimate> parameters,
    List<FittedQuote> quotes,
    boolean isConverged,
    boolean isSimulated,
    List<String> warnings,
    Optional<Status> stopped,
    double seconds) {
  /** A fit that ran to its end, and was not timed. */
  public Calibration(
      Map<String, Object> process,
      List<Estimate> parameters,
      List<FittedQuote> quotes,
      boolean isConverged,
      boolean isSimulated,
      List<String> warnings) {
    this(process, parameters, quotes, isConverged, isSimulated, warnings, Optional.empty(), 0);
  }

  /**
   * A job with its process at the fitted values, whether it names that by its type or holds it as
   * an object.
   */
  public Job appliedTo(Job job) {
    return job.with(
        "process",
        Capable.find(job.tree().getOrDefault("process", ""), Inputs.class)
            .filter(inputs -> !process.containsKey("type"))
            .<Object>map(inputs -> inputs.with(process))
            .orElse(process));
  }

  /** The root mean square of the quotes' errors in volatility, without their weights. */
  public double rmsError() {
    return Math.sqrt(
        quotes.stream()
            .mapToDouble(quote -> quote.error() * quote.error())
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN));
  }

  /**
   * One fitted number.
   *
   * @param key within the process, such as {@code kappa}
   * @param value the fitted value
   * @param standardError how far it could be off, if each quote is as far off as the fit's errors,
   *     or by 0.1 points, and with a simulation's sampling error and bias; NaN if it is not known
   */
  public record Estimate(String key, double value, double standardError) {}
}
