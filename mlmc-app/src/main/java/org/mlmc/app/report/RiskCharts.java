package org.mlmc.app.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mlmc.api.internal.Trees;
import org.mlmc.app.report.Chart.Scale;
import org.mlmc.app.result.Details;

/**
 * Sensitivities as ladders by pillar or by asset, and as heat maps for surfaces and correlations.
 */
final class RiskCharts {
  private static final Pattern SURFACE =
      Pattern.compile("(.*surface)\\.implied\\.(\\d+)(?:\\.(\\d+))?");
  private static final Pattern CORRELATION = Pattern.compile("(.*correlation)\\.(\\d+)\\.(\\d+)");
  private static final Pattern PILLAR = Pattern.compile("(.*)\\.([a-z-]+)\\.(\\d+)");
  private static final Pattern DIVIDEND = Pattern.compile("(.*cash-dividends)\\.(\\d+)\\.amount");
  private static final Pattern ASSET = Pattern.compile("(.*assets)\\.(\\d+)\\.([a-z0-9-]+)");

  /** A chart's title and the name of its horizontal axis. */
  private record Frame(String title, String axis, boolean isMap) {}

  private record Point(double x, double y, double value) {}

  private final Map<?, ?> job;
  private final Map<Frame, List<Point>> points = new LinkedHashMap<>();

  private RiskCharts(Map<?, ?> job) {
    this.job = job;
  }

  /** The charts of a result's sensitivities, whose axes are in its echoed job. */
  static List<Chart> of(Map<String, Details.Sensitivity> sensitivities, Map<?, ?> job) {
    RiskCharts charts = new RiskCharts(job);
    sensitivities.forEach((key, own) -> charts.add(key, own.value().value()));
    return charts.points.entrySet().stream()
        .filter(chart -> chart.getValue().size() > 1)
        .map(chart -> drawn(chart.getKey(), chart.getValue()))
        .toList();
  }

  private void add(String key, double value) {
    Matcher parts = SURFACE.matcher(key);
    if (parts.matches()) {
      double strike =
          number(
              parts.group(1)
                  + ".strikes."
                  + Objects.requireNonNullElse(parts.group(3), parts.group(2)));
      add(
          new Frame(parts.group(1) + ", by years", "strike", true),
          strike,
          number(parts.group(1) + ".maturities." + parts.group(2)),
          value);
    } else if (parts.usePattern(CORRELATION).matches()) {
      add(
          new Frame(parts.group(1), "asset", true),
          Double.parseDouble(parts.group(3)),
          Double.parseDouble(parts.group(2)),
          value);
    } else if (parts.usePattern(PILLAR).matches()) {
      add(
          new Frame(parts.group(1) + "." + parts.group(2), "years", false),
          number(parts.group(1) + ".times." + parts.group(3)),
          0,
          value);
    } else if (parts.usePattern(DIVIDEND).matches()) {
      add(
          new Frame(parts.group(1), "years", false),
          number(parts.group(1) + "." + parts.group(2) + ".time"),
          0,
          value);
    } else if (parts.usePattern(ASSET).matches()) {
      add(new Frame(parts.group(3), "asset", false), Double.parseDouble(parts.group(2)), 0, value);
    }
  }

  private void add(Frame frame, double x, double y, double value) {
    if (Double.isFinite(x + y + value)) {
      points.computeIfAbsent(frame, key -> new ArrayList<>()).add(new Point(x, y, value));
    }
  }

  private double number(String key) {
    return Trees.find(job, key).orElse("") instanceof Number number
        ? number.doubleValue()
        : Double.NaN;
  }

  private static Chart drawn(Frame frame, List<Point> points) {
    Chart chart =
        new Chart(
            "Risk to " + frame.title().replaceFirst("^process\\.", ""),
            frame.axis(),
            Scale.WHOLE,
            Scale.LINEAR);
    List<Double> columns = points.stream().map(Point::x).distinct().sorted().toList();
    List<Double> rows = points.stream().map(Point::y).distinct().sorted().toList();
    List<Double> places = Chart.values(points, point -> columns.indexOf(point.x()));
    if (!frame.isMap()) {
      return chart
          .labelled(labels(columns))
          .bars("sensitivity", places, Chart.values(points, Point::value));
    }
    return chart.cells(
        labels(columns),
        labels(rows),
        IntStream.range(0, points.size())
            .mapToObj(
                k ->
                    List.of(
                        places.get(k),
                        (double) rows.indexOf(points.get(k).y()),
                        points.get(k).value()))
            .toList());
  }

  private static List<String> labels(List<Double> values) {
    return values.stream()
        .map(
            value -> new BigDecimal(value, new MathContext(5)).stripTrailingZeros().toPlainString())
        .toList();
  }
}
