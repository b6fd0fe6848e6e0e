package org.mlmc.core;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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
import org.mlmc.api.process.Jumps;
import org.mlmc.api.process.Process;
import org.mlmc.core.kernel.EstimatorTerm;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One pricing of one job: what its estimator works on. */
final class Run implements Problem {
  private static final Logger LOG = LoggerFactory.getLogger(Run.class);

  private static final Pattern RECIPE = Pattern.compile("[A-Za-z0-9.,:+-]+");

  private final ResolvedJob job;
  private final Team team;
  private final Backend backend;
  private final Journal journal;
  private final Meter meter;
  private final Blueprints blueprints;
  private final Map<Method, Simulation> simulations = new HashMap<>();
  private boolean sampled;

  Run(ResolvedJob job, Team team, Backend backend, Journal journal, Meter meter) {
    this.job = job;
    this.team = team;
    this.backend = backend;
    this.journal = journal;
    this.meter = meter;
    blueprints = new Blueprints(job);
  }

  /** A run on the calling thread that never stops, on which a worker makes an estimator's terms. */
  static Run unbounded(ResolvedJob job) {
    Meter meter = new Meter(Double.POSITIVE_INFINITY, Long.MAX_VALUE, Monitor.none());
    return new Run(
        job, new Team(Runnable::run, 1), Backend.Round::runLocally, Journal.none(), meter);
  }

  double seconds() {
    return meter.seconds();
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
    return 1 + job.bumps().outputs().size();
  }

  @Override
  public double target(int output, double[] values) {
    double tolerance = job.tolerance(values[0]);
    return output == 0
        ? tolerance
        : job.bumps().target(job.bumps().outputs().get(output - 1), values[output], tolerance);
  }

  @Override
  public boolean hasWiener() {
    return job.wiener().isPresent();
  }

  @Override
  public boolean needsIndependentPaths() {
    return job.scheme().needsIndependentPaths(job.scheme().coordinates(job.process()));
  }

  @Override
  public Switch controlVariates() {
    return job.use(Settings.CONTROL_VARIATES);
  }

  @Override
  public Switch importanceSampling() {
    return job.use(Settings.IMPORTANCE_SAMPLING);
  }

  @Override
  public int factors() {
    return job.scheme().coordinates(job.process()).factors();
  }

  @Override
  public int uniforms() {
    return blueprints.get(Method.plain()).layout().uniforms();
  }

  @Override
  public double jumpChance() {
    return job.process() instanceof Jumps jumps && jumps.jumpUniforms() > 0
        ? jumps.jumpChance(job.option().maturity())
        : 1;
  }

  @Override
  public List<Control> controls() {
    return blueprints.controls();
  }

  @Override
  public boolean isCertain() {
    return job.isCertain();
  }

  @Override
  public Simulation simulation(Method method) {
    return simulations.computeIfAbsent(
        method, m -> new LevelledSimulation(job, blueprints, m, this));
  }

  @Override
  public Optional<Rung> customRung(Method method, String recipe) {
    if (!RECIPE.matcher(recipe).matches()) {
      throw new IllegalArgumentException("a recipe may not be " + Words.quote(recipe));
    }
    return job.estimator()
        .customTerm(this, recipe)
        .map(custom -> new EstimatorTerm(blueprints.get(method), recipe, custom))
        .map(term -> new TalliedRung(term, new TermKey(method, 0, -1, recipe, ""), this));
  }

  /** The first round always starts one span, so that even a run that is out of time has a price. */
  @Override
  public boolean extend(Map<Rung, Long> totals) {
    if (sampled && stopped().isPresent()) {
      return false;
    }
    sampled = true;
    Map<TalliedRung, Long> affordable = new LinkedHashMap<>();
    long budget = remainingCost();
    boolean whole = true;
    for (Map.Entry<Rung, Long> request : totals.entrySet()) {
      TalliedRung rung = (TalliedRung) request.getKey();
      int stride = rung.dependence().stride();
      long wanted =
          (Math.max(0, request.getValue() - rung.samples()) + stride - 1) / stride * stride;
      long extra = Math.min(wanted, budget / rung.sampleCost() / stride * stride);
      whole &= extra == wanted;
      budget -= extra * rung.sampleCost();
      affordable.put(rung, rung.samples() + extra);
      if (extra > 0 && LOG.isDebugEnabled()) {
        LOG.debug(
            "Level {} less {}: {} samples, {} more",
            rung.level(),
            rung.coarseLevel(),
            rung.samples(),
            extra);
      }
    }
    SamplingRound round = new SamplingRound(job, team, meter, journal, affordable);
    if (!round.isComplete()) {
      backend.run(round);
      round.end();
    }
    if (!round.isComplete() && stopped().isEmpty()) {
      throw new IllegalStateException("the backend returned before it had computed every span");
    }
    if (!whole) {
      meter.exhaust();
    }
    return whole && round.isComplete();
  }

  @Override
  public <T> List<T> inParallel(int count, IntFunction<T> piece) {
    Map<Integer, T> results = Collections.synchronizedMap(new TreeMap<>());
    team.forEach(count, () -> index -> results.put(index, piece.apply(index)), () -> false);
    return List.copyOf(results.values());
  }

  @Override
  public boolean spend(long steps) {
    if (steps > remainingCost()) {
      meter.exhaust();
    }
    if (stopped().isPresent()) {
      return false;
    }
    meter.spend(steps);
    return true;
  }

  @Override
  public long cost() {
    return meter.cost();
  }

  @Override
  public long remainingCost() {
    return meter.remainingCost();
  }

  @Override
  public Optional<Status> stopped() {
    return meter.stopped();
  }

  @Override
  public void report(double price, double rmse, double expectedCost) {
    meter.report(price, rmse, expectedCost);
  }
}
