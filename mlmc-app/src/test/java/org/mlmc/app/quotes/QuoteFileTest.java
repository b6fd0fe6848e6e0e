package org.mlmc.app.quotes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.table.FileKeys;
import org.mlmc.core.Job;
import org.mlmc.core.Pricer;
import org.mlmc.market.calibration.Calibrator;
import org.mlmc.market.calibration.Quote;

class QuoteFileTest {
  private static final Calibrator MARKET =
      Calibrator.of(
          Pricer.create(),
          Job.of(
              Map.of(
                  "valuation-date",
                  "2026-12-18",
                  "process",
                  Map.of("type", "gbm", "spot", 100, "rate", 0, "volatility", 0.2))));

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  /** Black's prices of the two quotes are 5.272058 and 4.292011. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "maturity,strike,implied-volatility|1,90,0.25|1,110,0.2",
        "Quotes of today||Expiry;Strike Price;IV|18.12.2027;90;25,0|18.12.2027;110;20,0",
        "Days,Strike,Bid IV,Ask IV|365,90,24%,26%|365,110,19%,21%",
        "expiry,strike,type,price|2027-12-18,90,P,5.272058|2027-12-18,110,C,4.292011",
        "T,K,Call Bid,Call Ask,Put Bid,Put Ask|1,90,,,5.172058,5.372058|1,110,4.192011,4.392011,,",
        ",90,110|1,0.25,0.2",
        "Expiry,Calls,Bid,Ask,IV,Strike,Puts,Bid,Ask,IV|Sat Dec 18 2027,,15.172058,15.372058,0.26,90,,5.172058,5.372058,0.26|Sat Dec 18 2027,,4.192011,4.392011,0.21,110,,14.192011,14.392011,0.21",
        "[EXPIRE_DATE], [DTE], [C_IV], [STRIKE], [P_IV]|2027-12-18,365,0.3,90,0.25|2027-12-18,365,0.2,110,0.3",
        "contractSymbol,lastPrice|A271218P00090000,5.272058|A271218C00110000,4.292011",
        "Puts, 18 Dec 2027|Strike,Last|90,5.272058|Calls|Strike,Last|110,4.292011",
        "expirations,T,strikes,ivs|2027-12-18,7,90,0.25|2027-12-18,7,110,0.2",
        "Months,Strike %,IV %|12,90,25|12,110,20",
        "Tenor,Moneyness,Vol|2027-12-18,0.9,0.25|2027-12-18,1.1,0.2",
        "date,expiry,strike,iv|2026-12-17,1,90,0.3|2026-12-18,1,90,0.25|2026-12-18,1,110,0.2",
        "Months/Moneyness,90,110|12,25%,20%",
        "Spot,100,Rate,0|Expiry,Forward,90,110|1,100,0.25,0.2",
        "K/S,2027-12-18|0.9,0.25|1.1,0.2",
        "Days,90,110|365,0.25,0.2",
        "strike,2027-12-18,2028-06-16|90%,25,|110%,20,"
      })
  void readsTheUsualLayouts(String text) throws IOException {
    List<Quote> quotes = read(text);
    assertThat(
            quotes.stream()
                .flatMapToDouble(
                    quote -> DoubleStream.of(quote.maturity(), quote.strike(), quote.volatility()))
                .toArray())
        .containsExactly(new double[] {1, 90, 0.25, 1, 110, 0.2}, within(1e-6));
  }

  @Test
  void rowsThatCannotBeUsedAreLeftOutAndListed() throws IOException {
    assertThat(
            read(
                "maturity,strike,right,price|1,100,call,8|1,50,call,49|2026-01-05,100,call,8|1,100,,8|1,abc,put,8"))
        .hasSize(1);
    assertThat(warnings)
        .hasSize(4)
        .allMatch(warning -> warning.matches("left out .*quotes.csv:[3-6].*"));
    assertThat(warnings.get(0)).contains("intrinsic value");
  }

  @Test
  void aChainsStaleRowsAreCountedByReason() throws IOException {
    List<Quote> quotes =
        read(
            "T,K,Type,Bid,Ask,IV|1,90,P,5.172058,5.372058,0.25|1,110,C,3.892011,4.692011,0.2|1,90,C,15,15.5,1.45"
                + "|1,50,P,0,0.05,1.45|1,80,P,3,2,0.3|1,120,C,0.01,4.8,0.5|1,130,C,0.01,9999,0.5");
    assertThat(warnings)
        .singleElement()
        .asString()
        .endsWith(
            "left out 5 of 7 quotes: 1 in the money, 1 with no bid, 1 crossed, 2 with a placeholder for a quote");
    assertThat(quotes).extracting(Quote::strike).containsExactly(90.0, 110.0);
    assertThat(quotes.get(0).weight())
        .as("the tighter quote")
        .isGreaterThan(1.5 * quotes.get(1).weight());
    assertThat(quotes.get(0).volatility())
        .isStrictlyBetween(quotes.get(0).bid(), quotes.get(0).ask());
  }

  @Test
  void aPeakInASmileIsLeftOut() throws IOException {
    assertThat(
            read(
                "T,K,Put IV|1,70,0.5|1,80,0.35|1,90,0.7|1,100,0.2|1,110,0.22|1,120,0.3|1,130,0.45"))
        .extracting(Quote::strike)
        .hasSize(6)
        .doesNotContain(90.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "symbol,maturity,strike,iv|A,1,90,0.3|B,1,90,0.2",
        "Options on A|,90,100|1,0.3,|Options on B|,90,100|1,0.2,"
      })
  void aKeyPicksOneUnderlying(String text) throws IOException {
    assertThat(read(text, Map.of("underlying", "b"))).containsExactly(Quote.of(1, 90, 0.2));
  }

  /** A call less a put is 5 at the strike 90, where the job's forward would make it 10. */
  @Test
  void parityGivesTheForward() throws IOException {
    QuoteFile file = file("T,K,Call Bid,Call Ask,Put Bid,Put Ask|1,90,11.9,12.1,6.9,7.1", Map.of());
    assertThat(file.impliedYield(MARKET).integral(1)).isCloseTo(Math.log(100.0 / 95), within(1e-6));
    file.quotes(MARKET, Selection.CURRENT);
    assertThat(warnings).anyMatch(warning -> warning.contains("parity gives the forward 95.0"));
  }

