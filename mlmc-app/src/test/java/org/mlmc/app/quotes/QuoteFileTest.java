package org.mlmc.app.quotes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.app.input.BadInputException;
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        ",90,110|1,0.25,0.2|2,0.25!quotes.csv:3: the grid is ragged",
        "maturity,strike,iv|1,90,0!quotes.csv:2",
        "maturity,strike,iv|1,0.9,0.2!strikes are far from the spot",
        "maturity,strike,iv|90,100,0.2!if they are days",
        "ticker,maturity,strike,iv|A,1,90,0.2|B,1,90,0.3!quotes of both",
        "style,maturity,strike,right,price|American,1,90,put,5!prices of American options",
        "name,town|a,b!holds no quotes"
      })
  void aFileThatCannotBeUsedIsRefused(String text, String reason) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  private List<Quote> read(String text) throws IOException {
    return QuoteFile.read(
        Files.writeString(folder.resolve("quotes.csv"), text.replace('|', '\n')), MARKET, warnings);
  }
}
