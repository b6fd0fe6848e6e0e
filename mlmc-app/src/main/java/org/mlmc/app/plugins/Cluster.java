package org.mlmc.app.plugins;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.result.Outcome;
import org.mlmc.core.Backend;

/**
 * Machines that compute a job's spans, or a book's rows. Its driver is loaded only when it is asked
 * for.
 */
public interface Cluster extends Backend, AutoCloseable {
  /** How many cores it has now. */
  int cores();

  /** Completes once it has begun to work, before which {@link #cores} is a guess. */
  default CompletableFuture<Void> started() {
    return CompletableFuture.completedFuture(null);
  }

  /**
   * Starts to price valid jobs, in about one task for each core.
   *
   * @param results gets each job's result with its index, on another thread
   * @param failure hears if the cluster gives up
   */
  void price(
      List<Map<String, Object>> jobs, ObjIntConsumer<Outcome> results, Consumer<Throwable> failure);

  @Override
  void close();

  /** Connects to a master through the driver on the class path. */
  static Cluster connect(String master, List<Path> pluginJars) {
    return ServiceLoader.load(Driver.class, Cluster.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--spark needs Spark: use ./mlmc in a checkout, or spark-submit with the mlmc-spark jar"))
        .connect(master, pluginJars);
  }

  /** The service that connects to a cluster. */
  interface Driver {
    /** Connects, and sends the plugins' jars to the workers. */
    Cluster connect(String master, List<Path> pluginJars);
  }
}
