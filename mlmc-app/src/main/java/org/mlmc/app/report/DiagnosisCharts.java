package org.mlmc.app.report;

import java.util.List;
import java.util.stream.IntStream;
import org.mlmc.app.diagnostics.Diagnosis;
import org.mlmc.app.diagnostics.Diagnosis.LevelRow;
import org.mlmc.app.diagnostics.Diagnosis.ToleranceRow;
import org.mlmc.app.diagnostics.SamplePaths;
import org.mlmc.app.report.Chart.Scale;
import org.mlmc.app.text.Digits;

/** The charts of {@code mlmc diagnose}. */
final class DiagnosisCharts {
  private DiagnosisCharts() {}

  static List<Chart> of(Diagnosis diagnosis) {
    List<LevelRow> levels = diagnosis.levels();
    List<Double> x = Chart.values(levels, LevelRow::level);
    return List.of(
        Chart.perLevel("Variance per level")
            .line("payoff", x, Chart.values(levels, row -> row.payoff().variance()))
            .line("correction", x, Chart.values(levels, row -> row.correction().variance())),
        Chart.perLevel("Size of the mean per level")
            .line("payoff", x, Chart.values(levels, row -> row.payoff().mean()))
            .line("correction", x, Chart.values(levels, row -> row.correction().mean())),
        Chart.perLevel("Kurtosis per level")
            .line("correction", x, Chart.values(levels, row -> row.correction().kurtosis())),
        samples(diagnosis.tolerances()),
        costs(diagnosis.tolerances()),
        paths(diagnosis.paths()));
  }

  private static Chart samples(List<ToleranceRow> runs) {
    Chart chart = Chart.perLevel("Samples per level, by tolerance");
    for (ToleranceRow run : runs) {
      chart.line(
          Digits.significant(run.tolerance(), 3),
          IntStream.range(0, run.samples().size()).mapToObj(k -> (double) k).toList(),
          Chart.values(run.samples(), Long::doubleValue));
    }
    return chart;
  }

  private static Chart costs(List<ToleranceRow> runs) {
    List<Double> x = Chart.values(runs, ToleranceRow::tolerance);
    return new Chart("Time steps against tolerance", "tolerance", Scale.LOG, Scale.LOG)
        .line("this job", x, Chart.values(runs, run -> (double) run.cost()))
        .line("plain Monte Carlo", x, Chart.values(runs, ToleranceRow::plainCost));
  }

  private static Chart paths(SamplePaths sample) {
    Chart chart = new Chart("Sample paths", "years", Scale.LINEAR, Scale.LINEAR);
    sample.paths().forEach(path -> chart.line("", sample.times(), path));
    return chart;
  }
}