  /**
   * The strikes are 100 exp(v^2 / 2 -+ 0.67449 v) for the put and the call, and 100 exp(v^2 / 2)
   * between.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Tenor,25D Put,ATM,25D Call|2027-12-18,12,10,9",
        "Pair,Tenor,ATM,25D RR,BF25|EURUSD,2027-12-18,10,-3,0.5",
        "Delta,2027-12-18|25P,12%|ATM,10%|25C,9%",
        "Tenor,Delta,Vol|2027-12-18,-0.25,12|2027-12-18,ATM,10|2027-12-18,0.25,9"
      })
  void aSmileByDeltaGetsItsStrikes(String text) throws IOException {
    assertThat(
            read(text, Map.of("delta", "forward")).stream()
                .sorted(Comparator.comparingDouble(Quote::strike))
                .flatMapToDouble(quote -> DoubleStream.of(quote.strike(), quote.volatility()))
                .toArray())
        .containsExactly(
            new double[] {92.89143, 0.12, 100.50125, 0.1, 106.68967, 0.09}, within(1e-4));
  }

  @Test
  void anUnknownKeyIsRefusedAndAColumnCanBeNamed() throws IOException {
    assertThatThrownBy(() -> read("T,K,IV|1,90,0.2", Map.of("exercice", "american")))
        .hasMessageContaining("did you mean exercise");
    assertThat(
            read(
                "N,K,X|12,90,2",
                Map.of("columns", Map.of("N", "maturity:months", "X", "volatility:percent"))))
        .containsExactly(Quote.of(1, 90, 0.02));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        ",90,110|1,0.25,0.2|2,0.25!quotes.csv:3: the grid is ragged",
        "maturity,strike,iv|1,90,0!1 with a placeholder",
        "date,maturity,strike,iv|2026-12-16,1,90,0.2|2026-12-17,1,90,0.3!none of the valuation date",
        ",90,110|1,0.25,0.2|,95,115|1,0.35,0.3!a second grid",
        "A|,90,110|1,0.25,0.2|B|,90,110|1,0.35,0.3!quotes of A, B",
        "Tenor/Delta,25,50,75|2027-12-18,0.2,0.2,0.2!is quoted by delta",
        "maturity,strike,iv,mark_iv|1,90,0.2,0.3!holds the same as an earlier column",
        "maturity,strike,iv|1,0.9,0.2!strikes are far from the spot",
        "maturity,strike,iv|90,100,0.2!if they are days",
        "ticker,maturity,strike,iv|A,1,90,0.2|B,1,90,0.3!quotes of A, B",
        "name,town|a,b!holds no quotes"
      })
  void aFileThatCannotBeUsedIsRefused(String text, String reason) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  private List<Quote> read(String text) throws IOException {
    return read(text, Map.of());
  }

  private List<Quote> read(String text, Map<String, ?> keys) throws IOException {
    return file(text, keys).quotes(MARKET, Selection.CURRENT);
  }

  private QuoteFile file(String text, Map<String, ?> keys) throws IOException {
    return new QuoteFile(
        Files.writeString(folder.resolve("quotes.csv"), text.replace('|', '\n')),
        new FileKeys("surface", keys),
        "",
        Optional.of(LocalDate.of(2026, 12, 18)),
        warnings);
  }
}
