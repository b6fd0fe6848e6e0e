package org.mlmc.bench;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.ToolProvider;
import org.mlmc.api.process.ProcessFactory;
import org.mlmc.core.Greek;
import org.mlmc.core.Job;
import org.mlmc.core.Journal;
import org.mlmc.core.Monitor;
import org.mlmc.core.Pricer;
import org.mlmc.core.Registry;
import org.mlmc.core.ResolvedJob;
import org.mlmc.core.Sensitivity;

/**
 * What models cost that state their equations, path for path on one thread. Run it in a JVM of its
 * own.
 */
public final class Equations {
  private static final String EXAMPLE = "org.mlmc.examples.autocallable.GaussianVolatility";
  private static final int STEPS = 64;
  private static final int PATHS = 1 << 16;

  private Equations() {}

  /** Prints the table. */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    Table table =
        new Table("Models that state their equations", "Job", "ms", "Beside", "ms", "Ratio");
    ProcessFactory example = example();
    try (Pricer pricer = Pricer.builder().registry(Registry.load().with(example)).build()) {
      Job plugin =
          Jobs.fixed(
              Jobs.gbm("european")
                  .with("process", example.example())
                  .with("process.type", example.name()),
              "giles-szpruch",
              STEPS,
              PATHS);
      if (!pricer.price(plugin.withSensitivities()).sensitivities().values().stream()
          .allMatch(Sensitivity::isAdjoint)) {
        throw new IllegalStateException("the example's sensitivities must all come by the adjoint");
      }
      race(
          pricer,
          "The example plugin, all 7 sensitivities",
          plugin.withSensitivities(),
          "its price",
          plugin,
          table);
      Map<String, Object> heston =
          sde(
              Map.of("S", 100, "v", 0.04),
              Map.of("kappa", 5, "theta", 0.04, "sigma", 0.25, "rho", -0.5),
              "dS = rate * S * dt + sqrt(v) * S * dW1; dv = kappa * (theta - v) * dt + sigma * sqrt(v) * (rho * dW1 + sqrt(1 - rho ^ 2) * dW2)");
      for (String scheme : List.of("euler", "giles-szpruch")) {
        Job builtIn = Jobs.fixed(Jobs.heston(), scheme, STEPS, PATHS);
        race(
            pricer,
            "Heston as an sde, " + scheme,
            builtIn.with("process", heston).with("process.non-negative", List.of("v")),
            "heston",
            builtIn,
            table);
      }
      Job gbm =
          Jobs.fixed(Jobs.gbm("european"), "exact", STEPS, PATHS)
              .withGreeks(Greek.DELTA, Greek.VEGA, Greek.RHO);
      race(
          pricer,
          "A lognormal sde: delta, vega, rho",
          gbm.with(
              "process",
              sde(
                  Map.of("S", 100),
                  Map.of("volatility", 0.2),
                  "dS = rate * S * dt + volatility * S * dW")),
          "gbm, by hand",
          gbm,
          table);
      Job smile =
          Jobs.fixed(Jobs.smile(1, 10), "milstein", STEPS, PATHS)
              .withGreeks(Greek.DELTA, Greek.VEGA, Greek.RHO);
      Map<String, Object> terms =
          new TreeMap<>(Map.of("volatility", 0.2, "centre", 4.6, "scale", 0.5));
      String polynomial = "0";
      for (int k = 0; k < 12; k++) {
        terms.put("a" + k, 0.01);
        polynomial = "(" + polynomial + ") * y + a" + k;
      }
      race(
          pricer,
          "A smile's formula as an sde: delta, vega, rho",
          smile.with(
              "process",
              sde(
                  Map.of("S", 100),
                  terms,
                  "z = (log(S) - centre) / scale; y = z / sqrt(1 + z ^ 2); p = "
                      + polynomial
                      + "; dS = rate * S * dt + volatility * (p + sqrt(p ^ 2 + 1)) * S * dW")),
          "local-volatility, by hand",
          smile,
          table);
    }
  }

  private static Map<String, Object> sde(
      Map<String, Object> state, Map<String, Object> terms, String equations) {
    return Map.of(
        "type", "sde", "rate", 0.05, "state", state, "terms", terms, "equations", equations);
  }

  private static void race(
      Pricer pricer, String title, Job job, String beside, Job other, Table table) {
    ResolvedJob first = pricer.registry().resolve(job);
    ResolvedJob second = pricer.registry().resolve(other);
    double[] seconds =
        Race.seconds(
            () -> pricer.price(first, Monitor.none(), Journal.none()),
            () -> pricer.price(second, Monitor.none(), Journal.none()));
    table.row(title, 1000 * seconds[0], beside, 1000 * seconds[1], seconds[0] / seconds[1]);
  }

  /** The example is no module, so it is compiled here. Its loader lasts as long as this JVM. */
  private static ProcessFactory example() throws IOException, ReflectiveOperationException {
    Path classes = Files.createDirectories(Path.of("mlmc-bench/target/example"));
    String source =
        "examples/autocallable-plugin/src/main/java/" + EXAMPLE.replace('.', '/') + ".java";
    if (ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes.toString(),
                source)
        != 0) {
      throw new IllegalStateException(source + " does not compile");
    }
    return new URLClassLoader(new URL[] {classes.toUri().toURL()})
        .loadClass(EXAMPLE)
        .asSubclass(ProcessFactory.class)
        .getConstructor()
        .newInstance();
  }
}
