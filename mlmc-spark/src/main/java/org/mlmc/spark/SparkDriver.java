package org.mlmc.spark;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.output.Fields;
import org.mlmc.app.plugins.Cluster;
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
    Stream.concat(own, pluginJars.stream()).forEach(jar -> context.addJar(jar.toUri().toString()));
    return new Connection(context, new SparkBackend(context));
  }

  private static Stream<Path> applicationJars() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getProperty("java.class.path"))
        .map(Path::of)
        .filter(jar -> String.valueOf(jar.getFileName()).matches("mlmc-.*\\.jar"));
  }

  private record Connection(JavaSparkContext context, Backend backend) implements Cluster {
    @Override
    public void run(Round round) {
      backend.run(round);
    }

    @Override
    public int cores() {
      return context.defaultParallelism();
    }

    @Override
    public void price(
        List<Map<String, Object>> jobs,
        java.util.function.ObjIntConsumer<Fields> results,
        Consumer<Throwable> failure) {
      int size = (jobs.size() + cores() - 1) / cores();
      List<List<Map<String, Object>>> tasks =
          com.google.common.collect.Lists.partition(jobs, size).stream().map(List::copyOf).toList();
      Submission.start(
              context,
              tasks,
              new RowTask(),
              (rows, task) -> {
                for (int k = 0; k < rows.size(); k++) {
                  results.accept(Fields.parse(rows.get(k)), task * size + k);
                }
              })
          .onComplete(
              outcome -> {
                if (outcome.isFailure()) {
                  failure.accept(outcome.failed().get());
                }
                return outcome;
              },
              scala.concurrent.ExecutionContext.fromExecutor(Runnable::run));
    }

    @Override
    public void close() {
      context.close();
    }
  }

  /** Runs on a worker: prices some rows, and gives each result as JSON. */
  private static final class RowTask
      implements Submission.Work<List<Map<String, Object>>, List<String>> {
    private static final long serialVersionUID = 1;

    @Override
    public List<String> apply(List<Map<String, Object>> jobs) {
      try (Pricer pricer = Pricer.builder().executor(Runnable::run).threads(1).build()) {
        return jobs.stream().map(job -> price(pricer, Job.of(job)).toString()).toList();
      }
    }

    private static Fields price(Pricer pricer, Job job) {
      try {
        return Fields.of(pricer.price(job));
      } catch (InvalidJobException | PluginException e) {
        return Fields.error(e);
      }
    }
  }
}
