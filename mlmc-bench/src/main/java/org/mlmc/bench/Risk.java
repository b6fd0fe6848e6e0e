package org.mlmc.bench;

import java.util.Collections;
import java.util.Map;
import java.util.stream.IntStream;
import org.mlmc.core.Greek;
import org.mlmc.core.Job;
import org.mlmc.core.Journal;
import org.mlmc.core.Monitor;
import org.mlmc.core.Pricer;
import org.mlmc.core.ResolvedJob;
import org.mlmc.core.Result;

/**
 * What sensitivities and portfolios cost, path for path on one thread. Run it in a JVM of its own.
 */
public final class Risk {
  static final int ASSETS = 50;

  private static final String NOTE =
      """
      for t in evenly(8) {
        if S(t) >= 70 { pay 2 at t }
        if S(t) >= 100 { pay 100 at t; stop }
      }
      if S(2) < 60 { pay S(2) at 2 } else { pay 100 at 2 }
      """;

  private Risk() {}

  /** Prints the table. */
  public static void main(String[] arguments) {
    Table table =
        new Table(
            "Beside one price on the same paths",
            "Job",
            "Numbers",
            "Price, ms",
            "All, ms",
            "Ratio",
            "Set-up, ms");
    Job basket = Jobs.fixed(basket(), "exact", 1, 1 << 18);
    Job note =
        Jobs.fixed(
            Jobs.smile(10, 10)
                .with("option", Map.of("type", "script", "maturity", 2, "script", NOTE)),
            "milstein",
            128,
            1 << 18);
    Job asian = Jobs.fixed(Jobs.gbm("asian").with("option.monitoring", 64), "exact", 64, 1 << 17);
    Job european = Jobs.fixed(Jobs.gbm("european"), "exact", 64, 1 << 17);
    Job barrier = Jobs.fixed(Jobs.barrier(), "exact", 64, 1 << 17);
    Job heston = Jobs.fixed(Jobs.heston(), "exact-variance", 16, 1 << 17);
    Job strikes =
        heston.with(
            "option",
            Map.of(
                "type",
                "portfolio",
                "legs",
                IntStream.range(0, 100)
                    .mapToObj(
                        k ->
                            Map.of(
                                "option",
                                Map.of(
                                    "type",
                                    "european",
                                    "right",
                                    "call",
                                    "strike",
                                    75 + 0.5 * k,
                                    "maturity",
                                    1)))
                    .toList()));
    Greek[] three = {Greek.DELTA, Greek.VEGA, Greek.RHO};
    try (Pricer pricer = Pricer.create()) {
      race(pricer, "Basket of 50, all sensitivities", basket, basket.withSensitivities(), table);
      race(
          pricer,
          "Autocallable on a surface of 100 quotes, all sensitivities",
          note,
          note.withSensitivities(),
          table);
      race(pricer, "European: delta, vega, rho", european, european.withGreeks(three), table);
      race(pricer, "Asian: delta, vega, rho", asian, asian.withGreeks(three), table);
      race(pricer, "Barrier: delta, vega, rho", barrier, barrier.withGreeks(three), table);
      race(pricer, "Heston call: delta, vega, rho", heston, heston.withGreeks(three), table);
      race(pricer, "Heston call, all sensitivities", heston, heston.withSensitivities(), table);
      race(pricer, "Heston calls, a portfolio of 100 strikes", heston, strikes, table);
    }
  }

  /** The set-up does not grow with the paths, so it is timed apart. */
  private static void race(Pricer pricer, String title, Job one, Job all, Table table) {
    ResolvedJob plain = pricer.registry().resolve(one);
    ResolvedJob whole = pricer.registry().resolve(all);
    double[] seconds =
        Race.seconds(
            () -> pricer.price(plain, Monitor.none(), Journal.none()),
            () -> pricer.price(whole, Monitor.none(), Journal.none()),
            () -> pricer.registry().resolve(all));
    Result result = pricer.price(whole, Monitor.none(), Journal.none());
    table.row(
        title,
        result.sensitivities().size() + result.greeks().size() + result.legs().size(),
        1000 * seconds[0],
        1000 * seconds[1],
        seconds[1] / seconds[0],
        1000 * seconds[2]);
  }

  private static Job basket() {
    return Jobs.gbm("basket")
        .with("option.weights", Collections.nCopies(ASSETS, 1.0 / ASSETS))
        .with(
            "process",
            Map.of(
                "type",
                "multi-gbm",
                "rate",
                0.03,
                "assets",
                IntStream.range(0, ASSETS)
                    .mapToObj(k -> Map.of("spot", 100, "volatility", 0.15 + 0.004 * k))
                    .toList(),
                "correlation",
                IntStream.range(0, ASSETS)
                    .mapToObj(
                        i -> IntStream.range(0, ASSETS).mapToObj(j -> i == j ? 1 : 0.4).toList())
                    .toList()));
  }
}
