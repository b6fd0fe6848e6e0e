package org.mlmc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.mlmc.core.Job;
import org.mlmc.core.Pricer;
import org.mlmc.market.calibration.Calibrator;
import org.mlmc.market.calibration.Quote;

/** Calibration, local volatility and Levy areas, warm on one thread. Run it in a JVM of its own. */
public final class Smile {
  private static final double TOLERANCE = 0.005;
  private static final int SEEDS = 20;

  private Smile() {}

  /** Prints the table. */
  public static void main(String[] arguments) throws IOException {
    Table table = new Table("The smile", "Job", "Engine", "ms", "Times ours", "Result");
    try (Pricer pricer = Pricer.builder().threads(1).build()) {
      calibration(pricer, table);
      barrier(pricer, table);
      Job gbm = Jobs.fixed(Jobs.gbm("european"), "milstein", Kernels.STEPS, Kernels.PATHS);
      Job local = Jobs.fixed(Jobs.smile(8, 19), "milstein", Kernels.STEPS, Kernels.PATHS);
      double[] seconds = Race.seconds(() -> pricer.price(gbm), () -> pricer.price(local));
      table.row("32,768 paths of 64 steps", "GBM", 1000 * seconds[0], 1, "");
      table.row("", "Local volatility", 1000 * seconds[1], seconds[1] / seconds[0], "");
      levyAreas(pricer, table);
    }
  }

  /** A skew that Heston cannot meet exactly, from the starting values of QuantLib's own test. */
  private static void calibration(Pricer pricer, Table table) throws IOException {
    List<Quote> quotes = new ArrayList<>();
    for (int days : new int[] {18, 36, 72, 162, 252, 360, 522, 702}) {
      for (double strike = 76; strike <= 124; strike += 4) {
        double place = Math.log(strike / 100) / Math.pow(days / 360.0, 0.3);
        quotes.add(
            Quote.of(
                days / 360.0,
                strike,
                0.26 + 0.06 * Math.exp(-days / 100.0) - 0.2 * place + 0.15 * place * place));
      }
    }
    Job start = Jobs.heston(0, 1, 0.1, 0.5, -0.5).with("process.v0", 0.1);
    double seconds = Race.seconds(() -> Calibrator.of(pricer, start).fit(quotes, Set.of()))[0];
    table.row(
        "Heston on 104 quotes; the result is the error in points",
        "**mlmc**",
        1000 * seconds,
        1,
        100 * Calibrator.of(pricer, start).fit(quotes, Set.of()).rmsError());
    besideQuantLib(quotes, seconds, table, "calibration", "0", "0");
  }

  private static void barrier(Pricer pricer, Table table) throws IOException {
    Job job =
        Jobs.smile(8, 19)
            .with("option.type", "barrier")
            .with("option.knock", "up-out")
            .with("option.barrier", 130)
            .withTolerance(TOLERANCE);
    double shift = Jobs.DISPLACEMENT;
    double truth =
        pricer
            .price(
                job.with(
                        "process",
                        Map.of(
                            "type",
                            "gbm",
                            "spot",
                            100 + shift,
                            "rate",
                            0,
                            "volatility",
                            Jobs.DISPLACED_VOLATILITY))
                    .with("option.strike", 100 + shift)
                    .with("option.barrier", 130 + shift))
            .closedForm()
            .orElseThrow();
    double[] squares = new double[SEEDS];
    double seconds =
        Race.seconds(
                () ->
                    Arrays.setAll(
                        squares,
                        seed -> Math.pow(pricer.price(job.withSeed(seed)).price() - truth, 2)))[0]
            / SEEDS;
    double error = Math.sqrt(Arrays.stream(squares).sum() / SEEDS);
    table.row(
        "Up-and-out call under local volatility, 0.005; the result is the true error",
        "**mlmc**",
        1000 * seconds,
        1,
        error);
    List<Quote> quotes =
        pricer.price(job).quotes().stream()
            .map(quote -> Quote.of(quote.maturity(), quote.strike(), quote.market()))
            .toList();
    besideQuantLib(
        quotes,
        seconds,
        table,
        "local-barrier",
        Double.toString(TOLERANCE),
        Double.toString(truth));
  }

  private static void levyAreas(Pricer pricer, Table table) {
    Job call = Jobs.heston().withTolerance(0.002);
    List<Job> jobs =
        List.of(
            call,
            call.with("scheme", "giles-szpruch"),
            call.with("scheme", Map.of("type", "milstein", "levy-areas", true)),
            call.with("scheme", "euler"));
    double[] seconds =
        Race.seconds(
            jobs.stream().<Runnable>map(job -> () -> pricer.price(job)).toArray(Runnable[]::new));
    List<String> names = List.of("Default", "Giles-Szpruch", "Levy areas", "Euler");
    for (int k = 0; k < seconds.length; k++) {
      table.row(
          k == 0 ? "Giles' Heston call, 0.002" : "",
          names.get(k),
          1000 * seconds[k],
          seconds[k] / seconds[0],
          "");
    }
  }

  private static void besideQuantLib(
      List<Quote> quotes, double ours, Table table, String... arguments) throws IOException {
    Path file =
        Files.write(
            Files.createTempFile("mlmc-bench", ".csv"),
            quotes.stream()
                .map(quote -> quote.maturity() + "," + quote.strike() + "," + quote.volatility())
                .toList());
    try {
      QuantLib.find().stream()
          .flatMap(
              peer ->
                  peer
                      .runAll(
                          "quantlib_hard.py",
                          Stream.concat(Stream.of(arguments), Stream.of(file.toString()))
                              .toArray(String[]::new))
                      .stream())
          .forEach(
              timing ->
                  table.row(
                      "",
                      "QuantLib: " + timing.setting(),
                      1000 * timing.seconds(),
                      timing.seconds() / ours,
                      Math.abs(timing.price() - Double.parseDouble(arguments[2]))));
    } finally {
      Files.delete(file);
    }
  }
}
