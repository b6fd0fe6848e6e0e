package org.mlmc.bench;

import java.util.List;

/** Prints the benchmarks' tables. Run it from the project's root, with nothing else going. */
public final class Bench {
  private Bench() {}

  /** Runs the named sections, or all of them. */
  public static void main(String[] sections) throws Exception {
    System.out.printf(
        "Java %s, %s, %d processors%n",
        Runtime.version(),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
    for (String section :
        sections.length > 0
            ? List.of(sections)
            : List.of(
                "kernels",
                "vectors",
                "peers",
                "hard-trades",
                "scaling",
                "commands",
                "workbook",
                "long-runs")) {
      switch (section) {
        case "kernels" -> Kernels.print();
        case "vectors" -> Vectorisation.print();
        case "peers" ->
            Child.java(TimeToTolerance.class, Child.TOUCHED_HEAP).forEach(System.out::println);
        case "hard-trades" -> HardTrades.print();
        case "scaling" ->
            Child.java(Scaling.class, List.of("-Xmx128m")).forEach(System.out::println);
        case "commands" -> Commands.print();
        case "workbook" -> Commands.printWorkbook();
        case "long-runs" -> LongRuns.print();
        default ->
            throw new IllegalArgumentException(
                "no section "
                    + section
                    + "; there are kernels, vectors, peers, hard-trades, scaling, commands, workbook and long-runs");
      }
    }
  }
}
