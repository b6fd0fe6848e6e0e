package org.mlmc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PriceCommandTest {
  @TempDir Path folder;

  private Run price(String text, String... options) throws IOException {
    return price(text.getBytes(StandardCharsets.UTF_8), options);
  }

  private Run price(byte[] bytes, String... options) throws IOException {
    return Run.of(
        Stream.concat(
                Stream.of("price", Files.write(folder.resolve("job.conf"), bytes), "--format=json"),
                Stream.of(options))
            .toArray());
  }

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("../config"))) {
      return files
          .filter(
              file ->
                  file.toString().endsWith(".conf")
                      && !file.toString().matches(".*(studies|desk|calibration).[^/]*"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleConvergesAndItsEchoReproducesIt(Path example) throws IOException {
    Run run = Run.of("price", example, "--format=json");
    assertThat(List.of(run.status(), run.err(), run.json().text("status")))
        .containsExactly(0, "", "converged");
    assertThat(price(run.json().child("job").toString(), "--threads=3").digits())
        .isEqualTo(
            run.digits()
                .replaceFirst(",\"dates\":\\[\\{.*]", "")
                .replaceAll("\"date\":\"[-\\d]+\",(?=\"amount)", "")); // The echo is in years.
  }

  @Test
  void aResultShowsDatesBesideTheirTimes() {
    assertThat(Run.of("price", "../config/contracts/seasoned-asian.conf").out())
        .containsPattern("Maturity date +2027-09-15 \\(0.7425\\)")
        .contains("2026-09-15 (-0.2575) to 2027-09-15 (0.7425), 13 in all");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "process.volatilty = 1|job.conf:4: process.volatilty: unknown key; did you mean volatility?",
        "option.type = asain|did you mean asian?",
        "process.spot = NaN|must be a number above 0, but is \"NaN\"",
        "process.rate = 1e999|must be finite",
        "threads = 2.7|whole number",
        "option { type = asian, monitoring = [0.5, 0.2] }|option.monitoring[1]: times must be sorted",
        "option { type = asian, monitoring = [2] }|option.monitoring: no date may be after the maturity",
        "option { type = asian, monitoring = [] }|no fixings at all",
        "option { type = asian, monitoring = 100001 }|100000",
        "option { type = lookback, running-extreme = 90 }|job.conf:4: option.running-extreme: is a maximum",
        "option.maturity = 30d|times are in years",
        "process { rate = 0,05 }|job.conf:4: rate: \"0,05\" has a decimal comma",
        "scheme = quadratic-exponential|These fit: euler, exact",
        "option.type = american, estimator = mlmc|These fit: auto, longstaff-schwartz",
        "process = null, process { type = multi-gbm, rate = 0, assets = [{spot = 1, volatility = 1}, {spot = 1, volatility = 1}, {spot = 1, volatility = 1}], correlation = [[1, 1, 1], [1, 1, 0], [1, 0, 1]] }|positive semi-definite",
        "include \"absent\"|job.conf:4: include \"absent\": no such file",
        "include \"job.conf\"|job.conf:4: include \"job.conf\" includes itself",
        "include url(\"http://127.0.0.1:1/a\")|never opens a connection",
        "include \"http://127.0.0.1:1/a\"|never opens a connection",
        "include classpath(\"a\")|job.conf:4: include \"a\" is refused: a job never opens a connection"
      })
  void badInputIsRefusedWithItsCause(String line, String message) throws IOException {
    Run run = price(Run.CALL + line);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("\tat ");
    assertThat(run.json().text("error")).contains(message);
  }

  @Test
  void limitsAreStated() throws IOException {
    String doubling =
        IntStream.range(0, 60)
            .mapToObj(k -> "a" + (k + 1) + " = ${a" + k + "}${a" + k + "}\n")
            .collect(Collectors.joining());
    for (String large :
        List.of(
            "#".repeat((16 << 20) + 1),
            "a0 = x\n" + doubling,
            "a = [1]\n" + "a = ${a}${a}\n".repeat(60))) {
      assertThat(price(large).err()).contains("16 MB");
    }
    assertThat(price("a0 = x\n" + doubling).err()).containsPattern("job.conf:\\d+: is over");
    for (String deep :
        List.of(
            "a = " + "[".repeat(70) + "]".repeat(70),
            "a = " + "[".repeat(100_000),
            "a.".repeat(70) + "a = 1")) {
      assertThat(price("\n" + deep).err())
          .contains("job.conf:2: is nested over the limit of 64 deep");
    }
  }

  @Test
  void allProblemsComeAtOnceAndABadFileDoesNotStopTheOthers() throws IOException {
    Path bad =
        Files.writeString(
            folder.resolve("bad.conf"),
            Run.CALL + "process.spot = -1\noption.right = cal\nsed = 1");
    Run run =
        Run.of(
            "price",
            bad,
            Files.createFile(folder.resolve("empty")),
            folder.resolve("absent"),
            "../config/asian.conf");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .contains(
            "bad.conf:4: process.spot",
            "bad.conf:5: option.right",
            "bad.conf:6: sed",
            "empty: is empty",
            "absent: no such file");
    assertThat(run.out()).contains("converged", "95% interval", "milstein", "Level");
  }

  @Test
  void otherSpellingsAndEncodingsGiveTheSameResult() throws IOException {
    String clean = price(Run.CALL).digits();
    Files.writeString(
        folder.resolve("market.conf"),
        "process { type = GBM, spot = \"100\", rate = 5%, volatility = .2 }");
    String other =
        "# caf\u00e9\r\ninclude \"market\"\r\noption { type = European, right = Call, strike = ${process.spot}, maturity = 1 }\r\ntolerance = 1e-2";
    assertThat(price(other.getBytes("windows-1252")).digits()).isEqualTo(clean);
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      assertThat(price(("\ufeff" + other).getBytes(charset)).digits()).isEqualTo(clean);
    }
  }

  @Test
  void settingsAreLaidOverABareName() throws IOException {
    Run run =
        price(
            Run.CALL + "estimator = mlmc",
            "--set=estimator.refinement=4",
            "--set=scheme=euler",
            "--set=seed=-9223372036854775808",
            "--set=tolerance=0.1");
    assertThat(run.json().children("levels").get(1).number("steps")).isEqualTo(4);
    assertThat(price(Run.CALL, "--set=process.rate=0,05").err()).contains("decimal comma");
    assertThat(price(Run.CALL, "--set=process.volatility=20", "--set=max-cost=1000").err())
        .contains("did you mean 20%?");
  }

  @Test
  void fallingShortIsStatusThree() throws IOException {
    assertThat(price(Run.CALL, "--set=tolerance=1e-9", "--set=max-cost=1e4").status()).isEqualTo(3);
  }

  @Test
  void listShowsComponentsAndTheirKeys() {
    assertThat(Run.of("list").out()).contains("heston", "mlmc-models");
    assertThat(Run.of("list", "Barrier").out())
        .contains("rebate: a number of at least 0 (default 0)");
    assertThat(Run.of("list", "barier").err()).contains("did you mean barrier?");
  }
}
