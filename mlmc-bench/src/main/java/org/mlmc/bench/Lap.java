package org.mlmc.bench;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.mlmc.api.estimator.Status;
import org.mlmc.core.Job;
import org.mlmc.core.Pricer;
import org.mlmc.core.Result;

/**
 * The mean time of a contest on one warm thread. It runs in a JVM of its own and on released API
 * alone, so that any release can be timed by it.
 *
 * @param error the root mean square of the true errors, in tolerances
 * @param converged whether every run did; if not, the time is a lower bound
 */
public record Lap(double seconds, double error, boolean converged) {
  private static final Duration WARM_UP = Duration.ofSeconds(15);
  private static final Duration TIMED = Duration.ofSeconds(2);
  private static final Duration LONGEST_RUN = Duration.ofSeconds(30);

  /** One lap for each contest, under the library on a class path. */
  static List<Lap> run(String classPath, List<Contest> contests) {
    String[] names = contests.stream().map(Contest::name).toArray(String[]::new);
    return Child.java(classPath, Lap.class, Child.TOUCHED_HEAP, names).stream()
        .map(line -> line.split(" ", -1))
        .map(
            fields ->
                new Lap(
                    Double.parseDouble(fields[0]),
                    Double.parseDouble(fields[1]),
                    Boolean.parseBoolean(fields[2])))
        .toList();
  }

  /** Prints a lap for each named contest. */
  public static void main(String[] names) {
    List<Contest> contests = Stream.of(names).map(Contest::valueOf).toList();
    try (Pricer pricer = Pricer.create()) {
      for (long end = System.nanoTime() + WARM_UP.toNanos(), seed = 0;
          System.nanoTime() < end;
          seed++) {
        for (Contest contest : contests) {
          pricer.price(
              contest.job().withSeed(seed).withThreads(1).withMaxTime(Duration.ofMillis(500)));
        }
      }
      for (Contest contest : contests) {
        Lap lap = time(pricer, contest);
        System.out.println(lap.seconds + " " + lap.error + " " + lap.converged);
      }
    }
  }

  private static Lap time(Pricer pricer, Contest contest) {
    Job job = contest.job().withThreads(1).withMaxTime(LONGEST_RUN);
    boolean converged = true;
    double squares = 0;
    int runs = 0;
    long start = System.nanoTime();
    do {
      Result result = pricer.price(job.withSeed(++runs));
      converged &= result.status() == Status.CONVERGED;
      squares += Math.pow((result.price() - contest.reference) / contest.tolerance, 2);
    } while (System.nanoTime() - start < TIMED.toNanos());
    return new Lap((System.nanoTime() - start) / 1e9 / runs, Math.sqrt(squares / runs), converged);
  }
}
