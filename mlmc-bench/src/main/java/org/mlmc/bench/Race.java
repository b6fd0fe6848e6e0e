package org.mlmc.bench;

import java.time.Duration;
import java.util.Arrays;
import java.util.stream.Stream;

/** Times some tasks in turn, warm, so that a busy spell of the machine slows them all. */
final class Race {
  private static final Duration WARM_UP = Duration.ofSeconds(4);
  private static final int ROUNDS = 5;

  private Race() {}

  /** The least time of each, in seconds: noise only adds. */
  static double[] seconds(Runnable... tasks) {
    for (long end = System.nanoTime() + WARM_UP.toNanos(); System.nanoTime() < end; ) {
      Stream.of(tasks).forEach(Runnable::run);
    }
    double[] least = new double[tasks.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int run = 0; run < ROUNDS * tasks.length; run++) {
      long start = System.nanoTime();
      tasks[run % tasks.length].run();
      least[run % tasks.length] =
          Math.min(least[run % tasks.length], (System.nanoTime() - start) / 1e9);
    }
    return least;
  }
}
