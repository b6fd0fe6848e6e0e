package org.mlmc.app.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mlmc.app.json.JsonObject;
import org.mlmc.app.output.Digits;
import org.mlmc.app.output.Findings;
import org.mlmc.app.output.Table;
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
  public void book(BookSection book, Map<String, Object> baseJob) {
    book.addTo(page, baseJob);
  }

  /** Adds a diagnosis, with the times and then the values of some paths. */
  public void diagnosis(Findings findings, List<List<Double>> paths) {
    Table levels = findings.tables().get(0);
    Table costs = findings.tables().get(findings.tables().size() - 1);
    List<Double> x = levels.column("level");
    Chart samples = perLevel("Samples per level, by tolerance");
    for (Map<String, Object> row : costs.rows()) {
      List<Double> counts =
          new JsonObject(row)
              .list("samples").stream().map(count -> ((Number) count).doubleValue()).toList();
      samples.line(
          Digits.significant(new JsonObject(row).number("tolerance"), 3),
          IntStream.range(0, counts.size()).mapToObj(k -> (double) k).toList(),
          counts);
    }
    Chart drawn = new Chart("Sample paths", "years", "linear", "linear");
    paths.stream().skip(1).forEach(path -> drawn.line("", paths.get(0), path));
    add(
        findings,
        perLevel("Variance per level")
            .line("payoff", x, levels.column("payoffVariance"))
            .line("correction", x, levels.column("variance")),
        perLevel("Size of the mean per level")
            .line("payoff", x, levels.column("payoffMean"))
            .line("correction", x, levels.column("mean")),
        perLevel("Kurtosis per level").line("correction", x, levels.column("kurtosis")),
        samples,
        new Chart("Time steps against tolerance", "tolerance", "log", "log")
            .line("this job", costs.column("tolerance"), costs.column("cost"))
            .line("plain Monte Carlo", costs.column("tolerance"), costs.column("plainCost")),
        drawn);
  }

  /** Adds a study, with the prices of each of its cases. */
  public void study(Findings findings, Map<String, List<Double>> prices) {
    List<Map<String, Object>> all = findings.tables().get(0).rows();
    List<String> values =
        all.stream().map(row -> new JsonObject(row).text("value")).distinct().toList();
    List<String> methods =
        all.stream().map(row -> new JsonObject(row).text("method")).distinct().toList();
    Chart spread =
        new Chart("Each run's price less their mean", "swept value", "whole", "linear")
            .labelled(values);
    Chart variance =
        new Chart("Variance of the price", "swept value", "whole", "log").labelled(values);
    Chart cost = new Chart("Time steps", "swept value", "whole", "log").labelled(values);
    for (String method : methods) {
      Table own =
          new Table(method, all.stream().filter(row -> method.equals(row.get("method"))).toList());
      List<Double> places = new ArrayList<>();
      List<Double> x = new ArrayList<>();
      List<Double> y = new ArrayList<>();
      for (JsonObject row : own.rows().stream().map(JsonObject::new).toList()) {
        double place = values.indexOf(row.text("value"));
        places.add(place);
        for (double price :
            prices.getOrDefault((method + " " + row.text("value")).strip(), List.of())) {
          x.add(place + 0.6 * ((methods.indexOf(method) + 0.5) / methods.size() - 0.5));
          y.add(price - row.number("mean"));
        }
      }
      spread.dots(method, x, y);
      variance.line(method, places, own.column("variance"));
      cost.line(method, places, own.column("cost"));
    }
    add(findings, spread, variance, cost);
  }

  /** Writes the file. */
  public void save() {
    file.write(page);
  }

  private void add(Findings findings, Chart... charts) {
    page.heading(findings.source());
    page.warnings(findings.warnings());
    page.charts(List.of(charts));
    findings.tables().forEach(page::table);
    page.job(findings.job());
  }

  private static Chart perLevel(String title) {
    return new Chart(title, "level", "whole", "log");
  }
}
