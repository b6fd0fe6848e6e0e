package org.mlmc.app.book;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.app.cli.Run;
import org.mlmc.app.json.JsonObject;

/** Every line of a book is a priced trade, a named error, or reported as skipped. */
class BookLinesTest {
  private static final Path RELEASED = Path.of("src/test/resources/version-1");

  @TempDir Path folder;

  /** A book with a slash for each line break. */
  private Run batch(String book) throws IOException {
    return batch(book.replace('/', '\n').getBytes(StandardCharsets.UTF_8));
  }

  private Run batch(byte[] book) throws IOException {
    Path file = Files.write(folder.resolve("book.csv"), book);
    return Run.of("batch", "../config/book.conf", file, "--format=json");
  }

  /** Each trade as its id and strike, and each error as its line. */
  private static String outline(Run run) {
    return run.out()
        .lines()
        .map(JsonObject::parse)
        .map(
            row ->
                row.text("status").equals("error")
                    ? "!" + row.text("line")
                    : row.text("id")
                        + "="
                        + (int) row.child("job").child("option").number("strike"))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,strike/A,95//id,option,right,strike/B,european,put,110|A=95 B=110",
        "id,spot,strike/A,90,95/id,strike,spot/B,110,90|A=95 B=110",
        "id,strike/A,95/Page 1,/id,strike/B,110|A=95 B=110",
        "Calls/strike/95//Puts/right,strike/put,110|1=95 2=110",
        "id,strike,spot/A,,/B,90,/Base case,,|A=100 B=90 Base case=100",
        "id,strike/Long call,/Short call,90|Long call=100 Short call=90",
        "id,strike/A,50/B,50/C,100/TotalEnergies-C90,90/Total SA call,80|A=50 B=50 C=100 TotalEnergies-C90=90 Total SA call=80",
        "id,strike,option/spot,,/rate,,european|spot=100 rate=100",
        "id,strike,Notes/A,95,\"hedge/roll at 90, 95, 100\"/B,90,|A=95 B=90",
        "id,Notes,strike/A,\"one/two,3\",95|A=95",
        "Spot,100/Greeks/As of,2026/id,strike/A,95|A=95",
        "id,strike,Notes/A,95,\"hedge/B,100,/C,105,\"roll\"/D,110,|!2 B=100 C=105 D=110",
        "id,strike,Notes/A,95,\"hedge/B,100,|!2 B=100",
        "id,strike,Notes/A,95,\"hedge/B,100,see/C,105,\"/D,110,|!2 D=110",
        "id,strike/A,95/B,90/Total (2 trades),185/Prepared by the desk,|A=95 B=90 !4 !5",
        "id,strike/A,95/B,90/Desk total,185/,185/Average,92.5/Count,2|A=95 B=90 !4 !5 !6 !7",
        "id,strike,Notes/A,95,/Confidential,,/Prices are indicative,,/-----,,/,,Smith|A=95 !3 !4 !5 !6",
        "spot,rate/90,0.01//id,strike,right/A,95,put|!2 A=95"
      })
  void everyLineIsAccountedFor(String book, String outline) throws IOException {
    Run run = batch(book);
    assertThat(outline(run)).isEqualTo(outline);
    assertThat(run.status()).isEqualTo(outline.contains("!") ? 2 : 0);
  }

  @Test
  void titlesAreReported() throws IOException {
    assertThat(batch("My book//id,strike/A,95/Puts/id,strike/B,90").err())
        .contains("book.csv:1: skipped \"My book\"", "book.csv:5: skipped \"Puts\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A,95/id,strike/B,90|book.csv:1: \"A,95\" looks like a trade",
        "id,K/A,95//id,strike,right/B,90,put|book.csv:1, column 2: \"K\" is no key",
        "id,strike/A,95/id,S0/B,90|book.csv:3, column 2: \"S0\" is no key"
      })
  void aTableWithoutAKnownHeaderRefusesTheBook(String book, String message) throws IOException {
    Run run = batch(book);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"stacked", "footer", "spots"})
  void whatReleaseOneMisreadIsNotResumed(String name) throws IOException {
    Path base = RELEASED.resolve("at-the-money.conf");
    Path book = RELEASED.resolve(name + ".csv");
    Path saved = Files.copy(RELEASED.resolve(name + ".checkpoint"), folder.resolve("saved"));
    Run resumed = Run.of("batch", base, book, "--format=json", "--checkpoint", saved);
    assertThat(outline(resumed)).isEqualTo(outline(Run.of("batch", base, book, "--format=json")));
    assertThat(Run.of("batch", base, book, "--format=json", "--checkpoint", saved))
        .isEqualTo(resumed);
  }

  @Test
  void aStrayByteGarblesNothingElse() throws IOException {
    byte[] book = "id,strike\nZ\u00fcrich,95\nB?,90\n".getBytes(StandardCharsets.UTF_8);
    book[book.length - 5] = (byte) 0xe9;
    assertThat(outline(batch(book))).isEqualTo("Z\u00fcrich=95 B\u00e9=90");
  }

  @Test
  void windows1252ThatIsUtf8ByChanceIsNotReadAsSuch() throws IOException {
    for (String id : List.of("\u201eGro\u00df\u201c-\u00e4", "caf\u00e9")) {
      assertThat(outline(batch(("strike,id\n95," + id).getBytes("windows-1252"))))
          .isEqualTo(id + "=95");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251,\u041e\u043f\u0446\u0438\u043e\u043d",
    "GBK,\u671f\u6743",
    "windows-31j,\u30b3\u30fc\u30eb",
    "x-windows-949,\uc635\uc158",
    "windows-1252,caf\u00e9"
  })
  void aCodePageIsNotGuessedWithoutAWord(String charset, String id) throws IOException {
    String book = "id,strike\r\nA,90\r\n" + id + ",95\r\n" + id + "2,99\r\n";
    Run run = batch(book.getBytes(charset));
    assertThat(run.status()).isZero();
    assertThat(run.err()).hasLineCount(1).contains("book.csv:3:", "Windows-1252", "as UTF-8");
    assertThat(batch(book.getBytes(StandardCharsets.UTF_8)).err()).isEmpty();
    assertThat(batch(book.getBytes(StandardCharsets.UTF_16)).err()).isEmpty();
  }

  @Test
  void aStrayByteInUtf8IsWarnedOfAtItsOwnLine() throws IOException {
    byte[] book = "id,strike\nK\u00f6ln,95\n?,90".getBytes(StandardCharsets.UTF_8);
    book[book.length - 4] = (byte) 0xc4;
    assertThat(batch(book).err()).contains("book.csv:3:", "Windows-1252");
  }
}
