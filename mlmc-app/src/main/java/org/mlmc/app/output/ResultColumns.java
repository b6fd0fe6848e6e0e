package org.mlmc.app.output;

import com.google.common.collect.Maps;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.mlmc.app.json.Json;
import org.mlmc.app.result.Details;
import org.mlmc.app.result.Failed;
import org.mlmc.app.result.LabelledResult;
import org.mlmc.app.result.Position;
import org.mlmc.app.result.Priced;
import org.mlmc.app.result.RowResult;
import org.mlmc.core.Greek;
import org.mlmc.core.Solution;

/**
 * The columns of results in CSV and in a workbook. Scripts read them by position, so a new one goes
 * last.
 */
public final class ResultColumns {
  /** A copied cell that is a number beyond doubt, and loses no digit in a spreadsheet. */
  private static final Pattern PLAIN_NUMBER =
      Pattern.compile("(?=.{1,15}$)-?(?:0|[1-9]\\d*)(?:\\.\\d+)?");

  private final Map<String, Function<LabelledResult, Object>> columns = new LinkedHashMap<>();

  /** The columns of any result, given the name of its label and the Greeks that any may have. */
  public ResultColumns(String labelKey, List<Greek> greeks) {
    columns.put(labelKey, LabelledResult::label);
    columns.put("status", result -> result.outcome().statusName());
    addPriced("price", priced -> priced.price().value());
    addPriced("rmse", priced -> priced.price().rmse());
    addPriced("standardError", priced -> priced.price().standardError());
    addPriced("bias", priced -> priced.price().bias());
    addPriced("lower", priced -> priced.confidenceInterval().lower());
    addPriced("upper", priced -> priced.confidenceInterval().upper());
    addPriced("cost", Priced::cost);
    for (Greek greek : greeks) {
      addPriced(greek.toString(), priced -> byAsset(priced, greek, Priced.Quantity::value));
      addPriced(greek + "Rmse", priced -> byAsset(priced, greek, Priced.Quantity::rmse));
    }
    addPriced("warnings", priced -> String.join("; ", priced.warnings()));
    columns.put(
        "error",
        result ->
            result.outcome() instanceof Failed failed ? failed.message().replace("\n", "; ") : "");
  }

  /** The columns of a book. A copied heading that is already taken gets "book " before it. */
  public ResultColumns(List<Greek> greeks, boolean hasQuantity, List<String> copied) {
    this(RowResult.LABEL_KEY, greeks);
    if (hasQuantity) {
      columns.put("quantity", result -> position(result).quantity().orElse(Double.NaN));
      columns.put("value", result -> position(result).value(result.outcome()));
    }
    for (String heading : copied) {
      String name = heading;
      while (columns.containsKey(name)) {
        name = "book " + name;
      }
      columns.put(name, result -> typed(position(result).copied().getOrDefault(heading, "")));
    }
  }

  /**
   * These columns, and after them those of the details that jobs ask for.
   *
   * @param asks whether any job has a key, such as {@code solve} or {@code option.legs}
   */
  public ResultColumns withDetails(Predicate<String> asks) {
    if (asks.test("solve")) {
      addPriced(
          "solution",
          priced -> priced.details().solution().<Object>map(Solution::value).orElse(""));
      addPriced(
          "solutionRmse",
          priced -> priced.details().solution().<Object>map(Solution::rmse).orElse(""));
    }
    if (asks.test("option.legs")) {
      addByName("legs", priced -> priced.details().legs());
    }
    if (asks.test("sensitivities")) {
      addByName(
          "sensitivities",
          priced ->
              Maps.transformValues(priced.details().sensitivities(), Details.Sensitivity::value));
    }
    return this;
  }

  List<String> headings() {
    return List.copyOf(columns.keySet());
  }

  List<Object> cells(LabelledResult result) {
    return columns.values().stream().map(cell -> cell.apply(result)).toList();
  }

  /** Adds a column that is empty for a job that failed. */
  private void addPriced(String heading, Function<Priced, Object> cell) {
    columns.put(
        heading, result -> result.outcome() instanceof Priced priced ? cell.apply(priced) : "");
  }

  /** Jobs may differ in their names, so all of a job's go in one cell, as a JSON object. */
  private void addByName(String heading, Function<Priced, Map<String, Priced.Quantity>> named) {
    addPriced(
        heading,
        priced -> Json.write(Maps.transformValues(named.apply(priced), Priced.Quantity::value)));
    addPriced(
        heading + "Rmse",
        priced -> Json.write(Maps.transformValues(named.apply(priced), Priced.Quantity::rmse)));
  }

  private static Position position(LabelledResult result) {
    return result instanceof RowResult row ? row.position() : Position.NONE;
  }

  private static Object typed(String cell) {
    return PLAIN_NUMBER.matcher(cell).matches() ? new BigDecimal(cell) : cell;
  }

  /** Nothing if the Greek was not asked for, a number for one asset, and a list for several. */
  private static Object byAsset(
      Priced priced, Greek greek, Function<Priced.Quantity, Double> part) {
    List<Double> numbers =
        priced.greeks().getOrDefault(greek, List.of()).stream().map(part).toList();
    return numbers.isEmpty() ? "" : numbers.size() == 1 ? numbers.get(0) : numbers.toString();
  }
}
