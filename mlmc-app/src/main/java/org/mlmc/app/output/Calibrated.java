package org.mlmc.app.output;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.process.FittedQuote;
import org.mlmc.app.json.Json;
import org.mlmc.app.result.ResultJson;
import org.mlmc.app.text.Table;
import org.mlmc.market.calibration.Calibration;

/**
 * A calibration as it is printed.
 *
 * @param warnings those of the quotes' file, and then the fit's
 */
public record Calibrated(Calibration fit, List<String> warnings) {
  /** Quotes beside a model. */
  public static Table quotes(List<FittedQuote> quotes) {
    Table.Builder<FittedQuote> table =
        Table.of("quotes", quotes)
            .column("maturity", FittedQuote::maturity)
            .column("strike", FittedQuote::strike)
            .column("market", FittedQuote::market)
            .column("model", FittedQuote::model)
            .column("error", FittedQuote::error);
    if (quotes.stream().anyMatch(quote -> quote.ask() > 0)) {
      table
          .column("bid", quote -> quote.ask() > 0 ? quote.bid() : Double.NaN)
          .column("ask", quote -> quote.ask() > 0 ? quote.ask() : Double.NaN);
    }
    return table.build();
  }

  /** The fitted values, then the quotes. */
  public List<Table> tables() {
    return fit.parameters().isEmpty()
        ? List.of(quotes(fit.quotes()))
        : List.of(parameters(), quotes(fit.quotes()));
  }

  /** How the fit ended, in a line. */
  public String summary() {
    return String.format(
        Locale.ROOT,
        "%s on %d quotes, with a root-mean-square error of %.3f volatility points",
        status(),
        fit.quotes().size(),
        100 * fit.rmsError());
  }

  /** The process as a job file holds it. */
  public String block() {
    StringBuilder block = new StringBuilder("process {\n");
    fit.process()
        .forEach((key, value) -> block.append("  " + key + " = " + Json.write(value) + "\n"));
    return block + "}\n";
  }

  Map<String, Object> fields() {
    Map<String, Object> fields = Json.object("schema", ResultJson.SCHEMA, "status", status());
    fields.put("process", fit.process());
    fields.put("rmsError", fit.rmsError());
    fields.put("simulated", fit.isSimulated());
    fields.put("seconds", fit.seconds());
    fields.put("parameters", parameters().rows());
    fields.put("quotes", quotes(fit.quotes()).rows());
    fields.put("warnings", warnings);
    return fields;
  }

  private Table parameters() {
    return Table.of("parameters", fit.parameters())
        .column("key", Calibration.Estimate::key)
        .column("value", Calibration.Estimate::value)
        .column("standardError", Calibration.Estimate::standardError)
        .build();
  }

  private String status() {
    return fit.stopped().map(Status::toString).orElse(fit.isConverged() ? "converged" : "failed");
  }
}
