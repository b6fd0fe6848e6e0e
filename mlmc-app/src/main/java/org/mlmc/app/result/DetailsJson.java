package org.mlmc.app.result;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.mlmc.api.process.FittedQuote;
import org.mlmc.app.json.Json;
import org.mlmc.app.json.JsonObject;
import org.mlmc.core.Solution;

/** A result's {@link Details} in JSON, and back. Each field is there only if the job has it. */
final class DetailsJson {
  private static final String VALUE = "value";

  private DetailsJson() {}

  static void write(Priced priced, Map<String, Object> fields) {
    Details details = priced.details();
    details
        .solution()
        .ifPresent(
            found ->
                fields.put(
                    "solution",
                    Json.object("key", found.key(), VALUE, found.value(), "rmse", found.rmse())));
    Map<String, Object> sensitivities = new LinkedHashMap<>();
    details
        .sensitivities()
        .forEach(
            (key, own) ->
                sensitivities.put(
                    key,
                    joined(ResultJson.fields(VALUE, own.value()), Map.of("method", own.method()))));
    if (!sensitivities.isEmpty()) {
      fields.put("sensitivities", sensitivities);
    }
    put(
        fields,
        "legs",
        details.legs().entrySet(),
        leg -> joined(Map.of("id", leg.getKey()), ResultJson.fields("price", leg.getValue())));
    put(fields, "cashFlows", details.cashFlows(), flow -> fields(flow, priced));
    put(fields, "quotes", details.quotes(), DetailsJson::fields);
  }

  static Details read(JsonObject fields) {
    Map<String, Priced.Quantity> legs = new LinkedHashMap<>();
    fields
        .children("legs")
        .forEach(leg -> legs.put(leg.text("id"), ResultJson.quantity("price", leg)));
    Map<String, Details.Sensitivity> sensitivities = new LinkedHashMap<>();
    JsonObject byKey = fields.child("sensitivities");
    byKey.tree().keySet().stream()
        .map(Object::toString)
        .forEach(
            key ->
                sensitivities.put(
                    key,
                    new Details.Sensitivity(
                        ResultJson.quantity(VALUE, byKey.child(key)),
                        byKey.child(key).text("method"))));
    return new Details(
        fields.children("cashFlows").stream()
            .map(
                flow ->
                    new Details.Flow(
                        flow.number("time"),
                        ResultJson.quantity(VALUE, flow.child("amount")),
                        flow.findChild("redemption")
                            .map(chance -> ResultJson.quantity(VALUE, chance))))
            .toList(),
        legs,
        fields
            .findChild("solution")
            .map(
                found ->
                    new Solution(found.text("key"), found.number(VALUE), found.number("rmse"))),
        fields.children("quotes").stream()
            .map(
                quote ->
                    new FittedQuote(
                        quote.number("maturity"),
                        quote.number("strike"),
                        quote.number("market"),
                        quote.number("model"),
                        quote.has("ask") ? quote.number("bid") : 0,
                        quote.has("ask") ? quote.number("ask") : 0))
            .toList(),
        sensitivities);
  }

  private static Map<String, Object> fields(Details.Flow flow, Priced priced) {
    Map<String, Object> fields = Json.object("time", flow.time());
    priced.dateAt(flow.time()).ifPresent(date -> fields.put("date", date.toString()));
    fields.put("amount", ResultJson.fields(VALUE, flow.amount()));
    flow.redemption()
        .ifPresent(chance -> fields.put("redemption", ResultJson.fields(VALUE, chance)));
    return fields;
  }

  private static Map<String, Object> fields(FittedQuote quote) {
    Map<String, Object> fields =
        Json.object(
            "maturity",
            quote.maturity(),
            "strike",
            quote.strike(),
            "market",
            quote.market(),
            "model",
            quote.model(),
            "error",
            quote.error());
    return quote.ask() > 0
        ? joined(fields, Json.object("bid", quote.bid(), "ask", quote.ask()))
        : fields;
  }

  private static <T> void put(
      Map<String, Object> fields, String key, Collection<T> items, Function<T, Object> written) {
    if (!items.isEmpty()) {
      fields.put(key, items.stream().map(written).toList());
    }
  }

  private static Map<String, Object> joined(Map<String, Object> first, Map<String, Object> second) {
    Map<String, Object> both = new LinkedHashMap<>(first);
    both.putAll(second);
    return both;
  }
}
