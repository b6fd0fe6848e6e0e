package org.mlmc.spark;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.plugins.Cluster;
import org.mlmc.app.plugins.ClusterException;
import org.mlmc.app.result.Failed;
import org.mlmc.app.result.Outcome;
import org.mlmc.app.result.Priced;
import org.mlmc.app.result.ResultJson;
import org.mlmc.core.Backend;
import org.mlmc.core.Job;
import org.mlmc.core.PluginException;
import org.mlmc.core.Pricer;

/** Serves the application's {@code --spark}. It is public for the service loader alone. */
public final class SparkDriver implements Cluster.Driver {

  /** For the service loader. */
  public SparkDriver() {}

  @Override
  public Cluster connect(String master, List<Path> pluginJars) {
    SparkConf settings =
        new SparkConf()
            .setMaster(master)
            .setIfMissing("spark.app.name", "mlmc")
            .setIfMissing("spark.ui.enabled", "false");
    if (master.startsWith("local")) {
      settings
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    }
    JavaSparkContext context;
    try {
      context = new JavaSparkContext(settings);
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      throw new BadInputException("--spark " + master + ": " + e.getMessage());
    }
    // A local worker already has the application's classes. Under spark-submit, they are in its
    // jar.
    Stream<Path> own =
        context.isLocal() || settings.contains("spark.app.submitTime")
            ? Stream.empty()
            : applicationJars();
    WorkerJars jars = new WorkerJars(context);
    try {
      Stream.concat(own, pluginJars.stream()).forEach(jars::send);
      return new Connection(context, new SparkBackend(context), jars);
    } catch (Exception e) {
      try (jars;
          context) {
        throw e instanceof ClusterException named ? named : Submission.failure(e);
      }
    }
  }

  private static Stream<Path> applicationJars() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getProperty("java.class.path"))
        .map(Path::of)
        .filter(jar -> String.valueOf(jar.getFileName()).matches("mlmc-.*\\.jar"));
  }

  private record Connection(JavaSparkContext context, Backend backend, WorkerJars jars)
      implements Cluster {
    @Override
    public void run(Round round) {
      backend.run(round);
    }

    @Override
    public int cores() {
      return SparkBackend.cores(context);
    }

    /** It takes a task, however empty, to make dynamic allocation ask for an executor. */
    @Override
    public CompletableFuture<Void> started() {
      return context.isLocal()
          ? Cluster.super.started()
          : Submission.start(context, List.of(0), input -> input, (result, index) -> {});
    }

    @Override
    public void price(
        List<Map<String, Object>> jobs,
        ObjIntConsumer<Outcome> results,
        Consumer<Throwable> failure) {
      int size = (jobs.size() - 1) / cores() + 1;
      List<List<Map<String, Object>>> tasks =
          com.google.common.collect.Lists.partition(jobs, size).stream().map(List::copyOf).toList();
      Submission.start(
              context,
              tasks,
              new RowTask(),
              (rows, task) -> {
                for (int k = 0; k < rows.size(); k++) {
                  results.accept(ResultJson.readOutcome(rows.get(k)), task * size + k);
                }
              })
          .exceptionally(
              cause -> {
                failure.accept(cause);
                return null;
              });
    }

    @Override
    public void close() {
      try (jars) {
        context.close();
      }
    }
  }

  /** Runs on a worker: prices some rows, and gives each result as JSON. */
  private static final class RowTask
      implements Submission.Work<List<Map<String, Object>>, List<String>> {
    private static final long serialVersionUID = 1;

    @Override
    public List<String> apply(List<Map<String, Object>> jobs) {
      try (Pricer pricer = Pricer.builder().executor(Runnable::run).threads(1).build()) {
        return jobs.stream().map(job -> ResultJson.write(price(pricer, Job.of(job)))).toList();
      }
    }

    private static Outcome price(Pricer pricer, Job job) {
      try {
        return Priced.of(pricer.price(job));
      } catch (InvalidJobException | PluginException e) {
        return Failed.of(e);
      }
    }
  }
}
