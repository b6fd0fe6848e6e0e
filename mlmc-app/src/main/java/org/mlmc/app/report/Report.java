package org.mlmc.app.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.mlmc.app.diagnostics.Comparison;
import org.mlmc.app.diagnostics.Diagnosis;
import org.mlmc.app.output.Calibrated;
import org.mlmc.app.output.Findings;
import org.mlmc.app.output.Totals;
import org.mlmc.app.result.FileResult;

/** The report of one command. */
public final class Report {
  private final ReportFile file;
  private final Page page;

  /** Checks, before any work is done, that the file can be written and is none of the inputs. */
  public Report(Path file, String title, List<Path> inputs) {
    this.file = new ReportFile(file, inputs);
    page = new Page(title);
  }

  /** Adds the result of a job file. */
  public void price(FileResult result) {
    PriceSection.addTo(page, result);
  }

  /** Adds a book, once all its rows are in the section. */
  public void book(
      BookSection book, Totals totals, List<String> warnings, Map<String, Object> baseJob) {
    page.warnings(warnings);
    book.addTo(page, totals.rounded(), baseJob);
  }

  /** Adds a diagnosis: its findings, with its charts. */
  public void diagnosis(Findings findings, Diagnosis diagnosis) {
    add(findings, DiagnosisCharts.of(diagnosis));
  }

  /** Adds a comparison: its findings, with its charts. */
  public void comparison(Findings findings, Comparison comparison) {
    add(findings, ComparisonCharts.of(comparison));
  }

  /** Adds a calibration to the quotes of a file. */
  public void calibration(String name, Calibrated calibrated) {
    page.heading(name);
    page.facts(Map.of("Fit", calibrated.summary()));
    page.warnings(calibrated.warnings());
    page.charts(SmileCharts.of(calibrated.fit().quotes()));
    calibrated.tables().forEach(page::table);
    page.job(Map.of("process", calibrated.fit().process()));
  }

  /** Writes the file. */
  public void save() {
    file.write(page);
  }

  private void add(Findings findings, List<Chart> charts) {
    page.heading(findings.source());
    page.warnings(findings.warnings());
    page.charts(charts);
    findings.tables().forEach(page::table);
    page.job(findings.job());
  }
}
