package org.mlmc.core.internal.run;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Switch;
import org.mlmc.api.option.Control;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Process;
import org.mlmc.core.internal.execution.Budget;
import org.mlmc.core.internal.execution.Dispatcher;
import org.mlmc.core.internal.execution.TalliedRung;
import org.mlmc.core.internal.job.Settings;
import org.mlmc.core.internal.layout.Effects;
import org.mlmc.core.internal.plan.Law;
import org.mlmc.core.internal.plan.Plan;
import org.mlmc.core.internal.plan.SampleSpecs;
import org.mlmc.core.internal.plan.TermKey;
import org.mlmc.core.internal.term.EstimatorTerm;

/** One pricing of one job: what its estimator works on. */
public final class Run implements Problem {

  private static final Pattern RECIPE = Pattern.compile("[A-Za-z0-9.,:+-]+");

  private final Plan job;
  private final Dispatcher dispatcher;
  private final Budget budget;
  private final SampleSpecs specs;
  private final Map<Method, Simulation> simulations = new HashMap<>();

  public Run(Plan job, Dispatcher dispatcher) {
    this.job = job;
    this.dispatcher = dispatcher;
    budget = dispatcher.budget();
    specs = new SampleSpecs(job);
  }

  @Override
  public Process process() {
    return job.process();
  }

  @Override
  public Option option() {
    return job.option();
  }

  @Override
  public long seed() {
    return job.settings().get(Settings.SEED);
  }

  @Override
  public int outputs() {
    return 1 + job.derivatives().outputs().size();
  }

  @Override
  public double target(int output, double[] values) {
    double tolerance = job.tolerance(values[0]);
    return output == 0
        ? tolerance
        : job.derivatives()
            .target(job.derivatives().outputs().get(output - 1), values[output], tolerance);
  }

  @Override
  public boolean hasWiener() {
    return job.job().wiener().isPresent();
  }

  @Override
  public boolean needsIndependentPaths() {
    return job.scheme().needsIndependentPaths(job.scheme().coordinates(job.process()));
  }

  @Override
  public Switch controlVariates() {
    return job.job().use(Settings.CONTROL_VARIATES);
  }

  @Override
  public Switch importanceSampling() {
    return job.job().use(Settings.IMPORTANCE_SAMPLING);
  }

  @Override
  public int factors() {
    return job.layout().factors();
  }

  @Override
  public int uniforms() {
    return specs.get(Method.plain()).layout().uniforms();
  }

  @Override
  public double jumpChance() {
    return Effects.jumpChance(job.process(), job.option().maturity());
  }

  @Override
  public double spread() {
    return job.spread();
  }

  @Override
  public Map<Method, Integer> begun() {
    Map<Method, Integer> levels = new LinkedHashMap<>();
    new Law(job)
        .taken(dispatcher.journal())
        .forEach(key -> levels.merge(key.method().withBumpScale(1), key.fine(), Math::min));
    return levels;
  }

  @Override
  public List<Double> horizons() {
    return job.horizons();
  }

  @Override
  public boolean hasParts() {
    return !job.layout().flows().isEmpty() || job.layout().hasConditions();
  }

  @Override
  public double steepness(int output) {
    return output == 0 ? 1 : job.derivatives().steepness(output - 1);
  }

  @Override
  public List<Control> controls() {
    return specs.controls();
  }

  @Override
  public boolean isContinuous(int output) {
    return option().isContinuous()
        && (output == 0 ? !job.layout().hasConditions() : job.derivatives().smoothsAll());
  }

  @Override
  public boolean isCertain() {
    return job.isCertain();
  }

  @Override
  public Simulation simulation(Method method) {
    return simulations.computeIfAbsent(method, m -> new LevelledSimulation(job, specs, m, budget));
  }

  @Override
  public Optional<Rung> customRung(Method method, String recipe) {
    if (!RECIPE.matcher(recipe).matches()) {
      throw new IllegalArgumentException("a recipe may not be " + Words.quote(recipe));
    }
    return job.estimator()
        .customTerm(this, recipe)
        .map(custom -> new EstimatorTerm(specs.get(method), recipe, custom))
        .map(
            term ->
                new TalliedRung(
                    term,
                    new TermKey(method, 0, -1, recipe, new Law(job).ofScheme())::toString,
                    budget));
  }

  @Override
  public boolean extend(Map<Rung, Long> totals) {
    return dispatcher.extend(totals);
  }

  @Override
  public <T> List<T> inParallel(int count, IntFunction<T> piece) {
    return dispatcher.inParallel(count, piece);
  }

  @Override
  public boolean spend(long steps) {
    return budget.afford(steps);
  }

  @Override
  public long cost() {
    return budget.cost();
  }

  @Override
  public long remainingCost() {
    return budget.remainingCost();
  }

  @Override
  public Optional<Status> stopped() {
    return budget.stopped();
  }

  @Override
  public void report(double price, double rmse, double expectedCost) {
    budget.report(price, rmse, expectedCost);
  }
}
