package org.mlmc.app.result;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.mlmc.api.estimator.Level;
import org.mlmc.api.estimator.Status;
import org.mlmc.app.json.Json;
import org.mlmc.app.json.JsonObject;
import org.mlmc.core.Greek;
import org.mlmc.core.ResolvedDate;
import org.mlmc.core.Result;

/**
 * A result as one line of JSON, and back. The same text is printed by {@code --format json}, saved
 * in checkpoints and sent by a cluster's workers.
 *
 * <p>Checkpoints outlive releases, so a new field must be read as absent from older text. A number
 * that is not finite is written as null, and read as NaN.
 */
public final class ResultJson {
  /** The version of the layout of JSON output. Adding a field does not change it. */
  public static final int SCHEMA = 1;

  private ResultJson() {}

  /** The schema, the label, and then the outcome. */
  public static String write(LabelledResult result) {
    Map<String, Object> fields = Json.object("schema", SCHEMA);
    if (result instanceof RowResult row) {
      fields.put(RowResult.LABEL_KEY, row.label());
      fields.put("line", row.line());
    } else {
      fields.put(FileResult.LABEL_KEY, result.label());
    }
    fields.putAll(fields(result.outcome()));
    if (result instanceof RowResult row) {
      addPosition(row, fields);
    }

    return Json.write(fields);
  }

  /** An outcome alone, for a worker that does not know its label. */
  public static String write(Outcome outcome) {
    return Json.write(fields(outcome));
  }

  /** The result of a row that was written. */
  public static RowResult readRow(String json) {
    JsonObject fields = JsonObject.parse(json);
    return new RowResult(
        fields.text(RowResult.LABEL_KEY), fields.whole("line"), outcome(fields), position(fields));
  }

  /** The outcome that was written, with or without a label. */
  public static Outcome readOutcome(String json) {
    return outcome(JsonObject.parse(json));
  }

  /** Whether a line is a result as it was written, with no field added. */
  public static boolean isResult(String line) {
    try {
      JsonObject fields = JsonObject.parse(line);
      Set<Object> known = new HashSet<>(fields(outcome(fields)).keySet());
      known.addAll(
          List.of(
              "schema",
              RowResult.LABEL_KEY,
              FileResult.LABEL_KEY,
              "line",
              "underlying",
              "quantity",
              "multiplier",
              "value",
              "columns"));
      return fields.whole("schema") == SCHEMA && known.containsAll(fields.tree().keySet());
    } catch (RuntimeException e) {
      return false;
    }
  }

  private static void addPosition(RowResult row, Map<String, Object> fields) {
    Position position = row.position();
    if (!position.underlying().isEmpty()) {
      fields.put("underlying", position.underlying());
    }
    if (position.quantity().isPresent()) {
      fields.put("quantity", position.quantity().getAsDouble());
      if (position.multiplier() != 1) {
        fields.put("multiplier", position.multiplier());
      }
      fields.put("value", position.value(row.outcome()));
    }
    if (!position.copied().isEmpty()) {
      fields.put("columns", position.copied());
    }
  }

  private static Position position(JsonObject fields) {
    Map<String, String> copied = new LinkedHashMap<>();
    fields
        .findChild("columns")
        .ifPresent(
            columns ->
                columns
                    .tree()
                    .forEach((heading, cell) -> copied.put(heading.toString(), cell.toString())));
    return new Position(
        fields.text("underlying"),
        fields.tree().containsKey("quantity")
            ? OptionalDouble.of(fields.number("quantity"))
            : OptionalDouble.empty(),
        fields.has("multiplier") ? fields.number("multiplier") : 1,
        copied);
  }

  private static Map<String, Object> fields(Outcome outcome) {
    Map<String, Object> fields = Json.object("status", outcome.statusName());
    if (outcome instanceof Failed failed) {
      fields.put("error", failed.message());
      return fields;
    }
    Priced priced = (Priced) outcome;
    fields.putAll(fields("price", priced.price()));
    fields.put(
        "confidenceInterval",
        List.of(priced.confidenceInterval().lower(), priced.confidenceInterval().upper()));
    priced.closedForm().ifPresent(price -> fields.put("closedForm", price));
    priced.lowerBound().ifPresent(bound -> fields.put("lowerBound", fields(bound)));
    priced.upperBound().ifPresent(bound -> fields.put("upperBound", fields(bound)));
    fields.put("cost", priced.cost());
    fields.put("seconds", priced.seconds());
    fields.put("levels", priced.levels().stream().map(ResultJson::fields).toList());
    fields.put("greeks", fields(priced.greeks()));
    DetailsJson.write(priced, fields);
    fields.put("warnings", priced.warnings());
    fields.put("method", priced.method().tree());
    fields.put("job", priced.job());
    if (!priced.dates().isEmpty()) {
      fields.put("dates", priced.dates().stream().map(ResultJson::fields).toList());
    }

    return fields;
  }

