package org.mlmc.core;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.option.Control;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.wiener.Grid;
import org.mlmc.api.wiener.Wiener;
import org.mlmc.core.kernel.Blueprint;
import org.mlmc.core.kernel.LevelTerm;

/** A job under one method, with the rungs that have been asked for. */
final class LevelledSimulation implements Simulation {
  private final Blueprint blueprint;
  private final Map<String, Object> description = new LinkedHashMap<>();
  private final Meter meter;
  private final String law;
  private final double regularSteps;
  private final Map<List<Integer>, Rung> rungs = new HashMap<>();

  LevelledSimulation(PreparedJob job, Blueprints blueprints, Method method, Meter meter) {
    this.meter = meter;
    regularSteps = job.regularSteps();
    blueprint = blueprints.get(method);
    law = blueprint.greeks() > 0 && job.bumps().isRevised() ? "bumps" : "";
    Component<Wiener> wiener = job.job().sampler(method);
    description.put("estimator", job.job().estimator().name());
    description.put("scheme", job.job().scheme().name());
    description.put("wiener", wiener.name());
    wiener
        .plain()
        .forEach(
            (key, value) ->
                description.putIfAbsent(
                    key.equals(Component.TYPE) ? "wiener" : "wiener-" + key, value));
    description.put("controls", blueprints.controls(method).stream().map(Control::name).toList());
    description.put("shift", method.tilt().drift());
  }

  @Override
  public Method method() {
    return blueprint.method();
  }

  @Override
  public Map<String, Object> description() {
    return Collections.unmodifiableMap(description);
  }

  @Override
  public Grid grid(int level) {
    return blueprint.grids().grid(level);
  }

  @Override
  public int completeLevel() {
    return blueprint.grids().completeLevel();
  }

  @Override
  public int regularLevel() {
    int level = completeLevel();
    while (!isExact() && level < deepestLevel() && grid(level).steps() < regularSteps) {
      level++;
    }
    return level;
  }

  @Override
  public int deepestLevel() {
    return blueprint.grids().deepestLevel();
  }

  @Override
  public double weakOrder() {
    return blueprint.layout().weakOrder();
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
    return blueprint.scenarios(grid);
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
                new LevelTerm(blueprint, fine, coarse),
                new TermKey(method(), fine, coarse, "", law).toString(),
                meter));
  }
}
