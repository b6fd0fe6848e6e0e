package org.mlmc.core.internal.run;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Stakes;
import org.mlmc.api.option.Control;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Process;
import org.mlmc.api.wiener.Grid;
import org.mlmc.api.wiener.Wiener;
import org.mlmc.core.internal.execution.Budget;
import org.mlmc.core.internal.execution.TalliedRung;
import org.mlmc.core.internal.greeks.Risk;
import org.mlmc.core.internal.job.Component;
import org.mlmc.core.internal.layout.Effects;
import org.mlmc.core.internal.pilot.StakePilot;
import org.mlmc.core.internal.plan.Plan;
import org.mlmc.core.internal.plan.SampleSpecs;
import org.mlmc.core.internal.plan.TermKey;
import org.mlmc.core.internal.term.LevelTerm;
import org.mlmc.core.internal.term.SampleSpec;

/** A job under one method, with the rungs that have been asked for. */
final class LevelledSimulation implements Simulation {
  /** A step of a regular grid may be so many times an even one. */
  private static final double UNEVEN = 1.5;

  private final SampleSpec spec;
  private final Plan job;
  private final SampleSpecs specs;
  private final Budget budget;

  private final List<Risk> risks;
  private final Map<List<Integer>, Rung> rungs = new HashMap<>();
  private @Nullable Stakes stakes;

  LevelledSimulation(Plan job, SampleSpecs specs, Method method, Budget budget) {
    this.budget = budget;
    this.job = job;
    this.specs = specs;
    spec = specs.get(method);
    risks = job.derivatives().outputs();
  }

  @Override
  public Method method() {
    return spec.method();
  }

  @Override
  public Map<String, Object> description() {
    Method method = method();
    Map<String, Object> description = new LinkedHashMap<>();
    Component<Wiener> wiener = specs.sampler(method);
    description.put("estimator", job.job().estimator().name());
    description.put("scheme", job.job().scheme().name());
    description.put("wiener", wiener.name());
    wiener
        .plain()
        .forEach(
            (key, value) ->
                description.putIfAbsent(
                    key.equals(Component.TYPE) ? "wiener" : "wiener-" + key, value));
    if (!spec.layout().given().isEmpty()) {
      description.put(
          "given",
          spec.layout().given().stream()
              .map(given -> Words.canonical(given.name()))
              .collect(Collectors.joining(" and ")));
    }
    List<String> reversed =
        IntStream.range(0, spec.greeks())
            .filter(k -> risks.get(k).greek() != null && job.derivatives().isAdjoint(k))
            .mapToObj(k -> risks.get(k).toString())
            .distinct()
            .toList();
    if (!reversed.isEmpty()) {
      description.put("adjoint", reversed);
    }
    description.put("controls", specs.controls(method).stream().map(Control::name).toList());
    description.put("shift", method.tilt().drift());
    if (method.tilt().isMixture()) {
      description.put("shift-shares", method.tilt().shares());
    }
    if (!method.tilt().ends().isEmpty()) {
      description.put("shift-periods", method.tilt().ends());
    }
    return Collections.unmodifiableMap(description);
  }

  @Override
  public Grid grid(int level) {
    return spec.grids().grid(level);
  }

  @Override
  public int completeLevel() {
    return spec.grids().completeLevel();
  }

  @Override
  public int regularLevel() {
    int level = completeLevel();
    while (!isExact() && level < deepestLevel() && !isRegular(grid(level))) {
      level++;
    }
    return level;
  }

  @Override
  public int deepestLevel() {
    return spec.grids().deepestLevel();
  }

  @Override
  public double weakOrder() {
    return spec.layout().weakOrder();
  }

  @Override
  public boolean isSmoothed() {
    return spec.layout().isSmoothed();
  }

  @Override
  public Stakes stakes() {
    if (stakes == null) {
      stakes = StakePilot.of(spec);
    }
    return stakes;
  }

  @Override
  public double jumpLeverage(int output) {
    Process model = spec.variants().get(0).model();
    // Any of a model's own numbers may be that of a jump's size, which takes few paths across a
    // condition.
    boolean movesJumps =
        spec.layout().hasConditions() && output > 0 && risks.get(output - 1).isOwnNumber();
    return Effects.of(model).jumps().isEmpty()
        ? 0
        : spec.variants().stream()
            .filter(
                variant ->
                    movesJumps
                        || variant.elapsed() != 0
                        || Effects.jumpChance(variant.model(), 1) != Effects.jumpChance(model, 1))
            .mapToDouble(variant -> Math.abs(variant.weights().getOrDefault(output, 0.0)))
            .max()
            .orElse(0);
  }

  @Override
  public Rung base(int level) {
    return rung(level, -1);
  }

  @Override
  public Rung correction(int fine, int coarse) {
    if (coarse < 0 || coarse >= fine) {
      throw new IllegalArgumentException("level " + coarse + " is not coarser than level " + fine);
    }
    return rung(fine, coarse);
  }

  @Override
  public List<Scenario> scenarios(int level) {
    return scenarios(grid(level));
  }

  @Override
  public List<Scenario> scenarios(Grid grid) {
    return spec.scenarios(grid);
  }

  private Rung rung(int fine, int coarse) {
    if (fine > deepestLevel()) {
      throw new InvalidJobException(
          "estimator",
          "the paths of level "
              + fine
              + " do not fit in memory; the limit for this job is level "
              + deepestLevel());
    }
    return rungs.computeIfAbsent(
        List.of(fine, coarse),
        key ->
            new TalliedRung(
                new LevelTerm(spec, fine, coarse),
                () ->
                    new TermKey(method(), fine, coarse, "", specs.law(spec.greeks() > 0))
                        .toString(),
                budget));
  }

  /** Steps between early dates do nothing for a long one after them. */
  private boolean isRegular(Grid grid) {
    double longest = UNEVEN * grid.time(grid.steps()) / job.regularSteps();
    return grid.steps() >= job.regularSteps()
        && IntStream.range(0, grid.steps()).allMatch(step -> grid.length(step) <= longest);
  }
}
