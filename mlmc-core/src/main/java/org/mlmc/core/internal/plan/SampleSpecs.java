package org.mlmc.core.internal.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.option.Control;
import org.mlmc.api.wiener.Wiener;
import org.mlmc.core.internal.job.Component;
import org.mlmc.core.internal.job.Settings;
import org.mlmc.core.internal.layout.Grids;
import org.mlmc.core.internal.layout.Layout;
import org.mlmc.core.internal.term.SampleSpec;

/** Builds, and remembers, what fixes a job's samples under each method. Thread-safe. */
public final class SampleSpecs {
  private final Plan job;
  private final Map<Method, SampleSpec> built = new HashMap<>();
  private @Nullable List<Control> controls;

  // A run's many pilots differ in their shifts alone, and share these.
  private final Map<List<Control>, Layout> layouts = new HashMap<>();
  private final Map<List<Object>, Grids> grids = new HashMap<>();
  private final Map<Map<String, String>, Component<Wiener>> samplers = new HashMap<>();
  private final Map<Boolean, String> laws = new HashMap<>();

  public SampleSpecs(Plan job) {
    this.job = job;
    job.derivatives().prepare(() -> false);
  }

  public synchronized SampleSpec get(Method method) {
    return built.computeIfAbsent(method, this::build);
  }

  /** The controls on offer. */
  public synchronized List<Control> controls() {
    controls = controls != null ? controls : Controls.of(job);
    return controls;
  }

  /** The controls that a method evaluates. */
  public List<Control> controls(Method method) {
    if (method.outputs() == Method.Outputs.CONTROLS) {
      return controls();
    }
    List<Double> weights = method.controlWeights();
    if (weights.isEmpty()) {
      return List.of();
    }
    return IntStream.range(0, weights.size())
        .filter(k -> weights.get(k) != 0)
        .mapToObj(k -> controls().get(k))
        .toList();
  }

  public synchronized Component<Wiener> sampler(Method method) {
    return samplers.computeIfAbsent(method.wiener(), key -> job.job().sampler(method));
  }

  /** See {@link Law#marks}. */
  public synchronized String law(boolean hasDerivatives) {
    return laws.computeIfAbsent(hasDerivatives, new Law(job)::marks);
  }

  private SampleSpec build(Method method) {
    if (method.outputs() == Method.Outputs.CONTROLS && !method.controlWeights().isEmpty()) {
      throw new IllegalArgumentException(
          "a method that shows the controls cannot also weight them");
    }
    List<Control> used = controls(method);
    Layout layout =
        used.isEmpty()
            ? job.layout()
            : layouts.computeIfAbsent(
                used,
                own ->
                    new Layout(
                        job.shape(),
                        job.scheme(),
                        Stream.concat(Stream.of(job.option()), own.stream().map(Control::option))
                            .toList(),
                        job.layout().conditioner));
    return new SampleSpec(
        layout,
        grids.computeIfAbsent(
            List.of(layout, method.refinement(), method.steps()),
            key -> new Grids(layout, method.refinement(), method.steps())),
        sampler(method).value(),
        method,
        job.derivatives().variants(method, false),
        job.derivatives().adjoint(method),
        () -> job.derivatives().variants(method, true),
        job.derivatives().count(method),
        used.stream().map(Control::price).toList(),
        job.settings().get(Settings.SEED));
  }
}
