package org.mlmc.app.diagnostics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.ValueType;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Source;
import org.mlmc.app.json.Json;
import org.mlmc.app.output.Findings;
import org.mlmc.app.output.Table;
import org.mlmc.core.Job;
import org.mlmc.core.Monitor;
import org.mlmc.core.Pricer;
import org.mlmc.core.Registry;
import org.mlmc.core.ResolvedJob;
import org.mlmc.core.Result;

/** Several methods, each run over many seeds at each value of a swept key. */
public final class Study {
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
          "methods", Types.list(OBJECT, 1000), "Each has a name, and keys to lay over the job.");
  private static final Parameter<Integer> SEEDS =
      Parameter.of("seeds", Types.count(1, 100_000), "The runs of each method.").withDefault(100);
  private static final Parameter<String> KEY =
      Parameter.of("key", ANY.map(Object::toString), "The key that is swept.");
  private static final Parameter<List<Object>> VALUES =
      Parameter.of("values", Types.list(ANY, 1000), "Its values.");
  private static final Parameter<Arguments> SWEEP =
      Parameter.of("sweep", Types.group(List.of(KEY, VALUES)), "A key and its values.").optional();
  private static final List<Parameter<?>> KEYS = List.of(JOB, METHODS, SEEDS, SWEEP);
  private static final String NAME = "name";

  private record Case(Object value, String method, Source source, ResolvedJob job) {
    Map<String, Object> row(Map<String, Object> columns) {
      Map<String, Object> row = Json.object("value", value, "method", method);
      row.putAll(columns);
      return row;
    }
  }

  private final Pricer pricer;
  private final Source source;
  private final int seeds;
  private final List<Case> cases = new ArrayList<>();
  private final Map<String, List<Double>> prices = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private boolean sound = true;

  /** The keys at the top of a study. */
  public static List<String> keys() {
    return KEYS.stream().map(Parameter::name).toList();
  }

  /** Reads a study, and checks all its jobs before any is run. */
  public Study(Pricer pricer, Source source) {
    this.pricer = pricer;
    this.source = source;
    Registry registry = pricer.registry();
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

  /** Runs every case. A variance ratio is the first method's variance over this one's. */
  public Findings run(Monitor monitor) {
    List<Map<String, Object>> rows = new ArrayList<>();
    List<Map<String, Object>> levels = new ArrayList<>();
    double baseline = Double.NaN;
    for (Case each : cases) {
      SeedStatistics runs = new SeedStatistics();
      long seed = ((Number) Objects.requireNonNull(each.job().tree().get("seed"))).longValue();
      for (int run = 0; run < seeds && !monitor.isCancelled(); run++) {
        Job job = each.source().job().withSeed(seed + run);
        Result result = each.source().check(() -> pricer.price(job, monitor));
        runs.add(result);
        result.warnings().forEach(warning -> warnings.add(each.method() + ": " + warning));
        // A method that is given a cost and no tolerance is meant to spend it all.
        boolean spent =
            result.status() == Status.BUDGET_EXHAUSTED && each.job().tree().containsKey("max-cost");
        if (!result.status().isSuccess() && !spent) {
          sound = false;
          warnings.add(each.method() + ": some runs ended as " + result.status());
        }
      }
      baseline = each.method().equals(cases.get(0).method()) ? runs.variance() : baseline;
      rows.add(each.row(runs.columns(baseline)));
      levels.add(each.row(runs.levels()));
      prices.put((each.method() + " " + each.value()).strip(), runs.prices());
    }
    sound &= !monitor.isCancelled();
    return new Findings(
        source.name(),
        List.of(new Table("runs", rows), new Table("samplesPerLevel", levels)),
        List.copyOf(warnings),
        cases.get(0).job().tree());
  }

  /** Whether every run did what was asked. */
  public boolean isSound() {
    return sound;
  }

  /** The prices of each case, by method and value. */
  public Map<String, List<Double>> prices() {
    return prices;
  }
}
