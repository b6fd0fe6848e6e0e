package org.mlmc.examples.embedding;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.DoubleStream;
import org.mlmc.api.feature.Features;
import org.mlmc.api.option.Option;
import org.mlmc.api.process.Process;
import org.mlmc.core.Greek;
import org.mlmc.core.Job;
import org.mlmc.core.Monitor;
import org.mlmc.core.Pricer;
import org.mlmc.core.Result;
import org.mlmc.models.contract.Asian;
import org.mlmc.models.contract.European;
import org.mlmc.models.contract.Right;
import org.mlmc.models.lognormal.Gbm;
import org.mlmc.strategies.estimator.Mlmc;
import org.mlmc.strategies.scheme.Schemes;
import org.mlmc.strategies.wiener.Stratified;

/** A tour of the embedding API. */
public final class Embedding {
  private static final Process GBM = Gbm.of(100, 0.05, 0.2);

  private Embedding() {}

  /** Prints a few prices. */
  public static void main(String[] arguments) {
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try (Pricer pricer = Pricer.builder().executor(threads).build()) {
      Job asian = Job.of(GBM, Asian.of(Right.CALL, 100, 1)).withTolerance(0.01);
      System.out.println("Asian call: " + pricer.price(asian));

      Job named = asian.withScheme(Schemes.milstein()).withWiener(new Stratified()).withEstimator(new Mlmc().withRefinement(4));
      System.out.println("By stratified MLMC: " + pricer.price(named));

      Option capped = Option.paying(1, Features.price(0, 1), price -> Math.min(20, Math.max(price - 100, 0)));
      Result own = pricer.price(Job.of(GBM, capped).withGreeks(Greek.DELTA));
      System.out.println("Capped call: " + own + ", delta " + own.greek(Greek.DELTA).mean());

      System.out.println("Cancelled: " + pricer.price(asian.withTolerance(1e-9), new Impatient()));

      // One pricer serves many threads, also those of its own executor.
      DoubleStream.of(90, 100, 110)
          .mapToObj(strike -> Job.of(GBM, European.of(Right.PUT, strike, 1)))
          .map(job -> CompletableFuture.supplyAsync(() -> pricer.price(job), threads))
          .toList()
          .forEach(result -> System.out.println("Put: " + result.join()));
    } finally {
      threads.shutdown();
    }
  }

  /** Hears of progress, and cancels after ten million steps. */
  private static final class Impatient implements Monitor {
    private volatile long cost;

    @Override
    public void progress(Progress progress) {
      cost = progress.cost();
    }

    @Override
    public boolean isCancelled() {
      return cost > 10_000_000;
    }
  }
}
