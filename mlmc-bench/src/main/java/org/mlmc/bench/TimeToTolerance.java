package org.mlmc.bench;

import java.util.List;
import java.util.Optional;
import org.mlmc.api.parameter.Words;
import org.mlmc.core.Job;
import org.mlmc.core.Pricer;

/** The time that each library takes to reach a tolerance. */
public final class TimeToTolerance {
  private static final int SEEDS = 101;

  private TimeToTolerance() {}

  /** Prints the table; or, given a contest, the seconds that it takes in this fresh JVM. */
  public static void main(String[] arguments) {
    if (arguments.length == 0) {
      print();
      return;
    }
    long start = System.nanoTime();
    try (Pricer pricer = Pricer.create()) {
      Contest contest = Contest.valueOf(arguments[0]);
      contest.error(pricer.price(contest.job().withThreads(1)).price());
      System.out.println((System.nanoTime() - start) / 1e9);
    }
  }

  private static void print() {
    Optional<QuantLib> quantLib = QuantLib.find();
    Table table =
        new Table("Time to tolerance", "Job", "Engine", "ms", "Times ours", "Error in tolerances");
    double logRatios = 0;
    try (Pricer pricer = Pricer.create()) {
      for (long end = System.nanoTime() + 15_000_000_000L, seed = 0;
          System.nanoTime() < end;
          seed++) {
        for (Contest contest : Contest.TEXTBOOK) {
          pricer.price(contest.job().withSeed(seed).withThreads(1));
        }
      }
      for (Contest contest : Contest.TEXTBOOK) {
        double ours = ours(pricer, contest, 1, Double.NaN, table);
        ours(pricer, contest, 2, ours, table);
        double cold =
            Table.median(
                3,
                run ->
                    Double.parseDouble(
                        Child.java(TimeToTolerance.class, List.of(), contest.name()).get(0)));
        table.row("", "mlmc, cold JVM", 1000 * cold, cold / ours, "");
        finmath(pricer, contest, ours, table);
        if (quantLib.isPresent()) {
          logRatios += Math.log(quantLib(quantLib.get(), "pseudo-random", contest, ours, table));
          quantLib(quantLib.get(), "sobol", contest, ours, table);
        }
      }
    }
    if (quantLib.isPresent()) {
      table.row(
          "Geometric mean",
          "QuantLib, pseudo-random",
          "",
          Math.exp(logRatios / Contest.TEXTBOOK.size()),
          "");
      System.out.println(
          "\nQuantLib's Sobol engines report no error; they were stopped by knowing the true price.");
    }
  }

  /** The mean time over many seeds, and the root-mean-square of their true errors. */
  private static double ours(
      Pricer pricer, Contest contest, int threads, double oneThread, Table table) {
    double squares = 0;
    long start = System.nanoTime();
    for (int seed = 0; seed < SEEDS; seed++) {
      squares +=
          Math.pow(
              contest.error(
                  pricer.price(contest.job().withSeed(seed).withThreads(threads)).price()),
              2);
    }
    double seconds = (System.nanoTime() - start) / 1e9 / SEEDS;
    table.row(
        threads == 1 ? contest.heading() : "",
        threads == 1 ? "**mlmc**" : "mlmc, two threads",
        1000 * seconds,
        threads == 1 ? 1 : seconds / oneThread,
        Math.sqrt(squares / SEEDS));
    return seconds;
  }

  private static void finmath(Pricer pricer, Contest contest, double ours, Table table) {
    int steps = contest == Contest.ASIAN ? 12 : 1;
    double bias = contest == Contest.HESTON ? Double.POSITIVE_INFINITY : 0;
    while (bias > 0.7 * contest.tolerance) {
      steps += Math.max(1, steps / 4);
      // Its scheme is our Euler scheme, so ours finds the fewest steps that will do.
      Job probe =
          Jobs.fixed(contest.job(), "euler", steps, 1 << 22).with("wiener", "sobol").withThreads(2);
      bias = Math.abs(pricer.price(probe).price() - contest.reference);
    }
    double geometric =
        pricer
            .price(Contest.ASIAN.job().with("option.average", "geometric").withTolerance(1))
            .closedForm()
            .orElseThrow();
    double noise = Math.sqrt(contest.tolerance * contest.tolerance - bias * bias);
    Finmath.price(contest, steps, 4 * noise, geometric);
    double price = Double.NaN;
    double seconds = Double.POSITIVE_INFINITY;
    for (int run = 0; run < 3; run++) {
      long start = System.nanoTime();
      price = Finmath.price(contest, steps, noise, geometric);
      seconds = Math.min(seconds, (System.nanoTime() - start) / 1e9);
    }
    table.row(
        "",
        "finmath-lib: " + steps + (steps == 1 ? " step" : " steps") + ", antithetic",
        1000 * seconds,
        seconds / ours,
        contest.error(price));
  }

  private static double quantLib(
      QuantLib peer, String engine, Contest contest, double ours, Table table) {
    QuantLib.Timing timing =
        peer.run(
            engine,
            Words.canonical(contest.name()),
            Double.toString(contest.tolerance),
            Double.toString(contest.reference));
    table.row(
        "",
        "QuantLib, " + engine + ": " + timing.setting(),
        1000 * timing.seconds(),
        timing.seconds() / ours,
        contest.error(timing.price()));
    return timing.seconds() / ours;
  }
}
