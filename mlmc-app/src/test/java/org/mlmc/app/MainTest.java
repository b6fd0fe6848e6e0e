package org.mlmc.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  private static final String RETURNED = "main returned";

  /** Calls main as YARN's ApplicationMaster does, beside a thread that never ends. */
  static final class Host {
    private Host() {}

    public static void main(String[] arguments) {
      new Thread(new Semaphore(0)::acquireUninterruptibly).start();
      Main.main(arguments);
      System.out.println(RETURNED);
    }
  }

  @ParameterizedTest
  @CsvSource({"--version,0", "--unknown,2"})
  void onlyAGoodRunReturnsAndEveryRunEnds(String argument, int status, @TempDir Path folder)
      throws Exception {
    Path out = folder.resolve("out");
    java.lang.Process host =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Host.class.getName(),
                argument)
            .redirectErrorStream(true)
            .redirectOutput(out.toFile())
            .start();
    try {
      assertThat(host.waitFor(30, TimeUnit.SECONDS)).as("it ended").isTrue();
      assertThat(host.exitValue()).isEqualTo(status);
      assertThat(Files.readString(out).contains(RETURNED)).as(RETURNED).isEqualTo(status == 0);
    } finally {
      host.destroyForcibly();
    }
  }
}
