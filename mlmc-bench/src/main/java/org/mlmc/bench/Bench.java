package org.mlmc.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Prints the benchmarks' tables. Run it from the project's root, with nothing else going. */
public final class Bench {
  private interface Section {
    void print() throws Exception;
  }

  private Bench() {}

  /** Runs the named sections, or all of them. */
  public static void main(String[] names) throws Exception {
    Map<String, Section> sections = new LinkedHashMap<>();
    sections.put("kernels", Kernels::print);
    sections.put("vectors", Vectorisation::print);
    sections.put("peers", inOwnJvm(TimeToTolerance.class, Child.TOUCHED_HEAP));
    sections.put("hard-trades", HardTrades::print);
    sections.put("scripts", inOwnJvm(Scripts.class, Child.TOUCHED_HEAP));
    sections.put("smile", inOwnJvm(Smile.class, Child.TOUCHED_HEAP));
    sections.put(
        "risk", inOwnJvm(Risk.class, List.of("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch")));
    sections.put("equations", inOwnJvm(Equations.class, Child.TOUCHED_HEAP));
    sections.put("finmath-adjoint", inOwnJvm(FinmathAdjoint.class, Child.TOUCHED_HEAP));
    sections.put("scaling", inOwnJvm(Scaling.class, List.of("-Xmx128m")));
    sections.put("start", Start::print);
    sections.put("serve", Serve::print);
    sections.put("commands", Commands::print);
    sections.put("workbook", Commands::printWorkbook);
    sections.put("chain", Commands::printChain);
    sections.put("long-runs", LongRuns::print);
    System.out.printf(
        "Java %s, %s, %d processors%n",
        Runtime.version(),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
    for (String name : names.length > 0 ? List.of(names) : sections.keySet()) {
      Section section = sections.get(name);
      if (section == null) {
        throw new IllegalArgumentException(
            "no section " + name + "; there are " + sections.keySet());
      }
      section.print();
    }
  }

  private static Section inOwnJvm(Class<?> main, List<String> options) {
    return () -> Child.java(main, options).forEach(System.out::println);
  }
}
