package org.mlmc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EquationFilesTest {
  private static final String MODEL = "../config/models/sde.conf";
  @TempDir Path folder;

  @Test
  void aRefusalShowsTheLineInTheFile() throws IOException {
    Path job =
        Files.writeString(
            folder.resolve("a.conf"), Files.readString(Path.of(MODEL)).replace("xi * v", "xi * w"));
    Run run = Run.of("price", job);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .contains("a.conf:9:42: process.equations: unknown name \"w\"", "xi * w * (rho", " ^\n");
  }

  @Test
  void aCheckpointResumesToTheSameDigitsAndKnowsItsEquations() {
    Path saved = folder.resolve("saved");
    Function<String, Run> price =
        option ->
            Run.of(
                "price",
                MODEL,
                "--format=json",
                "--set=tolerance=0.1",
                "--checkpoint",
                saved,
                option);
    assertThat(price.apply("--threads=2").digits()).isEqualTo(price.apply("--threads=1").digits());
    assertThat(price.apply("--set=process.equations=\"dS = S * dW; dv = v * dt\"").status())
        .isEqualTo(2);
  }

  @Test
  void aBooksColumnsReachTheStateAndTheTerms() throws IOException {
    Path base =
        Files.writeString(
            folder.resolve("base.conf"),
            "process { type = sde, rate = 0, state.S = 1, terms.lift = 1, equations = \"dS = lift * dt\" }, option { type = european, right = call, strike = 100, maturity = 1 }");
    Path book =
        Files.writeString(
            folder.resolve("book.csv"), "process.state.S,Lift,State,Prices\n102,8,live,close\n");
    assertThat(Run.of("batch", base, book, "--other-columns=keep").out())
        .contains("1,converged,10.0,", "live,close");
  }

  @Test
  void itsLevelsAreCoupled() {
    Run run =
        Run.of("diagnose", MODEL, "--format=json", "--set=sensitivities=null", "--samples=8192");
    assertThat(run.json().children("rates").get(0).number("beta")).isGreaterThan(1.2);
    assertThat(run.json().list("warnings")).isEmpty();
  }
}
