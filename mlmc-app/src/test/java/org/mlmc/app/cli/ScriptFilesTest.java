package org.mlmc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScriptFilesTest {
  private static final String NOTE = "../config/scripts/dated-note.conf";

  @TempDir Path folder;

  @Test
  void aRefusalGivesTheLineAndColumnInTheFileAndShowsTheLine() throws IOException {
    Path job =
        Files.writeString(
            folder.resolve("a.conf"),
            Run.PROCESS
                + "option {\n  type = script, maturity = 1\n  script = \"\"\"\n    x = 1\n    pay y at 1\n  \"\"\"\n}\n");
    Run run = Run.of("price", job);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .contains(
            "a.conf:6:9: option.script: unknown name \"y\"; did you mean x?", "    pay y at 1");

    Files.writeString(
        job,
        Run.PROCESS
            + "option { type = script, maturity = 1, script = \"x = 1\\npay log(S(1) - 100) at 1\" }");
    assertThat(Run.of("price", job).err())
        .contains("a.conf:2:56: option.script: on some paths this payment is not a number");
    assertThat(Run.of("price", job, "--set", "option.script=\"pay 1\"").err())
        .contains("--set: option.script: line 1, column 6");
  }

  @Test
  void theResultHoldsCashFlowsByDateAndResumesToTheSameDigits() {
    Path saved = folder.resolve("saved");
    Run run = Run.of("price", NOTE, "--format=json", "--set=greeks=[delta]", "--checkpoint", saved);
    assertThat(run.json().children("cashFlows"))
        .extracting(flow -> flow.text("date"))
        .containsExactly("2027-03-15", "2027-06-15", "2027-09-15", "2027-12-15");
    assertThat(
            Run.of(
                    "price",
                    NOTE,
                    "--format=json",
                    "--set=greeks=[delta]",
                    "--checkpoint",
                    saved,
                    "--threads=1")
                .digits())
        .isEqualTo(run.digits());
    assertThat(Run.of("price", NOTE).out()).contains("Chance of redemption");
  }

  @Test
  void aBooksColumnsReachTheTerms() throws IOException {
    Path base =
        Files.writeString(
            folder.resolve("base.conf"),
            Run.PROCESS
                + "valuation-date = 2026-12-18\n"
                + "option { type = script, maturity = 1, terms { strike = 1, due = 1, extra-cash = 0 }, script = \"pay strike + extra_cash + 365 * due at 0\" }");
    Path book =
        Files.writeString(
            folder.resolve("book.csv"), "Strike Price,Due,terms.extra-cash\n100,20-Dec-2026,5\n");
    assertThat(Run.of("batch", base, book).out()).contains("1,converged,107.0,");
  }
}
