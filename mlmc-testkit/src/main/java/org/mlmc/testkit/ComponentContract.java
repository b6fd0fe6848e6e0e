package org.mlmc.testkit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.mlmc.api.estimator.Level;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Switch;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.core.Job;
import org.mlmc.core.Journal;
import org.mlmc.core.Kind;
import org.mlmc.core.Monitor;
import org.mlmc.core.PluginException;
import org.mlmc.core.Pricer;
import org.mlmc.core.Registry;
import org.mlmc.core.ResolvedJob;
import org.mlmc.core.Result;
import org.mlmc.core.Sensitivity;
import org.mlmc.models.contract.European;
import org.mlmc.models.lognormal.Gbm;

/**
 * What every component must do: refuse bad parameters, and give the same digits on any threads.
 *
 * @param <T> the kind of component
 */
public abstract class ComponentContract<T> {
  /** The standard errors beyond which a difference is no accident. */
  static final double LIMIT = 5;

  private static final long SHORT_RUN = 1 << 21;
  private static final long RISK_COST = 1 << 23;
  private static final double DIFFERENCE_ROUNDING = 1e-6;

  private final Kind<T> kind;

  ComponentContract(Kind<T> kind) {
    this.kind = kind;
  }

  /** The factory under test. */
  protected abstract Factory<T> factory();

  /** Typical values of its parameters. By default, its {@link Factory#example}. */
  protected Map<String, Object> arguments() {
    return factory().example();
  }

  /** The rest of the job. By default, an at-the-money European call of one year under GBM. */
  protected Job surroundings() {
    return Job.of(
        Map.of("process", example(new Gbm.Factory()), "option", example(new European.Factory())));
  }

  /** The job with the component under test in it. */
  protected final Job job() {
    return surroundings()
        .with(kind.key(), arguments())
        .with(kind.key() + ".type", factory().name());
  }

  /** A new pricer that knows the component under test, and all on the class path. */
  protected final Pricer pricer() {
    Registry registry = Registry.load();
    return Pricer.builder()
        .registry(
            registry
                    .find(kind, factory().name())
                    .filter(found -> !found.givesWay() || factory().givesWay())
                    .isPresent()
                ? registry
                : registry.with(factory()))
        .build();
  }

  /**
   * A missing or senseless value is refused by its key, and an extreme one never breaks the
   * factory.
   */
  @Test
  public void validatesItsParameters() {
    try (Pricer pricer = pricer()) {
      Registry registry = pricer.registry();
      Map<String, Object> tree = registry.resolve(job()).tree();
      Assertions.assertEquals(
          tree,
          registry.resolve(Job.of(tree)).tree(),
          "a job with its defaults filled in must read back the same");
      for (Parameter<?> parameter : factory().parameters()) {
        String key = kind.key() + "." + parameter.name();
        Assertions.assertFalse(parameter.meaning().isBlank(), key + " must say what it means");
        for (Job bad :
            List.of(
                job().with(key, Double.NaN),
                parameter.isRequired() ? job().without(key) : job().with(key, Map.of("?", 1)))) {
          String message =
              Assertions.assertThrows(
                      InvalidJobException.class,
                      () -> registry.resolve(bad),
                      bad + " must be refused")
                  .getMessage();
          Assertions.assertTrue(
              String.valueOf(message).contains(key),
              "the refusal must name " + key + ": " + message);
        }
        for (Object extreme : List.of(0, -1, List.of())) {
          try {
            registry.resolve(job().with(key, extreme));
          } catch (InvalidJobException refused) {
            // As good an answer as accepting it.
          } catch (PluginException e) {
            throw new AssertionError(
                key + " = " + extreme + " must be accepted or refused, but " + e.getMessage(), e);
          }
        }
      }
    }
  }

  /** The same seed gives the same digits. */
  @Test
  public void isDeterministic() {
    try (Pricer pricer = pricer()) {
      Job job = shortRun().withThreads(1);
      Assertions.assertEquals(
          pricer.price(job).levels(), pricer.price(job).levels(), "two runs of one job differ");
    }
  }

  /** One instance gives the same digits when many threads and runs share it. */
  @Test
  public void isThreadSafe() {
    try (Pricer pricer = pricer()) {
      List<Level> alone = pricer.price(shortRun().withThreads(1)).levels();
      ResolvedJob shared = pricer.registry().resolve(shortRun().withThreads(3));
      Executor threads = task -> new Thread(task).start();
      Stream.generate(
              () ->
                  CompletableFuture.supplyAsync(
                      () -> pricer.price(shared, Monitor.none(), Journal.none()), threads))
          .limit(3)
          .toList()
          .forEach(
              run ->
                  Assertions.assertEquals(alone, run.join().levels(), "threads change the result"));
    }
  }

  /** Holds an estimate to a value that it should match. */
  static void assertNear(double expected, double actual, double error, String what) {
    Assertions.assertEquals(expected, actual, LIMIT * error + 1e-11 * Math.abs(expected), what);
  }

  /** Holds a job's price to a known one. */
  final void assertPrice(double expected, Job job, String what) {
    try (Pricer pricer = pricer()) {
      Result result = pricer.price(job.withControlVariates(Switch.FALSE));
      Assertions.assertEquals(Status.CONVERGED, result.status(), what);
      assertNear(expected, result.price(), result.rmse(), what);
    }
  }

  final ResolvedJob resolved() {
    try (Pricer pricer = pricer()) {
      return pricer.registry().resolve(job());
    }
  }

  /** Checks the telescoping identity at refinements 2 and 4. */
  final void assertTelescopes(Job job) {
    try (Pricer pricer = pricer()) {
      for (int refinement : new int[] {2, 4}) {
        Convergence.assertTelescopes(pricer, job, refinement);
      }
    }
  }

  private Job shortRun() {
    return job().withRelativeTolerance(1e-5).withMaxCost(SHORT_RUN);
  }

  static Map<String, Object> example(Factory<?> factory) {
    Map<String, Object> entries = new HashMap<>(factory.example());
    entries.put("type", factory.name());
    return entries;
  }

  /** Where the adjoint gives a sensitivity of the job, it is that of a finite difference. */
  final void assertAdjointAgreesWithDifferences() {
    Assumptions.assumeFalse(
        Trees.numbers("", resolved().tree().getOrDefault(Kind.PROCESS.key(), "")).isEmpty(),
        "a process without numbers has no sensitivities");
    Job job = job().withSensitivities().withRelativeTolerance(0.003).withMaxCost(RISK_COST);
    try (Pricer pricer = pricer()) {
      Map<String, Sensitivity> adjoint = pricer.price(job.with("adjoint", true)).sensitivities();
      String[] keys =
          adjoint.entrySet().stream()
              .filter(own -> own.getValue().isAdjoint())
              .map(Map.Entry::getKey)
              .toArray(String[]::new);
      if (keys.length > 0) {
        pricer
            .price(job.withSensitivities(keys).with("adjoint", false).withSeed(2))
            .sensitivities()
            .forEach(
                (key, bumped) -> {
                  Value own = Objects.requireNonNull(adjoint.get(key)).value();
                  assertNear(
                      bumped.value().mean(),
                      own.mean(),
                      Math.hypot(bumped.value().rmse(), own.rmse()) + DIFFERENCE_ROUNDING,
                      "the adjoint's derivative by " + key);
                });
      }
    }
  }
}
