package org.mlmc.bench;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** QuantLib, through a Python that has it. */
record QuantLib(String python) {
  /** One timed price, and the setting that gave it. */
  record Timing(double seconds, double price, String setting) {}

  /** QuantLib if it is installed; otherwise says that its rows are left out. */
  static Optional<QuantLib> find() {
    for (String python : List.of("/usr/bin/python3", "python3")) {
      try {
        Child.run(List.of(python, "-c", "import QuantLib"), ProcessBuilder.Redirect.DISCARD);
        return Optional.of(new QuantLib(python));
      } catch (UncheckedIOException e) {
        // Try the next one.
      }
    }
    System.out.println(
        "\nQuantLib is not installed (Debian: quantlib-python), so its rows are left out.");
    return Optional.empty();
  }

  /** One timing of a textbook job. */
  Timing run(String... arguments) {
    return runAll("quantlib_peer.py", arguments).get(0);
  }

  /** The timings that a script prints. */
  List<Timing> runAll(String script, String... arguments) {
    List<String> command = new ArrayList<>(List.of(python, "mlmc-bench/src/main/python/" + script));
    command.addAll(List.of(arguments));
    return Child.run(command).stream()
        .map(line -> line.split("\t", -1))
        .map(
            fields ->
                new Timing(Double.parseDouble(fields[0]), Double.parseDouble(fields[1]), fields[2]))
        .toList();
  }
}
