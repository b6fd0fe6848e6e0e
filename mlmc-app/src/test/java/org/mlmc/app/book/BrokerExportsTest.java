package org.mlmc.app.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.app.cli.Run;
import org.mlmc.app.json.JsonObject;

class BrokerExportsTest {
  private static final String BASE =
      """
      valuation-date = 2026-12-18, greeks = [delta], tolerance = 0.01
      process { type = gbm, spot = 100, rate = 0.05, volatility = 0.2 }
      option { type = european, right = put, strike = 50, maturity = 2 }
      """;

  /** Black and Scholes' price of the call at 100 for a year. */
  private static final double CALL = 10.450584;

  @TempDir Path folder;

  private Run batch(String book, List<String> flags) throws IOException {
    return Run.of(
        Stream.concat(
                Stream.of(
                    "batch",
                    "--format=json",
                    Files.writeString(folder.resolve("base.conf"), BASE),
                    Files.writeString(folder.resolve("book.csv"), book.replace('|', '\n'))),
                flags.stream())
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Symbol,Quantity,Multiplier|A     271218C00100000,-2,100|A,300,",
        "Symbol,Underlying,Type,Call/Put,Strike,Exp Date,DTE,Qty,Mult|A271218C00100000,A,Equity Option,Call,100,2027-12-18,365,-2,100|A,A,Equity,,$0.00,,,300,1",
        "Ticker,Security Type,Call/Put,Strike,Months,Contracts,Contract Size|A,OPT,C,100,12,-2,100|A,STK,--,--,--,300,--"
      })
  void optionsAndSharesAddUp(String book) throws IOException {
    Run run = batch(book, List.of());
    List<JsonObject> rows = run.out().lines().map(JsonObject::parse).toList();
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(rows.get(0).number("value")).isCloseTo(-200 * CALL, within(8.0));
    assertThat(rows.get(1).number("value")).isCloseTo(30_000, within(1e-6));
    assertThat(rows.get(1).child("greeks").child("delta").number("value"))
        .isCloseTo(1, within(1e-6));
    assertThat(run.err()).containsPattern("total for A: value 279\\d\\d");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "option_id,type,strike,expiry,volume_usd,mark_iv,option_name|7,call,100,1,1200.5,20,first",
        "right,Strik,Tenor (months),Sector,Vol|call,100,12,banks,0.2",
        "right,strike,Strike Price,maturity,hist_vol|call,100,100,1,0.9"
      })
  void theFlagsThatARefusalSuggestsWork(String book) throws IOException {
    List<String> flags =
        Pattern.compile("--column '([^']*)'")
            .matcher(batch(book, List.of()).err())
            .results()
            .map(flag -> "--column=" + flag.group(1))
            .toList();
    assertThat(flags).isNotEmpty();
    assertThat(batch(book, flags).json().number("price")).isCloseTo(CALL, within(0.04));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "strike,mark_iv|100,61.5!mark_iv=volatility:percent",
        "strike,IV|100,0!its volatility is 0",
        "Strike %|90!its strike in percent",
        "Symbol,Quantity|A271218C00100000,1!no column multiplier",
        "Symbol,Strike|A271218C00100000,90!its symbol says the strike 100",
        "Positions of today|strike|100!skipped"
      })
  void aDoubtIsInTheResult(String book, String doubt) throws IOException {
    assertThat(batch(book, List.of("--other-columns=keep")).json().texts("warnings"))
        .anyMatch(warning -> warning.contains(doubt));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "Symbol,Spot|A271218C00100000,100|A 18 Dec 27 100 C,100!neither a share's name nor an option's symbol",
        "Type,Call/Put,Strike|Future,Call,100!Future",
        "Type,Call/Put,Strike|Stock,,100!is of shares by its type",
        "Strike,Quantity,Multiplier|100,1,!multiplier: must be a number"
      },
      quoteCharacter = '`')
  void aRowThatIsNeitherIsRefused(String book, String reason) throws IOException {
    Run run = batch(book, List.of());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "csv!(?m)$!,notes",
        "csv!\\z!a remark",
        "json!\"status\"!\"note\":1,\"status\"",
        "json!(?s).+!{\"schema\":{\"fields\":[]}}"
      })
  void outputReplacesItsOwnResultsAndNoOthers(String ending, String place, String addition)
      throws IOException {
    Path file = folder.resolve("out." + ending);
    String book = "strike,Desk,Quantity|100,north,1|x,south,2";
    batch(book, List.of("--output=" + file));
    assertThat(batch(book, List.of("--output=" + file)).err()).doesNotContain("left untouched");
    String edited = Files.readString(file).replaceFirst(place, addition);
    Files.writeString(file, edited);
    assertThat(batch(book, List.of("--output=" + file)).err()).contains("left untouched");
    assertThat(file).hasContent(edited);
  }
}
