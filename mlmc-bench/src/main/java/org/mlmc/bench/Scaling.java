package org.mlmc.bench;

import java.util.Arrays;
import org.mlmc.core.Job;
import org.mlmc.core.Pricer;

/** How time and memory grow. It is run in a JVM with a heap of 128 MB. */
public final class Scaling {
  private static final int REPEATS = 5;

  private Scaling() {}

  /** Prints the table. */
  public static void main(String[] arguments) {
    Table table =
        new Table(
            "Scaling, in a heap of "
                + Math.round(Runtime.getRuntime().maxMemory() / 0x1p20)
                + " MB",
            "Change",
            "Time before, s",
            "Time after, s",
            "Ratio");
    Job european = Jobs.gbm("european");
    Job usual = Jobs.fixed(european, "milstein", 256, 1 << 17);
    Job daily = Jobs.fixed(Jobs.gbm("asian").with("option.monitoring", 252), "exact", 1, 1 << 17);
    Job billion = Jobs.fixed(european, "milstein", 64, 1_000_000_000 / 64);
    try (Pricer pricer = Pricer.create()) {
      compare(
          pricer, table, "Ten times the paths", usual, usual.with("estimator.samples", 10 << 17));
      compare(pricer, table, "Ten times the steps", usual, usual.with("estimator.steps", 2560));
      compare(pricer, table, "Ten times the dates", daily, daily.with("option.monitoring", 2520));
      compare(pricer, table, "1e9 steps, from two threads to one", billion.withThreads(2), billion);
      com.sun.management.ThreadMXBean threads =
          (com.sun.management.ThreadMXBean)
              java.lang.management.ManagementFactory.getThreadMXBean();
      long before = threads.getCurrentThreadAllocatedBytes();
      long paths = pricer.price(billion).levels().get(0).samples();
      double bytes = (double) (threads.getCurrentThreadAllocatedBytes() - before) / paths;
      System.out.println(
          "\nBytes allocated per path of 64 steps, all of them for the tallies of whole blocks: "
              + Table.text(bytes));
    }
  }

  private static void compare(Pricer pricer, Table table, String change, Job first, Job second) {
    double[][] seconds = new double[REPEATS][];
    Arrays.setAll(
        seconds, k -> new double[] {pricer.price(first).seconds(), pricer.price(second).seconds()});
    double before = Table.median(REPEATS, k -> seconds[k][0]);
    double after = Table.median(REPEATS, k -> seconds[k][1]);
    table.row(change, before, after, after / before);
  }
}
