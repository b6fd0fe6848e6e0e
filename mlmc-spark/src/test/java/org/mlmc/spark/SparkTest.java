package org.mlmc.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.option.Option;
import org.mlmc.app.input.Source;
import org.mlmc.core.Greek;
import org.mlmc.core.Job;
import org.mlmc.core.Pricer;
import org.mlmc.core.Result;

class SparkTest {
  /** The strictest serialiser: it takes none of our classes. */
  private static final Map<String, String> KRYO =
      Map.of(
          "spark.serializer", "org.apache.spark.serializer.KryoSerializer",
          "spark.kryo.registrationRequired", "true");

  /** An estimator that says that a cluster cannot serve it, as no built-in does any more. */
  private record LocalOnly(Estimator inner) implements Estimator {
    @Override
    public Estimate estimate(Problem problem) {
      return inner.estimate(problem);
    }

    @Override
    public boolean isDistributable(Option option) {
      return false;
    }
  }

  @Test
  void everyEstimatorGivesTheDigitsOfThreadsOrSaysThatItCannot() {
    SparkConf settings =
        new SparkConf()
            .setMaster("local[2]")
            .setAppName("test")
            .set("spark.ui.enabled", "false")
            .set("spark.driver.host", "127.0.0.1")
            .set(SparkBackend.SMALLEST_ROUND, "4000");
    KRYO.forEach(settings::set);
    Job asian =
        Source.read(Path.of("../config/asian.conf"))
            .job()
            .without("wiener")
            .withTolerance(0.05)
            .withGreeks(Greek.DELTA);
    try (JavaSparkContext context = new JavaSparkContext(settings);
        Pricer spark = Pricer.builder().backend(new SparkBackend(context)).build();
        Pricer threads = Pricer.create()) {
      for (String estimator : List.of("auto", "mc", "mlmc", "mlmc-regression")) {
        Job job = asian.with("estimator", estimator);
        int before = context.sc().newRddId();
        Result result = spark.price(job);
        assertThat(context.sc().newRddId()).as("Spark was used").isGreaterThan(before + 1);
        assertThat(result.levels()).isEqualTo(threads.price(job).levels());
        assertThat(result.greeks()).isEqualTo(threads.price(job).greeks());
      }
      Job bermudan = Source.read(Path.of("../config/contracts/bermudan.conf")).job();
      assertThat(spark.price(bermudan).levels()).isEqualTo(threads.price(bermudan).levels());
      Job equations = Source.read(Path.of("../config/models/sde.conf")).job().withTolerance(0.1);
      assertThat(spark.price(equations).sensitivities())
          .isEqualTo(threads.price(equations).sensitivities());
      Job mlmc = asian.with("estimator", "mlmc");
      Estimator local = new LocalOnly(threads.registry().resolve(mlmc).estimator());
      assertThat(spark.price(mlmc.withEstimator(local)).warnings())
          .singleElement()
          .asString()
          .contains("this estimator cannot be distributed");
    }
  }

  @Test
  void aBookIsTheSameOnSpark(@TempDir Path folder) throws IOException {
    Path book =
        Files.writeString(
            folder.resolve("book.csv"), "strike\n90\n91\n92\n93\nbad\n95\n96\n97\n98\n99\n");
    String threads = batch(Map.of(), book, "--threads=2");
    assertThat(batch(Map.of(), book, "--spark=local[2]")).hasLineCount(11).isEqualTo(threads);
    assertThat(batch(KRYO, book, "--spark=local[2]")).isEqualTo(threads);
  }

  private static String batch(Map<String, String> settings, Path book, String option) {
    return Command.run(settings, "batch", "../config/book.conf", book, option).out();
  }
}
