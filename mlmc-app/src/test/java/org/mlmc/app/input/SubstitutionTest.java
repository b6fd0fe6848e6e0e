package org.mlmc.app.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.app.cli.Run;
import org.mlmc.app.json.JsonObject;

class SubstitutionTest {
  private static final String AT_THE_MONEY = Run.CALL + "option.strike = ${process.spot}\n";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static double strike(JsonObject result) {
    return result.child("job").child("option").number("strike");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "option.strike = ${process.spot}|process.spot=200|200",
        "option.strike = ${process.spot}|process={spot=200}|200",
        "option.strike = ${process.spot}|option.strike=90|90",
        "s = 80, process.spot = ${s}, option.strike = ${process.spot}|s=90|90",
        "common { k = 80 }, option.strike = ${common.k}|seed=1|80",
        "common { strike = 80 }, option = ${common} { right = put }|common.strike=90|90",
        "option.strike = ${k}|k=90|90",
        "option.strike = ${?k}|k=90|90",
        "option { include \"strike.conf\" }|process.spot=90|90"
      })
  void aSubstitutionFollowsASetting(String keys, String setting, double strike) throws IOException {
    write("strike.conf", "strike = ${process.spot}");
    String job = Run.PROCESS + "option { type = european, right = call, maturity = 1 }\n" + keys;
    Run run = Run.of("price", write("job.conf", job), "--set", setting, "--format=json");
    assertThat(run.err()).isEmpty();
    assertThat(strike(run.json())).isEqualTo(strike);
  }

  @Test
  void aSubstitutionFollowsARowUnlessTheRowGivesTheKey() throws IOException {
    Path book = write("book.csv", "strike,spot,option\n,200,\n90,120,\n,,european\n,80,asian\n");
    Run run = Run.of("batch", write("job.conf", AT_THE_MONEY), book, "--format=json");
    assertThat(run.out().lines().map(JsonObject::parse).map(SubstitutionTest::strike))
        .containsExactly(200.0, 90.0, 100.0, 80.0);
  }

  @Test
  void aSubstitutionFollowsAStudysSweep() throws IOException {
    write("job.conf", Run.CALL + "s = 100, option.strike = ${s}");
    String study =
        "job { include \"job.conf\" }, methods = [{}], seeds = 1, sweep { key = s, values = [-1] }";
    assertThat(Run.of("compare", write("study.conf", study)).err())
        .contains("option.strike", "-1")
        .hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "s = 100|job.conf:4: s:",
        "tolerence = 1, tolerence = ${tolerence}|tolerence",
        "s = \"${t}\", t = 1, seed = ${t}|job.conf:4: s:",
        "option.strike = ${absent}|job.conf:4: Could not resolve",
        "s = -1, option.strike = ${s}|job.conf:4: option.strike"
      })
  void whatIsWrongIsStillRefusedWithItsLine(String keys, String message) throws IOException {
    Run run = Run.of("price", write("job.conf", Run.CALL + keys));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[101,5, 99,25]|true",
        "[100, 99,25]|true",
        "[0,05]|true",
        "[1,2,3]|false",
        "[[1,0.5],[0.5,1]]|false",
        "[[1,0], [0,1]]|false",
        "[1, 2] # [101,5, 99,25]|false",
        "\"[101,5, 99,25]\"|false"
      })
  void decimalCommasInAListAreWarnedOf(String list, boolean warns) throws IOException {
    String err = Run.of("price", write("job.conf", Run.CALL + "process.spot = " + list)).err();
    assertThat(err.matches("(?s).*warning: \\S*job.conf:4: .* read as two numbers.*"))
        .isEqualTo(warns);
  }
}
