package org.mlmc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.numerics.Black;
import org.mlmc.app.json.JsonObject;

class CalibrateCommandTest {
  private static final String JOB = "../config/calibration/heston.conf";
  private static final String QUOTES = "../config/calibration/quotes.csv";

  @TempDir Path folder;

  @Test
  void aJobIncludesWhatItPrintsAndRepricesAQuote() throws IOException {
    Files.writeString(folder.resolve("fit.conf"), Run.of("calibrate", JOB, QUOTES).out());
    JsonObject quote =
        Run.of("calibrate", JOB, QUOTES, "--format=json").json().children("quotes").get(22);
    double time = quote.number("maturity");
    Path job =
        Files.writeString(
            folder.resolve("call.conf"),
            "include \"fit.conf\"\noption { type = european, right = call, strike = 100, maturity = "
                + time
                + " }");
    assertThat(Run.of("price", job, "--format=json").json().number("closedForm"))
        .isCloseTo(
            Math.exp(-0.03 * time)
                * Black.option(
                    1, 100 * Math.exp(0.02 * time), 100, Math.pow(quote.number("model"), 2) * time),
            within(1e-6));
  }

  @Test
  void aFixedKeyKeepsItsValueAndCostsAccuracy() {
    JsonObject held = Run.of("calibrate", JOB, QUOTES, "--format=json", "--fix", "kappa").json();
    assertThat(held.child("process").number("kappa")).isEqualTo(1);
    assertThat(held.number("rmsError"))
        .isGreaterThan(Run.of("calibrate", JOB, QUOTES, "--format=json").json().number("rmsError"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"heston", "local-volatility"})
  void aFailedFitNamesItsWorstQuoteAndCannotBeIncluded(String model) throws IOException {
    Path quotes =
        Files.writeString(
            folder.resolve("typo.csv"), Files.readString(Path.of(QUOTES)).replace("22.2%", "222%"));
    Run run = Run.of("calibrate", JOB, quotes, "--set=process=" + model);
    assertThat(run.status()).isEqualTo(ExitStatus.FELL_SHORT.status());
    assertThat(run.err()).contains("most from 2.220");
    assertThat(run.out().lines()).allMatch(line -> line.startsWith("#"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"heston", "local-volatility"})
  void ctrlCAndMaxTimeStopAFitAndItSaysWhich(String model) {
    String process = "--set=process=" + model;
    Run cancelled = Run.until(new AtomicBoolean(true), "calibrate", JOB, QUOTES, process);
    assertThat(cancelled.status()).isEqualTo(ExitStatus.FELL_SHORT.status());
    assertThat(cancelled.out()).startsWith("# interrupted");
    Path report = folder.resolve("fit.html");
    Run late =
        Run.of(
            "calibrate",
            JOB,
            QUOTES,
            process,
            "--set=max-time=1e-9",
            "--format=json",
            "--report",
            report);
    assertThat(late.status()).isEqualTo(ExitStatus.FELL_SHORT.status());
    assertThat(late.out()).contains("budget-exhausted");
    assertThat(late.json().number("seconds")).isPositive();
    assertThat(report).content().contains("budget-exhausted");
  }

  @Test
  void aStrikeInPercentIsDoubted() {
    assertThat(Run.reading(Run.CALL, "price", "-", "--set=option.strike=90%").err())
        .contains("not as a share of the spot");
  }

  @Test
  void aBookSolvesEachRowAndGivesItsRisk() throws IOException {
    Path job =
        Files.writeString(
            folder.resolve("call.conf"),
            Run.CALL + "solve.key = process.volatility\nsensitivities = [spot]");
    Path book =
        Files.writeString(folder.resolve("book.csv"), "solve.price\n10.450584\n14.231255\n");
    List<JsonObject> rows =
        Run.of("batch", job, book, "--format=json").out().lines().map(JsonObject::parse).toList();
    assertThat(rows.stream().mapToDouble(row -> row.child("solution").number("value")).toArray())
        .containsExactly(new double[] {0.2, 0.3}, within(4 * 0.01 / 37));
    assertThat(rows.get(0).child("sensitivities").child("process.spot").number("value"))
        .isCloseTo(0.636831, withinPercentage(4));
    assertThat(Run.of("batch", job, book).out().lines().findFirst().orElseThrow())
        .contains("solution", "sensitivities");
  }
}