  private static Outcome outcome(JsonObject fields) {
    if (fields.text("status").equals(Failed.STATUS)) {
      return new Failed(fields.text("error"));
    }
    List<Double> interval = fields.numbers("confidenceInterval");
    return new Priced(
        status(fields.text("status")),
        quantity("price", fields),
        new Result.Interval(interval.get(0), interval.get(1)),
        fields.has("closedForm")
            ? OptionalDouble.of(fields.number("closedForm"))
            : OptionalDouble.empty(),
        fields.findChild("lowerBound").map(ResultJson::bound),
        fields.findChild("upperBound").map(ResultJson::bound),
        fields.whole("cost"),
        fields.number("seconds"),
        fields.children("levels").stream().map(ResultJson::level).toList(),
        greeks(fields.child("greeks")),
        DetailsJson.read(fields),
        fields.texts("warnings"),
        new MethodChoices(fields.child("method").tree()),
        fields.child("job").tree(),
        fields.has("dates")
            ? fields.children("dates").stream().map(ResultJson::date).toList()
            : List.of());
  }

  private static Map<String, Object> fields(ResolvedDate date) {
    Map<String, Object> fields = Json.object("key", date.key(), "date", date.date().toString());
    fields.put("time", date.time());
    return fields;
  }

  private static ResolvedDate date(JsonObject fields) {
    return new ResolvedDate(
        fields.text("key"), LocalDate.parse(fields.text("date")), fields.number("time"));
  }

  private static Status status(String name) {
    return Arrays.stream(Status.values())
        .filter(status -> status.toString().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no status is named " + name));
  }

  static Map<String, Object> fields(String valueKey, Priced.Quantity quantity) {
    Map<String, Object> fields = Json.object(valueKey, quantity.value());
    fields.put("rmse", quantity.rmse());
    fields.put("standardError", quantity.standardError());
    fields.put("bias", quantity.bias());
    return fields;
  }

  static Priced.Quantity quantity(String valueKey, JsonObject fields) {
    return new Priced.Quantity(
        fields.number(valueKey),
        fields.number("rmse"),
        fields.number("standardError"),
        fields.number("bias"));
  }

  private static Map<String, Object> fields(Priced.Bound bound) {
    return Json.object("value", bound.value(), "standardError", bound.standardError());
  }

  private static Priced.Bound bound(JsonObject fields) {
    return new Priced.Bound(fields.number("value"), fields.number("standardError"));
  }

  private static Map<String, Object> fields(Level level) {
    Map<String, Object> fields = Json.object("level", level.level());
    fields.put("steps", level.steps());
    fields.put("samples", level.samples());
    fields.put("mean", level.mean());
    fields.put("variance", level.variance());
    fields.put("cost", level.cost());
    return fields;
  }

  private static Level level(JsonObject fields) {
    return new Level(
        Math.toIntExact(fields.whole("level")),
        Math.toIntExact(fields.whole("steps")),
        fields.whole("samples"),
        fields.number("mean"),
        fields.number("variance"),
        fields.whole("cost"));
  }

  /** A Greek is one object, or a list of them if there are several assets. */
  private static Map<String, Object> fields(Map<Greek, List<Priced.Quantity>> greeks) {
    Map<String, Object> fields = new LinkedHashMap<>();
    greeks.forEach(
        (greek, byAsset) -> {
          List<Map<String, Object>> values =
              byAsset.stream().map(value -> fields("value", value)).toList();
          fields.put(greek.toString(), values.size() == 1 ? values.get(0) : values);
        });
    return fields;
  }

  private static Map<Greek, List<Priced.Quantity>> greeks(JsonObject fields) {
    Map<Greek, List<Priced.Quantity>> greeks = new EnumMap<>(Greek.class);
    for (Greek greek : Greek.values()) {
      if (fields.has(greek.toString())) {
        greeks.put(
            greek,
            fields.children(greek.toString()).stream()
                .map(value -> quantity("value", value))
                .toList());
      }
    }
    return Collections.unmodifiableMap(greeks);
  }
}
