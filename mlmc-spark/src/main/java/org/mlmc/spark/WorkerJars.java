package org.mlmc.spark;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.plugins.ClusterException;

/**
 * Sends jars to the workers. Spark knows a jar by its file name alone, so one whose name is taken
 * goes as a copy under another, which lasts until this is closed.
 */
final class WorkerJars implements AutoCloseable {
  private final JavaSparkContext context;
  private final Set<String> names = new HashSet<>();
  private @Nullable Path copies;

  WorkerJars(JavaSparkContext context) {
    this.context = context;
    context.jars().forEach(url -> names.add(url.substring(url.lastIndexOf('/') + 1)));
  }

  void send(Path jar) {
    int before = context.sc().listJars().size();
    try {
      context.addJar(underFreeName(jar).toUri().toString());
    } catch (IOException e) {
      throw notSent(jar, BadInputException.reason(e), e);
    }
    if (context.sc().listJars().size() == before) { // Spark logs why, and throws nothing.
      throw notSent(jar, Files.exists(jar) ? "Spark refused it" : "no such file", null);
    }
  }

  @Override
  public void close() {
    if (copies != null) {
      try {
        MoreFiles.deleteRecursively(copies, RecursiveDeleteOption.ALLOW_INSECURE);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private Path underFreeName(Path jar) throws IOException {
    String own = String.valueOf(jar.getFileName());
    String name = own;
    for (int number = 2; !names.add(name); number++) {
      name = number + "-" + own;
    }
    if (name.equals(own)) {
      return jar;
    }
    if (copies == null) {
      copies = Files.createTempDirectory("mlmc-jars");
    }
    return Files.copy(jar, copies.resolve(name));
  }

  private static ClusterException notSent(Path jar, String reason, @Nullable Throwable cause) {
    return new ClusterException(jar + " could not be sent to the workers: " + reason, cause);
  }
}
