package org.mlmc.app.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mlmc.api.estimator.Tally;
import org.mlmc.app.output.Findings;
import org.mlmc.app.text.Table;

/**
 * How a job's levels converge, what a tolerance costs, and what seems off.
 *
 * @param levels each level that was sampled
 * @param rates empty if no level was
 * @param tolerances a run at each, from the loosest to the job's own
 * @param paths some paths on a fine grid
 * @param warnings what seems off, in plain language
 * @param isSound whether the levels telescope and every run reached its tolerance
 * @param job the job, resolved
 */
public record Diagnosis(
    List<LevelRow> levels,
    Optional<Rates> rates,
    List<ToleranceRow> tolerances,
    SamplePaths paths,
    List<String> warnings,
    boolean isSound,
    Map<String, Object> job) {

  /**
   * One level.
   *
   * @param level its number
   * @param steps the time steps of a fine path
   * @param payoff the samples of the fine payoff
   * @param correction those of the fine payoff less the coarse; on level 0, of the payoff
   * @param cost the time steps of one sample
   * @param telescoping the standard errors between the means of its coarse payoff and of the fine
   *     payoff of the level before; NaN on level 0
   */
  public record LevelRow(
      int level, int steps, Tally payoff, Tally correction, long cost, double telescoping) {}

  /**
   * The rates of the multilevel theorem, in the step size h.
   *
   * @param alpha a correction's mean is of order h^alpha
   * @param beta its variance is of order h^beta
   * @param gamma its cost is of order h^-gamma
   */
  public record Rates(double alpha, double beta, double gamma) {}

  /**
   * One run of the job's own method.
   *
   * @param tolerance the error that was asked for
   * @param price the estimate
   * @param cost the time steps simulated
   * @param plainCost those that plain Monte Carlo would need on the run's finest grid
   * @param samples on each level
   */
  public record ToleranceRow(
      double tolerance, double price, long cost, double plainCost, List<Long> samples) {}

  /** The tables that are printed, under the name of the job's file. */
  public Findings findings(String source) {
    List<Table> tables = new ArrayList<>();
    tables.add(
        Table.of("levels", levels)
            .column("level", LevelRow::level)
            .column("steps", LevelRow::steps)
            .column("payoffMean", row -> row.payoff().mean())
            .column("payoffVariance", row -> row.payoff().variance())
            .column("mean", row -> row.correction().mean())
            .column("variance", row -> row.correction().variance())
            .column("kurtosis", row -> row.correction().kurtosis())
            .column("cost", LevelRow::cost)
            .column("telescoping", LevelRow::telescoping)
            .build());
    if (rates.isPresent()) {
      tables.add(
          Table.of("rates", List.of(rates.get()))
              .column("alpha", Rates::alpha)
              .column("beta", Rates::beta)
              .column("gamma", Rates::gamma)
              .build());
      tables.add(
          Table.of("tolerances", tolerances)
              .column("tolerance", ToleranceRow::tolerance)
              .column("price", ToleranceRow::price)
              .column("cost", ToleranceRow::cost)
              .column("plainCost", ToleranceRow::plainCost)
              .column("saving", row -> row.plainCost() / row.cost())
              .column("samples", ToleranceRow::samples)
              .build());
    }
    return new Findings(source, tables, warnings, job);
  }
}
