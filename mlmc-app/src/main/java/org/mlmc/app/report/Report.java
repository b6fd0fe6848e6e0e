package org.mlmc.app.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mlmc.app.json.JsonObject;
import org.mlmc.app.output.Digits;
import org.mlmc.app.output.Findings;
import org.mlmc.app.output.Summary;
import org.mlmc.app.output.Table;

/** The report of one command. */
public final class Report {
  /** The rows of a book that are listed, so that memory does not grow with it. */
  private static final int MOST_ROWS = 1000;

  private final ReportFile file;
  private final Page page;
  private final List<Map<String, Object>> rows = new ArrayList<>();
  private final List<Map<String, Object>> troubles = new ArrayList<>();
  private final Map<String, Long> statuses = new TreeMap<>();

  /** Checks, before any work is done, that the file can be written and is none of the inputs. */
  public Report(Path file, String title, List<Path> inputs) {
    this.file = new ReportFile(file, inputs);
    page = new Page(title);
  }

  /** Adds the result of a job. */
  public void price(JsonObject result) {
    page.heading(result.text("source"));
    if (result.isError()) {
      page.warnings(List.of(result.text("error")));
      return;
    }
    page.facts(Summary.lines(result));
    page.warnings(result.list("warnings"));
    Table levels = Summary.levels(result);
    List<Double> x = levels.column("level");
    if (x.size() > 1) {
      page.charts(
          perLevel("Variance per level").line("variance", x, levels.column("variance")),
          perLevel("Size of the mean per level").line("mean", x, levels.column("mean")),
          perLevel("Samples and cost per level")
              .line("samples", x, levels.column("samples"))
              .line("time steps", x, levels.column("cost")));
    } else {
      double price = result.number("price");
      List<Double> middle = List.of(0.0);
      page.charts(
          new Chart("The price and its 95% interval", "", "whole", "linear")
              .labelled(List.of("price"))
              .line("interval", List.of(0.0, 0.0), List.of(result.interval(0), result.interval(1)))
              .dots("price", middle, List.of(price))
              .dots("closed form", middle, List.of(result.number("closedForm"))));
    }
    page.table(levels);
    page.job(result.child("job").tree());
  }

  /** Adds the result of a book's row. */
  public void row(JsonObject result) {
    statuses.merge(result.text("status"), 1L, Long::sum);
    if (rows.size() < MOST_ROWS) {
      rows.add(
          JsonObject.object(
              "id",
              result.text("id"),
              "status",
              result.text("status"),
              "price",
              Digits.supported(result.number("price"), result.number("rmse")),
              "rmse",
              result.number("rmse"),
              "cost",
              result.number("cost")));
    }
    if ((!result.isSuccess() || !result.list("warnings").isEmpty())
        && troubles.size() < MOST_ROWS) {
      troubles.add(
          JsonObject.object(
              "id",
              result.text("id"),
              "line",
              result.text("line"),
              "status",
              result.text("status"),
              "message",
              result.isError() ? result.text("error") : result.warnings()));
    }
  }

  /** Ends a book. */
  public void book(Map<String, Object> baseJob) {
    Map<String, String> counts = new LinkedHashMap<>();
    statuses.forEach((status, count) -> counts.put(status, count + " of the rows"));
    page.facts(counts);
    if (!troubles.isEmpty()) {
      page.table(new Table("rowsToCheck", troubles));
    }
    Table table = new Table(rows.size() < MOST_ROWS ? "rows" : "firstThousandRows", rows);
    List<Double> places = IntStream.rangeClosed(1, rows.size()).mapToObj(k -> (double) k).toList();
    page.charts(
        new Chart("Error per row", "row", "whole", "log")
            .dots("rmse", places, table.column("rmse")),
        new Chart("Cost per row", "row", "whole", "log")
            .dots("time steps", places, table.column("cost")));
    page.table(table);
    page.job(baseJob);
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
    page.charts(charts);
    findings.tables().forEach(page::table);
    page.job(findings.job());
  }

  private static Chart perLevel(String title) {
    return new Chart(title, "level", "whole", "log");
  }
}
