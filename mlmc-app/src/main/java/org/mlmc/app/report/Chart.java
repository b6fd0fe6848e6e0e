package org.mlmc.app.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mlmc.app.json.Json;

/** A chart of points against two axes, as the data that the page's script draws. */
final class Chart {
  /** How an axis is drawn. A logarithmic vertical one shows sizes, and leaves out zeros. */
  enum Scale {
    LINEAR,
    /** Linear, with marks at whole numbers. */
    WHOLE,
    LOG;

    private String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Scale yScale;
  private final Map<String, Object> data;
  private final List<Map<String, Object>> series = new ArrayList<>();

  Chart(String title, String xName, Scale xScale, Scale yScale) {
    this.yScale = yScale;
    data = Json.object("title", title, "xName", xName);
    data.put("xScale", xScale.key());
    data.put("yScale", yScale.key());
    data.put("series", series);
  }

  /** A chart of sizes against the level. */
  static Chart perLevel(String title) {
    return new Chart(title, "level", Scale.WHOLE, Scale.LOG);
  }

  /** One number of each row. */
  static <R> List<Double> values(List<R> rows, ToDoubleFunction<R> value) {
    return rows.stream().map(value::applyAsDouble).toList();
  }

  /** Adds a line through some points. One without a name is thin, and is left out of the legend. */
  Chart line(String name, List<Double> x, List<Double> y) {
    return add(name, "line", x, y);
  }

  Chart bars(String name, List<Double> x, List<Double> y) {
    return add(name, "bar", x, y);
  }

  Chart dots(String name, List<Double> x, List<Double> y) {
    return add(name, "scatter", x, y);
  }

  /** Adds points that are drawn as short level strokes. */
  Chart ticks(String name, List<Double> x, List<Double> y) {
    return add(name, "ticks", x, y);
  }

  /** Names the places 0, 1, ... of the horizontal axis. */
  Chart labelled(List<String> labels) {
    data.put("labels", labels);
    return this;
  }

  /** Makes it a heat map, whose cells are each a column's number, a row's and a value. */
  Chart cells(List<String> columns, List<String> rows, List<List<Double>> cells) {
    data.put("rows", rows);
    series.add(Json.object("name", "", "type", "heatmap", "points", cells));
    return labelled(columns);
  }

  boolean hasPoints() {
    return !series.isEmpty();
  }

  Map<String, Object> data() {
    return data;
  }

  private Chart add(String name, String type, List<Double> x, List<Double> y) {
    boolean sizes = yScale == Scale.LOG;
    List<List<Double>> points =
        IntStream.range(0, x.size())
            .filter(k -> Double.isFinite(y.get(k)) && !(sizes && y.get(k) == 0))
            .mapToObj(k -> List.of(x.get(k), sizes ? Math.abs(y.get(k)) : y.get(k)))
            .toList();
    if (!points.isEmpty()) {
      series.add(Json.object("name", name, "type", type, "points", points));
    }
    return this;
  }
}
