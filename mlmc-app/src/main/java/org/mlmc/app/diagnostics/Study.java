package org.mlmc.app.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.ValueType;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Source;
import org.mlmc.core.Registry;
import org.mlmc.core.ResolvedJob;

/** A study file: several methods, each to be run over many seeds at each value of a swept key. */
public final class Study {
  // Far more than a study needs, so that a slip is refused before it runs for days.
  private static final int MOST_ENTRIES = 1000;
  private static final int MOST_SEEDS = 100_000;

  /** Gives the variance of a price to about 14%, which is sqrt(2 / 99). */
  private static final int USUAL_SEEDS = 100;

  private static final ValueType<Object> ANY =
      Types.of("any value", given -> Reading.of(given, given));
  private static final ValueType<Map<?, ?>> OBJECT =
      Types.of(
          "an object { ... }",
          given -> {
            if (given instanceof Map<?, ?> map) {
              return Reading.<Map<?, ?>>of(map, map);
            }
            throw new InvalidJobException(
                "", "must be an object { ... }, but is " + Words.quote(given));
          });
  private static final Parameter<Map<?, ?>> JOB =
      Parameter.of("job", OBJECT, "The job that all methods share.");
  private static final Parameter<List<Map<?, ?>>> METHODS =
      Parameter.of(
          "methods",
          Types.list(OBJECT, MOST_ENTRIES),
          "Each has a name, and keys to lay over the job.");
  private static final Parameter<Integer> SEEDS =
      Parameter.of("seeds", Types.count(1, MOST_SEEDS), "The runs of each method.")
          .withDefault(USUAL_SEEDS);
  private static final Parameter<String> KEY =
      Parameter.of("key", ANY.map(Object::toString), "The key that is swept.");
  private static final Parameter<List<Object>> VALUES =
      Parameter.of("values", Types.list(ANY, MOST_ENTRIES), "Its values.");
  private static final Parameter<Arguments> SWEEP =
      Parameter.of("sweep", Types.group(List.of(KEY, VALUES)), "A key and its values.").optional();
  private static final List<Parameter<?>> KEYS = List.of(JOB, METHODS, SEEDS, SWEEP);
  private static final String NAME = "name";

  /** One method at one swept value, which is empty without a sweep. */
  record Case(Object value, String method, Source source, ResolvedJob job) {}

  private final int seeds;
  private final List<Case> cases = new ArrayList<>();

  /** The keys at the top of a study. */
  public static List<String> keys() {
    return KEYS.stream().map(Parameter::name).toList();
  }

  /** Reads a study, and checks all its jobs before any is run. */
  public Study(Source source, Registry registry) {
    Arguments study = source.check(() -> Types.group(KEYS).read(source.job().tree()).value());
    seeds = study.get(SEEDS);
    Optional<Arguments> sweep = study.find(SWEEP);
    List<Map<?, ?>> methods = study.get(METHODS);
    for (Object value : sweep.map(s -> s.get(VALUES)).orElse(List.of(""))) {
      for (int index = 0; index < methods.size(); index++) {
        Source job = source.part(JOB.name()).withoutHelpers(Source.jobKeys(registry));
        for (Map.Entry<?, ?> entry : methods.get(index).entrySet()) {
          if (!entry.getKey().equals(NAME)) {
            job =
                job.with(
                    entry.getKey().toString(),
                    entry.getValue(),
                    source.where("methods[" + index + "]"),
                    registry);
          }
        }
        Source swept =
            sweep.isEmpty()
                ? job
                : job.with(sweep.get().get(KEY), value, source.where(SWEEP.name()), registry);
        String name = Objects.toString(methods.get(index).get(NAME), "method " + (index + 1));
        cases.add(new Case(value, name, swept, swept.check(() -> registry.resolve(swept.job()))));
      }
    }
    if (cases.isEmpty()) {
      throw new BadInputException(
          source.name() + ": methods and sweep.values must each hold at least one entry");
    }
  }

  int seeds() {
    return seeds;
  }

  /** Every method at the first value, then at the next, and so on. */
  List<Case> cases() {
    return List.copyOf(cases);
  }
}
