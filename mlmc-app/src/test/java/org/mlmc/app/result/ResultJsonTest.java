package org.mlmc.app.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.mlmc.api.estimator.Level;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.process.FittedQuote;
import org.mlmc.core.Greek;
import org.mlmc.core.ResolvedDate;
import org.mlmc.core.Result;
import org.mlmc.core.Solution;

class ResultJsonTest {
  private static Priced priced(double unknown) {
    Priced.Quantity price = new Priced.Quantity(10, 0.5, 0.4, unknown);
    return new Priced(
        Status.BUDGET_EXHAUSTED,
        price,
        new Result.Interval(9, unknown),
        OptionalDouble.of(10.25),
        Optional.of(new Priced.Bound(9.5, 0.1)),
        Optional.of(new Priced.Bound(10.5, 0.2)),
        (1L << 53) + 1,
        1.5,
        List.of(new Level(1, 2, 3, 4, unknown, 6)),
        Map.of(
            Greek.DELTA,
            List.of(price, new Priced.Quantity(1, 2, 3, 4)),
            Greek.RHO,
            List.of(price)),
        new Details(
            List.of(
                new Details.Flow(0.5, price, Optional.empty()),
                new Details.Flow(0.75, price, Optional.of(price))),
            Map.of("leg", price),
            Optional.of(new Solution("option.strike", 101, 0.1)),
            List.of(new FittedQuote(1, 90, 0.2, unknown)),
            Map.of("process.rate.values.0", new Details.Sensitivity(price, "bump"))),
        List.of("na\u00efve"),
        new MethodChoices(Map.of("estimator", "mc")),
        Map.of("seed", 1L),
        List.of(new ResolvedDate("option.maturity", LocalDate.of(2027, 9, 17), 0.75)));
  }

  @Test
  void everyFieldIsReadBack() {
    RowResult row = new RowResult("a", 7, priced(0.3));
    assertThat(ResultJson.readRow(ResultJson.write(row))).isEqualTo(row);
  }

  @Test
  void aNumberThatIsNotFiniteComesBackAsNaN() {
    assertThat(ResultJson.readOutcome(ResultJson.write(priced(Double.POSITIVE_INFINITY))))
        .isEqualTo(priced(Double.NaN));
  }

  @Test
  void aFailureHasItsLabelAndItsMessageAlone() {
    Failed failed = new Failed("bad\nworse");
    String json = ResultJson.write(new FileResult("job.conf", failed));
    assertThat(json)
        .isEqualTo(
            "{\"schema\":1,\"source\":\"job.conf\",\"status\":\"error\",\"error\":\"bad\\nworse\"}");
    assertThat(ResultJson.readOutcome(json)).isEqualTo(failed);
  }

  @Test
  void theRowsOfRelease1AreWrittenAgainAsTheyWere() throws IOException {
    List<String> rows =
        Files.readAllLines(Path.of("src/test/resources/version-1/book.checkpoint")).stream()
            .filter(line -> line.startsWith("row "))
            .map(line -> line.substring(line.indexOf('{')))
            .toList();
    assertThat(rows)
        .hasSize(2)
        .allSatisfy(json -> assertThat(ResultJson.write(ResultJson.readRow(json))).isEqualTo(json));
  }
}
