package org.mlmc.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mlmc.core.Pricer;

/**
 * Counts the vector instructions in what HotSpot's optimising compiler makes of the inner loops.
 */
public final class Vectorisation {
  /** What each loop does, and its class and method. */
  private static final List<List<String>> LOOPS =
      List.of(
          List.of("Pseudo-random bits", "RandomStream::hash"),
          List.of("Sobol scrambling", "ScrambledNet::scramble"),
          List.of("Normal quantiles", "Normal::central"),
          List.of("Brownian bridge", "BrownianBridge::split"),
          List.of("Euler step", "Euler::accumulate"),
          List.of("Milstein step", "Milstein$Step::finish"),
          List.of("Heston's root", "SquareRootVariance::diffusion"),
          List.of("Barrier crossing", "Survival$Crossing::escape"),
          List.of("Lookback's extreme", "Extreme$Highest::overshoot"),
          List.of("Average", "Rows::add"),
          List.of("Call and put payoff", "Rows::positivePart"),
          List.of("Bits to doubles", "RandomStream::convert"),
          List.of("Logarithm", "Elementary::log"));

  private static final Pattern HEX = Pattern.compile("\\s*0x[0-9a-f]+: ([0-9a-f |]+)");
  private static final Pattern ARITHMETIC =
      Pattern.compile(
          "\\b(v(?:add|sub|mul|div|sqrt|fmadd\\d+)pd|vp(?:add|mull|xor)[dq]?) .*%([yz]mm)");

  private Vectorisation() {}

  /** Runs the workloads, for the compiler to see. */
  public static void main(String[] arguments) {
    try (Pricer pricer = Pricer.create()) {
      Arrays.stream(Workload.values())
          .filter(workload -> !workload.isPeer())
          .forEach(
              workload -> {
                for (int run = 0; run < 4; run++) {
                  pricer.price(workload.job());
                }
              });
    }
  }

  static void print() throws IOException {
    List<String> options = new ArrayList<>(List.of("-Xbatch", "-XX:+UnlockDiagnosticVMOptions"));
    LOOPS.forEach(loop -> options.add("-XX:CompileCommand=print,*." + loop.get(1)));
    List<String> output = Child.java(Vectorisation.class, options);
    Path code = Files.createTempFile("mlmc-bench", ".bin");
    try {
      Table table =
          new Table(
              "Vector arithmetic in the compiled loops", "Loop", "Method", "Instructions", "Kinds");
      for (List<String> loop : LOOPS) {
        Files.write(code, machineCode(output, loop.get(1)));
        List<String> found =
            Child.run(
                    List.of("objdump", "-D", "-b", "binary", "-m", "i386:x86-64", code.toString()))
                .stream()
                .flatMap(line -> ARITHMETIC.matcher(line).results())
                .map(match -> match.group(1))
                .toList();
        table.row(
            loop.get(0),
            "`" + loop.get(1).replace("::", ".") + "`",
            found.size(),
            String.join(", ", new TreeSet<>(found)));
      }
    } catch (UncheckedIOException e) {
      System.out.println(
          "\nThis needs x86-64 and objdump (Debian: binutils), and no hsdis library: "
              + e.getMessage());
    } finally {
      Files.delete(code);
    }
  }

  /**
   * The longest version of a method from the optimising compiler, which prints it in hexadecimal.
   */
  private static byte[] machineCode(List<String> output, String method) {
    List<StringBuilder> versions = new ArrayList<>();
    boolean wanted = false;
    for (String line : output) {
      if (line.startsWith("Compiled method")) {
        wanted = line.contains("(c2)") && line.contains("." + method + " ");
        versions.add(new StringBuilder());
      }
      Matcher hex = HEX.matcher(line);
      if (wanted && hex.matches()) {
        versions.get(versions.size() - 1).append(hex.group(1).replaceAll("[ |]", ""));
      }
    }
    return HexFormat.of()
        .parseHex(Collections.max(versions, Comparator.comparingInt(StringBuilder::length)));
  }
}
