package org.mlmc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.mlmc.app.json.JsonObject;
import org.mlmc.app.text.Terminal;

class ServeCommandTest {
  private static final String CALL = "{" + Run.CALL.strip().replace("\n", ", ") + "}";

  @Test
  void eachLineHasItsOwnAnswerInOrder() {
    String slow = CALL.replace("0.01", "0.002, wiener = pseudo-random, id = slow");
    Run run =
        Run.reading(
            String.join(
                "\n",
                slow,
                "{\"process\": ",
                " \r",
                "x".repeat(1 << 21),
                CALL.replace("0.2", "-1"),
                "[1]",
                CALL + "\r",
                CALL),
            "serve",
            "--threads=3",
            "--set=seed=7");
    List<JsonObject> answers = run.out().lines().map(JsonObject::parse).toList();
    assertThat(answers)
        .extracting(answer -> answer.text("id") + " " + answer.text("status"))
        .containsExactly(
            "slow converged",
            "2 error",
            "4 error",
            "5 error",
            "6 error",
            "7 converged",
            "8 converged");
    assertThat(answers.get(2).text("error")).startsWith("stdin:4: is over a line's limit");
    assertThat(answers.get(3).text("error")).startsWith("stdin:5: process.volatility: must be");
    assertThat(answers.get(6).number("price"))
        .isEqualTo(
            Run.reading(Run.CALL, "price", "-", "--format=json", "--set=seed=7")
                .json()
                .number("price"));
    assertThat(run.status()).isEqualTo(ExitStatus.BAD_INPUT.status());
  }

  @Test
  @Timeout(60)
  void anAnswerComesWhileTheInputIsOpenAndCtrlCEndsTheWait() throws IOException {
    PipedOutputStream jobs = new PipedOutputStream();
    PipedWriter results = new PipedWriter();
    BufferedReader answers = new BufferedReader(new PipedReader(results, 1 << 16));
    Terminal terminal =
        new Terminal(
            new PipedInputStream(jobs),
            new PrintWriter(results),
            new PrintWriter(Writer.nullWriter()),
            false,
            new AtomicBoolean());
    CompletableFuture<Integer> status =
        CompletableFuture.supplyAsync(() -> Commands.run(terminal, "serve"));
    jobs.write((CALL + "\n").getBytes(StandardCharsets.UTF_8));
    jobs.flush();
    assertThat(JsonObject.parse(answers.readLine()).text("status")).isEqualTo("converged");
    terminal.cancelled().set(true);
    assertThat(status.join()).isEqualTo(ExitStatus.FELL_SHORT.status());
  }

  @Test
  void aJobOnStandardInputNamesItsLinesAndFindsFilesInTheWorkingFolder() {
    assertThat(Run.reading(Run.CALL + "seed = x", "price", "-").err()).contains("stdin:4: seed");
    assertThat(Run.reading("include \"../config/asian.conf\"", "price", "-").status()).isZero();
  }
}
