package org.mlmc.bench;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** Answers through the pipes of {@code mlmc serve}, in a heap of 128 MB. */
final class Serve {
  private static final int JOBS = 100_000;
  private static final int TRIPS = 201;
  private static final String JOB =
      """
      {"process": {"type": "gbm", "spot": 100, "rate": 0.05, "volatility": 0.2}, "tolerance": 0.01, "seed": %d, \
      "option": {"type": "%s", "right": "call", "strike": 100, "maturity": 1}}
      """;

  private Serve() {}

  static void print() throws IOException {
    java.lang.Process server =
        new ProcessBuilder("env", "JAVA_OPTS=-Xmx128m", "./mlmc", "serve")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (Writer jobs =
            new BufferedWriter(
                new OutputStreamWriter(server.getOutputStream(), StandardCharsets.UTF_8));
        BufferedReader answers = server.inputReader(StandardCharsets.UTF_8)) {
      trip(jobs, answers, "european", 0);
      long start = System.nanoTime();
      CompletableFuture<Void> sent =
          CompletableFuture.runAsync(
              () ->
                  IntStream.range(0, JOBS)
                      .forEach(seed -> send(jobs, seed % 10 == 0 ? "asian" : "european", seed)));
      IntStream.range(0, JOBS).forEach(seed -> receive(answers));
      sent.join();
      double all = (System.nanoTime() - start) / 1e9;

      Table table =
          new Table("Staying warm", "Job", "Served, ms", "As a command, ms", "Times sooner");
      Path file = Files.createTempFile("mlmc-bench", ".json");
      for (String type : List.of("european", "asian")) {
        double warm = Table.median(TRIPS, seed -> trip(jobs, answers, type, seed));
        Files.writeString(file, String.format(Locale.ROOT, JOB, 1, type));
        double cold =
            Table.median(7, run -> Child.seconds(List.of("./mlmc", "price", file.toString())));
        table.row("One " + type + " call", 1000 * warm, 1000 * cold, cold / warm);
      }
      Files.delete(file);
      table.row("Each of 100,000 that are sent at once", 1000 * all / JOBS, "", "");
    } finally {
      server.destroy();
    }
  }

  private static double trip(Writer jobs, BufferedReader answers, String type, int seed) {
    long start = System.nanoTime();
    send(jobs, type, seed);
    receive(answers);
    return (System.nanoTime() - start) / 1e9;
  }

  private static void send(Writer jobs, String type, int seed) {
    try {
      jobs.write(String.format(Locale.ROOT, JOB, seed, type));
      jobs.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void receive(BufferedReader answers) {
    try {
      String answer = String.valueOf(answers.readLine());
      if (!answer.contains("\"status\":\"converged\"")) {
        throw new IOException("the server answered " + answer);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
