package org.mlmc.app.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.app.cli.Run;
import org.mlmc.app.json.JsonObject;

class PositionsTest {
  private static final String MARKETS =
      """
      markets { A { spot = 100 }, "B.C" { spot = 50, volatility = 0.3 } }
      process { type = gbm, rate = 0.05, volatility = 0.2 }
      option { type = european, right = call, maturity = 1 }
      greeks = [delta]
      """;

  @TempDir Path folder;
  private Path base;

  @BeforeEach
  void writeBase() throws IOException {
    base = Files.writeString(folder.resolve("base.conf"), MARKETS);
  }

  private Run batch(String book, Object... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("book.csv"), book);
    return Run.of(Stream.concat(Stream.of("batch", base, file), Stream.of(flags)).toArray());
  }

  private static List<JsonObject> rows(Run run) {
    return run.out().lines().map(JsonObject::parse).toList();
  }

  private void onOneMarket() throws IOException {
    Files.writeString(base, MARKETS.replaceFirst("markets.*", "process.spot = 100"));
  }

  @Test
  void aRowIsValuedOnItsMarket() throws IOException {
    List<JsonObject> rows = rows(batch("Ticker,Strike,Qty\nA,100,3\nb.c,50,2-\n", "--format=json"));
    assertThat(rows.get(0).number("value")).isCloseTo(3 * 10.450584, within(0.1));
    assertThat(rows.get(1).number("value")).isCloseTo(-2 * 7.115627, within(0.1));
  }

  /** The two errors cancel here, but no total may count on that. */
  @Test
  void aTotalsErrorIsTheSumOfTheErrors() throws IOException {
    Run run =
        batch(
            "id,underlying,strike,quantity\nx,A,100,1000\ny,a,100,-1000\nz,A,-1,5\n",
            "--format=json");
    double error = 2000 * rows(run).get(0).number("rmse");
    Matcher total =
        Pattern.compile(
                "total for A, WITHOUT 1 of its 3 positions: value (\\S+) \\+/- (\\S+), delta")
            .matcher(run.err());
    assertThat(total.find()).as(run.err()).isTrue();
    assertThat(Double.parseDouble(total.group(1))).isZero();
    assertThat(Double.parseDouble(total.group(2))).isCloseTo(error, within(error / 10));
  }

  @Test
  void newColumnsGoLastAndSurviveAResume() throws IOException {
    String book = "Counterparty,Ticker,Strike,Quantity,delta\n=A1,A,100,2,-0.25\n";
    Object checkpoint = "--checkpoint=" + folder.resolve("saved");
    Run run = batch(book, checkpoint);
    assertThat(run.out())
        .contains(",delta,deltaRmse,warnings,error,quantity,value,Counterparty,Ticker,book delta\n")
        .endsWith(",'=A1,A,-0.25\n");
    assertThat(batch(book, checkpoint)).isEqualTo(run);
  }

  @Test
  void whatCannotBeValuedIsRefused() throws IOException {
    assertThat(batch("id,underlying,strike,quantity\nx,Z,100,1\ny,A,100,\nz,,100,1\n").err())
        .contains(
            "book.csv:2: unknown underlying \"Z\"; the markets are A, B.C",
            "book.csv:3: quantity: must be a number",
            "book.csv:4: names no underlying");
    assertThat(batch("underlying,strike\nA,100\nB.C,50\n", "--set=history.2026-01-05=9").err())
        .contains("cannot serve several");
    onOneMarket();
    assertThat(batch("underlying,strike\nA,100\nB,50\n").err())
        .contains("several underlyings (A, B)");
    assertThat(batch("Strike,IV\n100,41\n").err()).contains("--column 'IV=volatility:percent'");
  }

  @Test
  void unknownColumnsGetOneMessageOrAreKept() throws IOException {
    onOneMarket();
    String book = "Strike,Vol,Joe's\n100,12,x\n";
    assertThat(batch(book).err())
        .contains("--column 'Vol=volatility:percent' --column 'Joe'\\''s=ignore'");
    Run kept = batch(book, "--other-columns=keep");
    assertThat(kept.out()).contains(",error,Vol,Joe's\n").endsWith(",12,x\n");
    assertThat(kept.err()).contains("\"Vol\" is not read");
    assertThat(batch(book, "--other-columns=ignore").out()).contains(",error\n");
  }

  @Test
  void aRhoThatMayBeTheModelsIsNotDroppedInSilence() throws IOException {
    Files.writeString(
        base,
        "process { type = heston, spot = 100, rate = 0, v0 = 0.04, kappa = 2, theta = 0.04, sigma = 0.3, rho = 0 }\n"
            + "option { type = european, right = call, maturity = 1 }");
    assertThat(batch("strike,delta,rho\n100,0.5,-0.7\n").err())
        .contains("\"rho\" is not read", "--column 'rho=rho'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Calls,Bid,IV,Strike,Puts,Bid,IV\nc,1,0.2,100,p,2,0.3",
        "Puts,IV,Strike,Calls,IV\np,0.3,100,c,0.2",
        "Strike,Put IV,Call IV,Call Bid\n100,0.3,0.2,1",
        "CALLS,,,PUTS\nOI,IV %,Strike,IV %,OI\n5,20,100,30,6"
      })
  void aChainGivesACallAndThenAPut(String book) throws IOException {
    onOneMarket();
    List<JsonObject> rows = rows(batch(book, "--format=json"));
    assertThat(rows).hasSize(2);
    assertThat(rows.get(0).number("price")).isCloseTo(10.450584, within(0.05));
    assertThat(rows.get(1).number("price")).isCloseTo(9.354197, within(0.05));
  }

  @Test
  void repeatedHeadingsAreNotGivenSidesByGuess() throws IOException {
    onOneMarket();
    assertThat(batch("IV,Strike,IV\n0.2,100,0.3\n").err()).contains("repeats the key");
  }

  @Test
  void outputReplacesOnlyEarlierResults() throws IOException {
    String book = "underlying,strike\nA,100\n";
    for (String name : List.of("out.csv", "out.json", "out.xlsx")) {
      Object output = "--output=" + folder.resolve(name);
      assertThat(List.of(batch(book, output).status(), batch(book, output).status()))
          .containsOnly(0);
      Files.writeString(folder.resolve("copy-" + name), "mine");
      assertThat(batch(book, "--output=" + folder.resolve("copy-" + name)).err())
          .contains("left untouched");
      assertThat(folder.resolve("copy-" + name)).hasContent("mine");
    }
    assertThat(folder.resolve("out.csv")).hasContent(batch(book).out());
    assertThat(batch(book, "--output=" + folder.resolve("book.csv")).err())
        .contains("overwrite an input");
    assertThat(batch(book, "--output=" + folder.resolve("out.txt")).err()).contains("must end in");
    assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
  }

  @Test
  void theDesksExampleRuns() throws IOException {
    Path report = folder.resolve("report.html");
    Run run =
        Run.of(
            "batch",
            "../config/desk/markets.conf",
            "../config/desk/positions.csv",
            "--format=json",
            "--report=" + report);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(rows(run).get(1).child("job").child("option").numbers("past-fixings"))
        .containsExactly(81.25, 82.9, 86.15);
    assertThat(run.err()).contains("total for ORCH: value", "total for PIER: value");
    assertThat(Files.readString(report)).contains("Totals", "PIER");
  }
}
