package org.mlmc.spark;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.plugins.Cluster;
import org.mlmc.app.plugins.RowPricer;
import org.mlmc.core.Backend;
import org.mlmc.core.Job;
import org.mlmc.core.Pricer;

/** Serves the application's {@code --spark}. It is public for the service loader alone. */
public final class SparkDriver implements Cluster.Driver {
  private static final int TASKS_PER_CORE = 4;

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
    public List<String> price(List<Map<String, Object>> jobs) {
      return context
          .parallelize(jobs, Math.min(jobs.size(), TASKS_PER_CORE * cores()))
          .mapPartitions(new RowTask())
          .collect();
    }

    @Override
    public void close() {
      context.close();
    }
  }

  private static final class RowTask
      implements FlatMapFunction<Iterator<Map<String, Object>>, String> {
    private static final long serialVersionUID = 1;

    @Override
    public Iterator<String> call(Iterator<Map<String, Object>> jobs) {
      List<String> results = new ArrayList<>();
      try (Pricer pricer = Pricer.builder().executor(Runnable::run).threads(1).build()) {
        jobs.forEachRemaining(job -> results.add(RowPricer.price(pricer, Job.of(job)).toString()));
      }
      return results.iterator();
    }
  }
}
