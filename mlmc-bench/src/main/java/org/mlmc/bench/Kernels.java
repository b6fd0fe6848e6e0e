package org.mlmc.bench;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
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
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The time of one step with its draw, on one thread: whole jobs of a fixed size, under JMH. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Kernels.STEPS * Kernels.PATHS)
@Fork(1)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 4, time = 250, timeUnit = TimeUnit.MILLISECONDS)
public class Kernels {
  static final int STEPS = 64;
  static final int PATHS = 1 << 15;

  /** All workloads are run in turn this often, and each one's best time counts: noise only adds. */
  private static final int ROUNDS = 2;

  /** What is stepped. */
  @Param public Workload workload = Workload.MILSTEIN;

  private final Pricer pricer = Pricer.create();

  /** For JMH. */
  public Kernels() {}

  /** Prices the workload once. */
  @Benchmark
  public double step() {
    return workload.isPeer()
        ? Finmath.plainCall(workload == Workload.FINMATH_HESTON, STEPS, PATHS)
        : pricer.price(workload.job()).price();
  }

  static void print() throws RunnerException {
    Map<Workload, Double> nanos = new EnumMap<>(Workload.class);
    for (int round = 0; round < ROUNDS; round++) {
      for (Workload workload : Workload.values()) {
        nanos.merge(workload, measure(workload), Math::min);
      }
    }
    Optional<QuantLib> quantLib = QuantLib.find();
    Table table = new Table("One step with its draw", "Step", "ns", "Ratio", "To");
    nanos.forEach((workload, own) -> row(table, workload.title(), own, workload.baseline(), nanos));
    for (Workload peer : List.of(Workload.FINMATH_GBM, Workload.FINMATH_HESTON)) {
      String isHeston = Boolean.toString(peer == Workload.FINMATH_HESTON);
      double first = Double.parseDouble(Child.java(Finmath.class, List.of(), isHeston).get(0));
      row(table, peer.title() + ", a JVM's first 200,000 paths", first, peer.baseline(), nanos);
    }
    quantLib
        .map(peer -> peer.run("step"))
        .map(timing -> 1e9 * timing.seconds() / Double.parseDouble(timing.setting()))
        .ifPresent(step -> row(table, "QuantLib, GBM", step, Workload.MILSTEIN, nanos));
    for (Workload workload : List.of(Workload.MILSTEIN, Workload.SOBOL, Workload.BARRIER)) {
      row(
          table,
          workload.title() + ", vectorisation off",
          measure(workload, "-XX:-UseSuperWord"),
          workload,
          nanos);
    }
  }

  private static double measure(Workload workload, String... options) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(Kernels.class.getName())
                .param("workload", workload.name())
                .jvmArgs(Child.TOUCHED_HEAP.toArray(new String[0]))
                .jvmArgsAppend(options)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .runSingle()
        .getPrimaryResult()
        .getStatistics()
        .getMin();
  }

  private static void row(
      Table table, String title, double own, Workload baseline, Map<Workload, Double> nanos) {
    table.row(title, own, own / Objects.requireNonNull(nanos.get(baseline)), baseline.title());
  }
}
