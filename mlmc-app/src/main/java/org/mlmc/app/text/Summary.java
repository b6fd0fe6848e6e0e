package org.mlmc.app.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.mlmc.api.estimator.Level;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.result.Details;
import org.mlmc.app.result.MethodChoices;
import org.mlmc.app.result.Priced;
import org.mlmc.core.ResolvedDate;

/** A price as people read it, in text and in reports. */
public final class Summary {
  /** An error is itself an estimate, good to about two digits. */
  static final int ERROR_DIGITS = 2;

  /** Of more dates than these, a line shows the first and the last. */
  private static final int MOST_DATES = 3;

  private Summary() {}

  /** The main lines, by label. */
  public static Map<String, String> lines(Priced priced) {
    Map<String, String> lines = new LinkedHashMap<>();
    Priced.Quantity price = priced.price();
    double rmse = price.rmse();
    priced
        .details()
        .solution()
        .ifPresent(
            found ->
                lines.put(
                    "Solution", found.key() + " = " + withError(found.value(), found.rmse())));
    lines.put("Price", withError(price.value(), rmse) + "  " + priced.status());
    lines.put(
        "95% interval",
        Digits.supported(priced.confidenceInterval().lower(), rmse)
            + " to "
            + Digits.supported(priced.confidenceInterval().upper(), rmse));
    String bias = Double.isNaN(price.bias()) ? "not known" : error(price.bias());
    lines.put("Error", "sampling " + error(price.standardError()) + ", bias " + bias);
    // One digit more than the price, so that the price's own error can be seen.
    priced
        .closedForm()
        .ifPresent(exact -> lines.put("Closed form", Digits.supported(exact, rmse / 10)));
    priced
        .upperBound()
        .ifPresent(
            bound -> lines.put("Upper bound", withError(bound.value(), bound.standardError())));
    priced
        .greeks()
        .forEach(
            (greek, byAsset) ->
                lines.put(
                    Table.heading(greek.toString()),
                    byAsset.stream().map(Summary::withError).collect(Collectors.joining(", "))));
    priced.dates().stream()
        .collect(Collectors.groupingBy(Summary::label, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (label, dates) -> lines.merge(label, dates(dates), (one, other) -> one + "; " + other));
    lines.put("Method", method(priced.method()));
    lines.put(
        "Cost", String.format(Locale.ROOT, "%,d steps in %.2f s", priced.cost(), priced.seconds()));
    return lines;
  }

  /** The tables below the main lines. */
  public static List<Table> tables(Priced priced) {
    Details details = priced.details();
    List<Table> tables = new ArrayList<>();
    tables.add(
        Table.of("legs", List.copyOf(details.legs().entrySet()))
            .column("leg", Map.Entry::getKey)
            .column("pricePerUnit", leg -> withError(leg.getValue()))
            .build());
    tables.add(
        Table.of("sensitivities", List.copyOf(details.sensitivities().entrySet()))
            .column("key", own -> own.getKey() + place(own.getKey(), priced.job()))
            .column("sensitivity", own -> withError(own.getValue().value()))
            .column("method", own -> own.getValue().method())
            .build());
    if (details.cashFlows().size() > 1) {
      tables.add(cashFlows(priced));
    }
    tables.add(levels(priced));
    return tables.stream().filter(table -> !table.rows().isEmpty()).toList();
  }

  /** Where a listed quote lies on its surface, which its index does not show. */
  private static String place(String key, Map<?, ?> job) {
    Function<String, Optional<Object>> beside =
        list ->
            Trees.find(
                job, key.replaceFirst("surface\\.implied(\\.\\d+)$", "surface." + list + "$1"));
    return key.matches(".*surface\\.implied\\.\\d+")
        ? String.format(
            Locale.ROOT,
            " (%.2f years, %s)",
            (Double) beside.apply("maturities").orElseThrow(),
            Words.quote(beside.apply("strikes").orElseThrow()))
        : "";
  }

  private static Table cashFlows(Priced priced) {
    List<Details.Flow> flows = priced.details().cashFlows();
    Table.Builder<Details.Flow> table =
        Table.of("cashFlows", flows).column("time", Details.Flow::time);
    if (!priced.dates().isEmpty()) {
      table.column("date", flow -> priced.dateAt(flow.time()).map(Object::toString).orElse(""));
    }
    table.column("expectedPayment", flow -> withError(flow.amount()));
    if (flows.stream().anyMatch(flow -> flow.redemption().isPresent())) {
      table.column(
          "chanceOfRedemption", flow -> flow.redemption().map(Summary::withError).orElse(""));
    }
    return table.build();
  }

  private static String withError(Priced.Quantity quantity) {
    return withError(quantity.value(), quantity.rmse());
  }

  private static Table levels(Priced priced) {
    return Table.of("levels", priced.levels())
        .column("level", Level::level)
        .column("steps", Level::steps)
        .column("samples", Level::samples)
        .column("mean", Level::mean)
        .column("variance", Level::variance)
        .column("cost", Level::cost)
        .build();
  }

  /** A value to the digits that its error supports, and that error. */
  public static String withError(double value, double error) {
    return Double.isNaN(value) ? "none" : Digits.supported(value, error) + " +/- " + error(error);
  }

  private static String error(double error) {
    return Digits.significant(error, ERROR_DIGITS);
  }

  /** A plugin's key may have any name, so the label always ends in "date" or "dates". */
  private static String label(ResolvedDate date) {
    String name = date.key().substring(date.key().lastIndexOf('.') + 1).replace('-', ' ');
    return Table.heading(
        name.endsWith("date") || name.endsWith("dates")
            ? name
            : name + (name.equals("maturity") || name.equals("payment") ? " date" : " dates"));
  }

  private static String dates(List<ResolvedDate> dates) {
    List<String> shown =
        dates.stream()
            .map(date -> String.format(Locale.ROOT, "%s (%.4f)", date.date(), date.time()))
            .toList();
    return shown.size() <= MOST_DATES
        ? String.join(", ", shown)
        : shown.get(0) + " to " + shown.get(shown.size() - 1) + ", " + shown.size() + " in all";
  }

  private static String method(MethodChoices method) {
    String construction = method.construction().isEmpty() ? "" : " (" + method.construction() + ")";
    List<String> parts =
        new ArrayList<>(
            List.of(
                method.estimator(),
                method.scheme() + " scheme",
                method.sampler() + " paths" + construction));
    method.controls().forEach(control -> parts.add(control + " control"));
    if (method.usesImportanceSampling()) {
      parts.add("shifted measure");
    }
    if (!method.given().isEmpty()) {
      parts.add("given the " + method.given().replace('-', ' '));
    }
    if (method.isExtrapolated()) {
      parts.add("extrapolated");
    }
    if (!method.adjointGreeks().isEmpty()) {
      parts.add("adjoint (" + String.join(", ", method.adjointGreeks()) + ")");
    }
    return String.join(", ", parts);
  }
}
