package org.mlmc.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.app.plugins.Cluster;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SparkDriverTest {
  @TempDir Path folder;

  /**
   * A job, a book of two rows, which goes as spans, and one of eight, which goes as rows. Each runs
   * on a cluster without workers, and on one that takes no result.
   */
  @ParameterizedTest
  @CsvSource({
    "0,'local-cluster[0,1,1024]',spark.mlmc.executorWait,no executor for 1 s",
    "8,'local-cluster[0,1,1024]',spark.mlmc.executorWait,no executor for 1 s",
    "0,local[2],spark.driver.maxResultSize,bigger than spark.driver.maxResultSize",
    "2,local[2],spark.driver.maxResultSize,bigger than spark.driver.maxResultSize",
    "8,local[2],spark.driver.maxResultSize,bigger than spark.driver.maxResultSize"
  })
  void aFailureOfTheClusterEndsTheRunWithItsCause(
      int rows, String master, String setting, String cause) throws IOException {
    Map<String, String> settings = Map.of(setting, "1", SparkBackend.SMALLEST_ROUND, "1");
    Path book = Files.writeString(folder.resolve("book.csv"), "strike\n" + "90\n".repeat(rows));
    String job = "../config/book.conf";
    Command run =
        rows == 0
            ? Command.run(settings, "price", job, "--spark", master)
            : Command.run(settings, "batch", job, book, "--spark", master);
    assertThat(run.err()).hasLineCount(1).contains(cause).doesNotContain("fault of the program");
    assertThat(run.out()).as("no row is blamed").doesNotContain(cause);
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void jarsOfOneNameAllReachTheWorkers() throws IOException {
    List<String> names = List.of("first", "second");
    Cluster cluster = new SparkDriver().connect("local[1]", List.of(jar("first"), jar("second")));
    try (cluster) {
      assertThat(
              new JavaSparkContext(SparkContext.getOrCreate())
                  .parallelize(names)
                  .filter(
                      name ->
                          Thread.currentThread().getContextClassLoader().getResource(name) != null)
                  .collect())
          .isEqualTo(names);
    }
  }

  @Test
  void aJarThatCannotBeSentIsNamed() {
    List<Path> jars = List.of(folder.resolve("gone.jar"));
    assertThatThrownBy(() -> new SparkDriver().connect("local[1]", jars).close())
        .isInstanceOf(RuntimeException.class)
        .hasMessageContaining("gone.jar");
    assertThat(SparkEnv.get()).as("Spark was stopped").isNull();
  }

  /** A {@code plugin.jar} in a folder of a given name, with one file of that name. */
  private Path jar(String name) throws IOException {
    Path jar = Files.createDirectory(folder.resolve(name)).resolve("plugin.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry(name));
    }
    return jar;
  }
}
