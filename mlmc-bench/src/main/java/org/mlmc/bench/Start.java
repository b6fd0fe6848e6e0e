package org.mlmc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A whole process for one small job, beside the last release, on this JDK and on Java 25. */
final class Start {
  private static final int RUNS = 31;

  private Start() {}

  static void print() throws IOException {
    Child.run(List.of("mlmc-bench/build-release"));
    String released =
        "mlmc-bench/target/release-"
            + Files.readString(Path.of("build/released-commit")).strip()
            + "/mlmc";
    Map<String, String> homes = new LinkedHashMap<>();
    homes.put(Integer.toString(Runtime.version().feature()), System.getProperty("java.home"));
    Child.run(List.of("build/find-java-25")).forEach(home -> homes.put("25", home));
    List<List<String>> commands =
        homes.values().stream()
            .flatMap(
                home ->
                    Stream.of("./mlmc", released)
                        .map(
                            launcher ->
                                List.of(
                                    "env",
                                    "JAVA_HOME=" + home,
                                    launcher,
                                    "price",
                                    "config/asian.conf")))
            .toList();
    commands.forEach(Child::run);

    // They take turns, so that a busy spell of the machine slows them all.
    double[][] seconds = new double[commands.size()][RUNS];
    for (int run = 0; run < RUNS * commands.size(); run++) {
      seconds[run % commands.size()][run / commands.size()] =
          Child.seconds(commands.get(run % commands.size()));
    }
    double[] medians =
        Stream.of(seconds).mapToDouble(own -> Table.median(RUNS, run -> own[run])).toArray();
    Table table =
        new Table("config/asian.conf", "Java", "Seconds", "Release, seconds", "Times ours");
    int place = 0;
    for (String version : homes.keySet()) {
      table.row(version, medians[place], medians[place + 1], medians[place + 1] / medians[place]);
      place += 2;
    }
  }
}
