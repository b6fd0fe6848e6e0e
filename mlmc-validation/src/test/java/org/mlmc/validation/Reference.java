package org.mlmc.validation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.parameter.Types;
import org.mlmc.app.json.JsonObject;
import org.mlmc.core.Greek;
import org.mlmc.core.Job;
import org.mlmc.core.Result;

/** A job with a price that was computed independently; the file names each one's method. */
record Reference(
    String name,
    Job job,
    double price,
    double uncertainty,
    Map<Greek, Double> greeks,
    Map<String, Double> sensitivities) {
  @SuppressWarnings("unchecked")
  static List<Reference> all() throws IOException {
    List<Reference> all = new ArrayList<>();
    for (String line : Files.readAllLines(Path.of("src/test/resources/reference-prices.jsonl"))) {
      JsonObject fields = JsonObject.parse(line);
      Map<Greek, Double> greeks = new EnumMap<>(Greek.class);
      fields
          .child("greeks")
          .tree()
          .forEach(
              (name, value) ->
                  greeks.put(Types.choice(Greek.class).read(name).value(), (Double) value));
      Job job = Job.of((Map<String, Object>) fields.child("job").tree());
      all.add(
          new Reference(
              fields.text("name"),
              job,
              fields.number("price"),
              fields.number("uncertainty"),
              greeks,
              (Map<String, Double>) fields.child("sensitivities").tree()));
    }
    return all;
  }

  static List<Reference> matching(String pattern) throws IOException {
    return all().stream().filter(reference -> reference.name.matches(pattern)).toList();
  }

  /** Each derivative that is known, with the way to read it from a result. */
  List<Derivative> derivatives() {
    return Stream.concat(
            greeks.entrySet().stream()
                .map(
                    own ->
                        new Derivative(
                            own.getKey().toString(),
                            own.getValue(),
                            result -> result.greek(own.getKey()))),
            sensitivities.entrySet().stream()
                .map(
                    own ->
                        new Derivative(
                            own.getKey(),
                            own.getValue(),
                            result -> result.sensitivities().get(own.getKey()).value())))
        .toList();
  }

  record Derivative(String name, double value, Function<Result, Value> estimate) {
    /** The error, less what the six digits of the reference leave open. */
    double miss(Result result) {
      return Math.max(0, Math.abs(estimate.apply(result).mean() - value) - 5e-6 * Math.abs(value));
    }
  }

  double tolerance() {
    return ((Number) job.tree().get("tolerance")).doubleValue();
  }

  double miss(Result result) {
    return Math.max(0, Math.abs(result.price() - price) - uncertainty - 1e-12 * Math.abs(price));
  }

  @Override
  public String toString() {
    return name;
  }
}
