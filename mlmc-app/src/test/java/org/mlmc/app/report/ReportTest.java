package org.mlmc.app.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.app.cli.Run;

/**
 * The reports in a real browser. Without one the test is skipped, unless MLMC_REQUIRE_BROWSER is
 * set.
 */
class ReportTest {
  private static final String HOSTILE = "</script><img src=x onerror=console.error(1)>";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"price, 3", "risk, 9", "calibrate, 4", "batch, 2", "diagnose, 6", "compare, 3"})
  void chartsAreDrawnWithoutErrorsAndTextStaysText(String command, int charts) throws Exception {
    Path page = folder.resolve("report.html");
    String job = "../config/asian.conf";
    List<Object> arguments =
        new ArrayList<>(List.of(command.replace("risk", "price"), "--report", page));
    arguments.addAll(
        switch (command) {
          case "batch" ->
              List.of(
                  job,
                  Files.writeString(
                      folder.resolve("book.csv"), "id,strike\n" + HOSTILE + ",90\nb," + HOSTILE));
          case "risk" -> List.of("../config/risk/surface.conf");
          case "calibrate" ->
              List.of("../config/calibration/heston.conf", "../config/calibration/quotes.csv");
          case "diagnose" -> List.of(job, "--samples=2048");
          case "compare" ->
              List.of(
                  "../config/studies/thesis-5.2.conf",
                  "--set=seeds=3",
                  "--set=methods=[{ name = \"" + HOSTILE + "\" }]");
          default -> List.of(job, HOSTILE);
        });
    Run.of(arguments.toArray());
    assertThat(Files.readString(page)).doesNotContain("<img src=x");

    Optional<Path> browser =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv("PATH"))
            .map(place -> Path.of(place, "chromium"))
            .filter(Files::isExecutable)
            .findFirst();
    Assumptions.assumeTrue(
        browser.isPresent() || System.getenv("MLMC_REQUIRE_BROWSER") != null,
        "chromium is not on the PATH");
    List<String> start =
        new ArrayList<>(
            List.of(
                browser.orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      start.add("--no-sandbox");
    }
    Path dom = folder.resolve("dom");
    Path log = folder.resolve("log");
    java.lang.Process chromium =
        new ProcessBuilder(start).redirectOutput(dom.toFile()).redirectError(log.toFile()).start();
    try {
      assertThat(chromium.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      chromium.destroy();
    }
    assertThat(Files.readString(log)).doesNotContain("CONSOLE");
    assertThat(
            Pattern.compile("<figure[^>]*><div[^>]*><svg.*?<path", Pattern.DOTALL)
                .matcher(Files.readString(dom))
                .results())
        .hasSize(charts);
  }

  @Test
  void aReportNeverOverwritesAnInput() throws IOException {
    Path job = Files.writeString(folder.resolve("job.conf"), Run.CALL);
    assertThat(Run.of("price", job, "--report", job).err()).contains("would overwrite an input");
    assertThat(job).hasContent(Run.CALL);
  }
}
