package org.mlmc.app.diagnostics;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mlmc.api.estimator.Status;
import org.mlmc.app.json.JsonObject;
import org.mlmc.app.output.Findings;
import org.mlmc.app.text.Table;
import org.mlmc.core.Job;
import org.mlmc.core.Monitor;
import org.mlmc.core.Pricer;
import org.mlmc.core.Result;

/**
 * What the runs of a {@link Study} gave.
 *
 * @param rows one for each method at each swept value
 * @param warnings those of any run, once each
 * @param isSound whether every run did what was asked
 * @param job the first case's job, resolved
 */
public record Comparison(
    List<Row> rows, List<String> warnings, boolean isSound, Map<String, Object> job) {

  /**
   * One method at one value.
   *
   * @param value the swept key's; empty without a sweep
   * @param method its name
   * @param statistics over the seeds
   * @param varianceRatio the first method's variance over this one's
   */
  public record Row(Object value, String method, SeedStatistics statistics, double varianceRatio) {}

  /** Runs every case of a study over its seeds. */
  public static Comparison run(Study study, Pricer pricer, Monitor monitor) {
    List<Row> rows = new ArrayList<>();
    Set<String> warnings = new LinkedHashSet<>();
    boolean sound = true;
    Study.Case first = study.cases().get(0);
    double baseline = Double.NaN;
    for (Study.Case each : study.cases()) {
      SeedStatistics statistics = new SeedStatistics();
      long seed = new JsonObject(each.job().tree()).whole("seed");
      for (int run = 0; run < study.seeds() && !monitor.isCancelled(); run++) {
        Job job = each.source().job().withSeed(seed + run);
        Result result = each.source().check(() -> pricer.price(job, monitor));
        statistics.add(result);
        result.warnings().forEach(warning -> warnings.add(each.method() + ": " + warning));
        // A method that is given a cost and no tolerance is meant to spend it all.
        boolean spent =
            result.status() == Status.BUDGET_EXHAUSTED && each.job().tree().containsKey("max-cost");
        if (!result.status().isSuccess() && !spent) {
          sound = false;
          warnings.add(each.method() + ": some runs ended as " + result.status());
        }
      }
      baseline = each.method().equals(first.method()) ? statistics.variance() : baseline;
      rows.add(new Row(each.value(), each.method(), statistics, baseline / statistics.variance()));
    }
    return new Comparison(
        rows, List.copyOf(warnings), sound && !monitor.isCancelled(), first.job().tree());
  }

  /** The tables that are printed, under the name of the study's file. */
  public Findings findings(String source) {
    Table runs =
        table("runs")
            .column("runs", row -> row.statistics().prices().size())
            .column("mean", row -> row.statistics().mean())
            .column("variance", row -> row.statistics().variance())
            .column("varianceRatio", Row::varianceRatio)
            .column("trueRmse", row -> row.statistics().trueRmse())
            .column("coverage", row -> row.statistics().coverage())
            .column("cost", row -> row.statistics().meanCost())
            .column("fineSteps", row -> row.statistics().meanFineSteps())
            .column("seconds", row -> row.statistics().meanSeconds())
            .build();
    Table levels =
        table("samplesPerLevel")
            .column("levels", row -> row.statistics().levels())
            .column("samples", row -> row.statistics().meanSamples())
            .build();
    return new Findings(source, List.of(runs, levels), warnings, job);
  }

  private Table.Builder<Row> table(String name) {
    return Table.of(name, rows).column("value", Row::value).column("method", Row::method);
  }
}
