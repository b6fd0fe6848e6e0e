package org.mlmc.validation;

import java.util.List;
import java.util.Map;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.numerics.Black;
import org.mlmc.api.process.FittedQuote;
import org.mlmc.core.Job;
import org.mlmc.core.ResolvedJob;
import org.mlmc.models.contract.European;
import org.mlmc.models.contract.Right;
import org.mlmc.models.local.LocalVolatility;

/**
 * A job and its true price. Under a model without a closed form, that is the price of a model that
 * it equals, or else that of Dupire's equation.
 */
record Twin(Job job, double price) {
  /** One of {@link RandomJobs}, stated in the named model. Its price is 0 if it is not known. */
  static Twin of(String model, Job known) {
    ResolvedJob resolved = Jobs.PRICER.registry().resolve(known);
    Map<String, Object> tree = resolved.tree();
    double price = resolved.option().closedForm(resolved.process()).orElse(0);
    double correlation = new Dice(tree.get("option").toString().hashCode()).uniform(-1, 1);
    return switch (model) {
      case "sabr" ->
          new Twin(
              known
                  .with("process.type", "sabr")
                  .without("process.sigma")
                  .with("process.alpha", number(tree, "process.sigma"))
                  .with("process.nu", 0)
                  .with("process.rho", correlation),
              price);
      case "multi-asset" -> new Twin(besideAnother(known, correlation), price);
      case "local-volatility" ->
          new Twin(
              known, quoted((LocalVolatility) resolved.process(), (European) resolved.option()));
      default -> new Twin(known, price);
    };
  }

  private static Job besideAnother(Job job, double correlation) {
    Map<String, Object> other = Map.of("type", "gbm", "spot", 100, "volatility", 0.2);
    return job.without("process")
        .with(
            "process",
            Map.of(
                "type",
                "multi-asset",
                "rate",
                number(job.tree(), "process.rate"),
                "assets",
                List.of(other, job.without("process.rate").tree().get("process")),
                "correlation",
                List.of(List.of(1, correlation), List.of(correlation, 1))))
        .with("option.type", "basket")
        .with("option.weights", List.of(0, 1));
  }

  private static double quoted(LocalVolatility model, European option) {
    double time = option.maturity();
    FittedQuote quote =
        model.quotes().stream()
            .filter(own -> own.maturity() == time && own.strike() == option.strike())
            .findFirst()
            .orElseThrow();
    return model.discount(time)
        * Black.option(
            option.right() == Right.CALL ? 1 : -1,
            model.prepaidForward(0, time).orElseThrow() / model.discount(time),
            option.strike(),
            quote.model() * quote.model() * time);
  }

  private static Object number(Map<String, Object> tree, String key) {
    return Trees.find(tree, key).orElseThrow();
  }
}
