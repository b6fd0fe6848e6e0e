package org.mlmc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mlmc.app.json.JsonObject;

/** The files that a job names: where they are looked for, and where their warnings go. */
class NamedFilesTest {
  private static final String JOB =
      """
      valuation-date = 2026-12-18, tolerance = 0.02
      option { type = european, right = put, strike = 100, maturity = 1 }
      """;

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void aFileLiesBesideTheJobThatNamesItAndWarnsInTheResult() throws IOException {
    write("market/quotes.csv", ",90,110\n1,20,20");
    write("market/prices.csv", "2026-10-02,1000\n2026-11-02,100");
    write(
        "market/a.conf",
        "process { type = local-volatility, spot = 100, rate = 0.05, surface.file = quotes.csv }\nhistory.file = prices.csv");
    Run run =
        Run.of("price", "--format=json", write("job.conf", JOB + "include \"market/a.conf\""));
    assertThat(run.json().number("price")).isCloseTo(5.573526, within(0.08));
    assertThat(run.json().texts("warnings"))
        .anyMatch(warning -> warning.contains("split"))
        .anyMatch(warning -> warning.contains("percentages"));
    assertThat(run.err()).containsOnlyOnce("percentages");
  }

  /**
   * The prices are of American options on a tree of 2,000 steps, with a volatility of 20%, a rate
   * of 5% and a yield of 2%.
   */
  @Test
  void americanQuotesGiveTheirYieldAndTheirVolatility() throws IOException {
    Path job =
        write(
            "job.conf",
            JOB
                + "process { type = gbm, spot = 100, rate = 0.05, dividend-yield = implied, volatility = 0.3 }");
    Path quotes =
        write(
            "quotes.csv",
            "T,K,Call,Put\n1,90,15.1239,2.8220\n1,100,9.2260,6.6602\n1,110,5.1892,12.6126");
    JsonObject fit =
        Run.of("calibrate", job, quotes, "--exercise=american", "--format=json").json();
    assertThat(fit.child("process").number("volatility")).isCloseTo(0.2, within(3e-4));
    assertThat(fit.child("process").number("dividend-yield")).isCloseTo(0.02, within(3e-4));
  }

  @Test
  void aSurfaceThatMissesItsQuotesGivesNoConvergedPrice() throws IOException {
    write("quotes.csv", "T,K,IV\n1,90,0.9\n1,100,0.1\n1,110,0.9\n2,90,0.1\n2,100,0.1\n2,110,0.1");
    Path job =
        write(
            "job.conf",
            JOB
                + "process { type = local-volatility, spot = 100, rate = 0.05, surface.file = quotes.csv }");
    assertThat(
            Run.of("calibrate", job, folder.resolve("quotes.csv"), "--format=json")
                .json()
                .text("status"))
        .isEqualTo("failed");
    assertThat(Run.of("price", job, "--format=json", "--set=tolerance=0.5").json().text("status"))
        .isEqualTo("unreliable");
  }

  @Test
  void anIdStaysAsItWasWritten() throws IOException {
    String leg = "option { type = european, right = put, strike = 100, maturity = 1 } }";
    Path job =
        write(
            "job.conf",
            "process { type = gbm, spot = 100, rate = 0, volatility = 0.2 }\noption { type = portfolio, legs = [{ id = 007, "
                + leg
                + ", { id = 1.10, "
                + leg
                + "] }");
    assertThat(Run.of("price", job, "--format=json").json().children("legs"))
        .extracting(own -> own.text("id"))
        .containsExactly("007", "1.10");
  }
}
