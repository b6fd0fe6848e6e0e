package org.mlmc.bench;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import org.mlmc.core.Pricer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The time of one step with its draw, on one thread: whole jobs of a fixed size, under JMH. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Kernels.STEPS * Kernels.PATHS)
@Fork(value = 1, jvmArgs = "-Xmx4g")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class Kernels {
  static final int STEPS = 64;
  static final int PATHS = 1 << 15;

  /** What is stepped. */
  @Param public Workload workload = Workload.MILSTEIN;

  private final Pricer pricer = Pricer.create();

  /** For JMH. */
  public Kernels() {}

  /** Prices the workload once. */
  @Benchmark
  public double step() {
    return switch (workload) {
      case FINMATH_GBM, FINMATH_GBM_LARGE ->
          Finmath.plainCall(false, STEPS, workload.size() * PATHS);
      case FINMATH_HESTON, FINMATH_HESTON_LARGE ->
          Finmath.plainCall(true, STEPS, workload.size() * PATHS);
      default -> pricer.price(workload.job()).price();
    };
  }

  static void print() throws RunnerException {
    Map<Workload, Double> nanos = new EnumMap<>(Workload.class);
    for (RunResult result :
        new Runner(
                new OptionsBuilder()
                    .include(Kernels.class.getName())
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run()) {
      nanos.put(
          Workload.valueOf(result.getParams().getParam("workload")),
          result.getPrimaryResult().getStatistics().getPercentile(50));
    }
    ToDoubleFunction<Workload> time =
        workload -> Objects.requireNonNull(nanos.get(workload)) / workload.size();
    Optional<QuantLib> quantLib = QuantLib.find();
    Table table = new Table("One step with its draw", "Step", "ns", "Ratio", "To");
    for (Workload workload : Workload.values()) {
      double own = time.applyAsDouble(workload);
      table.row(
          workload.title(),
          own,
          own / time.applyAsDouble(workload.baseline()),
          workload.baseline().title());
    }
    quantLib
        .map(peer -> peer.run("step"))
        .map(timing -> 1e9 * timing.seconds() / Double.parseDouble(timing.setting()))
        .ifPresent(
            step ->
                table.row(
                    "QuantLib, GBM",
                    step,
                    step / time.applyAsDouble(Workload.MILSTEIN),
                    Workload.MILSTEIN.title()));
  }
}
