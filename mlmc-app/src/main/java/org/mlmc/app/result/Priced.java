package org.mlmc.app.result;

import java.time.LocalDate;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.mlmc.api.estimator.Level;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Value;
import org.mlmc.core.Greek;
import org.mlmc.core.ResolvedDate;
import org.mlmc.core.ResolvedJob;
import org.mlmc.core.Result;

/**
 * The figures of a {@link Result} without the job's live components, so that they can be saved in a
 * checkpoint or sent back by a cluster. A number that is not known is NaN.
 *
 * @param status how the run ended
 * @param price the price and its errors
 * @param confidenceInterval at 95%, bias included
 * @param closedForm the exact price, where the option knows one
 * @param lowerBound for early exercise, what the fitted policy earns
 * @param upperBound for early exercise, the dual bound
 * @param cost the time steps simulated
 * @param seconds the wall time of the pricing
 * @param levels the terms whose means add up to the price
 * @param greeks those that were asked for, in their order; some have a value for each asset
 * @param details what only some jobs have
 * @param warnings what the user should know
 * @param method the choices that were made
 * @param job the job's tree, with its defaults
 * @param dates the job's dates with their times; none without a valuation date
 */
public record Priced(
    Status status,
    Quantity price,
    Result.Interval confidenceInterval,
    OptionalDouble closedForm,
    Optional<Bound> lowerBound,
    Optional<Bound> upperBound,
    long cost,
    double seconds,
    List<Level> levels,
    Map<Greek, List<Quantity>> greeks,
    Details details,
    List<String> warnings,
    MethodChoices method,
    Map<?, ?> job,
    List<ResolvedDate> dates)
    implements Outcome {

  /** The figures of a result. It computes the closed form, so the option's code may throw. */
  public static Priced of(Result result) {
    Map<Greek, List<Quantity>> greeks = new EnumMap<>(Greek.class);
    result
        .greeks()
        .forEach((greek, values) -> greeks.put(greek, values.stream().map(Quantity::of).toList()));
    return new Priced(
        result.status(),
        new Quantity(
            result.price(),
            result.rmse(),
            result.standardError(),
            result.bias().orElse(Double.NaN)),
        result.confidenceInterval(),
        result.closedForm(),
        result.lowerBound().map(Bound::of),
        result.upperBound().map(Bound::of),
        result.cost(),
        result.seconds(),
        result.levels(),
        Collections.unmodifiableMap(greeks),
        Details.of(result),
        result.warnings(),
        new MethodChoices(result.method()),
        result.job().tree(),
        result.job().dates());
  }

  /** This result of a job's tree, with the dates and doubts of the job as its author stated it. */
  public Priced statedAs(ResolvedJob stated) {
    List<String> all =
        Stream.concat(
                stated.warnings().stream().map(Object::toString),
                // In the tree, a maturity that was a date looks like a bare number.
                warnings.stream().filter(warning -> !warning.startsWith("option.maturity: ")))
            .distinct()
            .toList();
    return with(all, stated.dates());
  }

  @Override
  public Priced warned(List<String> first) {
    return first.isEmpty()
        ? this
        : with(Stream.concat(first.stream(), warnings.stream()).distinct().toList(), dates);
  }

  private Priced with(List<String> all, List<ResolvedDate> stated) {
    return new Priced(
        status,
        price,
        confidenceInterval,
        closedForm,
        lowerBound,
        upperBound,
        cost,
        seconds,
        levels,
        greeks,
        details,
        all,
        method,
        job,
        stated);
  }

  /** The job's date at a time, if it has one. */
  public Optional<LocalDate> dateAt(double time) {
    return dates.stream()
        .filter(date -> date.time() == time && !date.key().startsWith("process"))
        .map(ResolvedDate::date)
        .findFirst();
  }

  @Override
  public String statusName() {
    return status.toString();
  }

  @Override
  public boolean isSuccess() {
    return status.isSuccess();
  }

  /**
   * A price or a Greek.
   *
   * @param value the estimate
   * @param rmse its sampling error and bias together
   * @param standardError its sampling error
   * @param bias the estimated size of its bias
   */
  public record Quantity(double value, double rmse, double standardError, double bias) {
    static Quantity of(Value value) {
      return new Quantity(
          value.mean(), value.rmse(), value.standardError(), value.bias().orElse(Double.NaN));
    }
  }

  /**
   * A bound on the price of an option with early exercise.
   *
   * @param value the estimate
   * @param standardError its sampling error
   */
  public record Bound(double value, double standardError) {
    static Bound of(Value value) {
      return new Bound(value.mean(), value.standardError());
    }
  }
}
