package org.mlmc.app.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.mlmc.app.json.JsonObject;

/** A result as people read it. */
public final class Summary {
  private Summary() {}

  /** The result's main lines, by label. */
  public static Map<String, String> lines(JsonObject result) {
    Map<String, String> lines = new LinkedHashMap<>();
    double rmse = result.number("rmse");
    lines.put("Price", withError(result.number("price"), rmse) + "  " + result.text("status"));
    lines.put(
        "95% interval",
        Digits.supported(result.interval(0), rmse)
            + " to "
            + Digits.supported(result.interval(1), rmse));
    String bias =
        Double.isNaN(result.number("bias"))
            ? "not known"
            : Digits.significant(result.number("bias"), 2);
    lines.put(
        "Error",
        "sampling " + Digits.significant(result.number("standardError"), 2) + ", bias " + bias);
    if (Double.isFinite(result.number("closedForm"))) {
      lines.put("Closed form", Digits.supported(result.number("closedForm"), rmse / 10));
    }
    JsonObject upper = result.child("upperBound");
    if (!upper.tree().isEmpty()) {
      lines.put("Upper bound", withError(upper.number("value"), upper.number("standardError")));
    }
    JsonObject greeks = result.child("greeks");
    for (Object key : greeks.tree().keySet()) {
      String name = key.toString();
      lines.put(
          name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1),
          greeks.children(name).stream()
              .map(g -> withError(g.number("value"), g.number("rmse")))
              .collect(Collectors.joining(", ")));
    }
    lines.put("Method", method(result.child("method")));
    lines.put(
        "Cost",
        String.format(
            Locale.ROOT,
            "%,d steps in %.2f s",
            (long) result.number("cost"),
            result.number("seconds")));
    return lines;
  }

  /** The result's levels. */
  public static Table levels(JsonObject result) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (JsonObject level : result.children("levels")) {
      Map<String, Object> row = new LinkedHashMap<>();
      level
          .tree()
          .forEach(
              (key, value) ->
                  row.put(key.toString(), Objects.requireNonNullElse(value, Double.NaN)));
      rows.add(row);
    }
    return new Table("levels", rows);
  }

  static String text(String heading, JsonObject result) {
    StringBuilder text = new StringBuilder(heading).append('\n');
    lines(result)
        .forEach(
            (label, value) -> text.append(String.format(Locale.ROOT, "  %-14s%s\n", label, value)));
    return Digits.printable(text.toString()) + "\n" + levels(result).text();
  }

  private static String withError(double value, double error) {
    return Double.isNaN(value)
        ? "none"
        : Digits.supported(value, error) + " +/- " + Digits.significant(error, 2);
  }

  private static String method(JsonObject method) {
    List<String> parts =
        new ArrayList<>(
            List.of(
                method.text("estimator"),
                method.text("scheme") + " scheme",
                method.text("wiener") + " paths"));
    if (!method.text("wiener-construction").isEmpty()) {
      parts.set(2, parts.get(2) + " (" + method.text("wiener-construction") + ")");
    }
    method.list("controls").forEach(control -> parts.add(control + " control"));
    if (!method.list("shift").isEmpty()) {
      parts.add("shifted measure");
    }
    return String.join(", ", parts);
  }
}
