package org.mlmc.strategies.estimator.internal.tuning;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Switch;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.estimator.Tilt;
import org.mlmc.api.process.Process;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.strategies.estimator.internal.error.Forecast;
import org.mlmc.strategies.estimator.internal.error.TallyErrors;
import org.mlmc.strategies.estimator.internal.sampling.PilotMixture;
import org.mlmc.strategies.estimator.internal.sampling.Streams;

/**
 * Chooses the shift, the control variates and the construction from small pilots on one coarse
 * level. Each candidate is judged on fresh samples, by the error of the job's own sampler.
 */
public final class Tuner {
  /** Sixteen points in each replicate. */
  private static final int PILOT = 512;

  /** If the tolerance needs fewer samples than this anyway, no pilot can pay for itself. */
  private static final int CHEAP = 16 * PILOT;

  /** A change must bring the variance down to this share, since a pilot's estimate is noisy. */
  private static final double WORTHWHILE = 0.6;

  /** Unseen regions decide the method if they take so many times the samples that the rest does. */
  private static final double HIDDEN = 2;

  /** The kurtosis below which a shift has done its work. */
  private static final double TAME_KURTOSIS = 5;

  // Pilots run on the first level with so many steps: enough to show a path's shape, and fewer
  // where corrections will follow anyway.
  private static final int STEPS = 8;
  private static final int FEW_STEPS = 4;

  /** All pilots together take up to about so many times the first, which the budget must hold. */
  private static final long PILOTS = 24;

  /** Beyond this deviation of the log price, a call's value lies further out than pilots go. */
  private static final double WIDEST_SPREAD = 4;

  /** Below this one, no contract has a window within it. */
  private static final double TINY_SPREAD = 1e-5;

  /**
   * A tuning, whether the payoff had a heavy tail before it and is still rare under it, and the
   * kurtosis that it leaves.
   */
  private record Outcome(Tuning tuning, boolean wasHeavy, boolean isRare, double kurtosis) {}

  private record Trial(Method method, Tally tally, double variance) {
    boolean isSupported() {
      return TallyErrors.hits(tally) >= TallyErrors.ENOUGH_HITS;
    }

    boolean beats(Trial other, Switch use) {
      return isSupported()
          && (use == Switch.TRUE || !other.isSupported() || variance < WORTHWHILE * other.variance);
    }
  }

  private final Problem problem;
  private final Method plain;
  private final int level;

  private Tuner(Problem problem, Method plain, int level) {
    this.problem = problem;
    this.plain = plain;
    this.level = level;
  }

  /** Tunes a method as far as the job allows. If {@code triesPca}, the construction is open too. */
  public static Tuning tune(Problem problem, Method method, boolean triesPca) {
    boolean open =
        triesPca
            || problem.controlVariates() != Switch.FALSE
            || problem.importanceSampling() != Switch.FALSE;
    if (!open || problem.isCertain()) {
      return Tuning.of(method);
    }
    Method plain = method.withOutputs(Method.Outputs.PRICE).withStream(Streams.TRIAL);
    Simulation simulation = problem.simulation(plain);

    int last = method.steps() > 0 ? 0 : simulation.deepestLevel();
    // A smoothed payoff has its whole shape on level 0.
    int level =
        simulation.isSmoothed() && problem.jumpChance() == 1
            ? 0
            : simulation.isExact()
                ? levelWith(STEPS, simulation, simulation.completeLevel())
                : levelWith(FEW_STEPS, simulation, last);
    Tuner first = new Tuner(problem, plain, level);
    Outcome outcome = first.tune(triesPca);
    int finer = levelWith(STEPS, simulation, last);
    if (outcome.isRare() && finer > level && !simulation.isExact()) {
      // On finer levels a shift acts through the increments alone, so it needs enough of them.
      Outcome other = new Tuner(problem, plain, finer).tune(triesPca);
      outcome = other.kurtosis() < outcome.kurtosis() ? other : outcome;
    }
    Tuning tuning =
        outcome.wasHeavy() && !simulation.isExact()
            ? first.withoutHeavyTail(outcome.tuning())
            : outcome.tuning();
    return Resumption.of(
        problem,
        tuning.with(tuning.method().withOutputs(method.outputs()).withStream(method.stream())));
  }

  /** The sampler of Sobol points with a construction, as a method names it. */
  public static Map<String, String> sobol(String construction) {
    return Map.of("type", "sobol", "construction", construction);
  }

  private static int levelWith(int steps, Simulation simulation, int last) {
    int level = 0;
    while (level < last && simulation.grid(level).steps() < steps) {
      level++;
    }
    return level;
  }

  private Outcome tune(boolean triesPca) {
    Optional<Rung.Draws> first =
        PILOTS * PILOT * rung(plain).sampleCost() > problem.remainingCost()
            ? Optional.empty()
            : rung(plain.withTilt(PilotMixture.blank(problem))).draw(PILOT);
    if (first.isEmpty()) {
      return new Outcome(Tuning.of(plain), false, false, Double.POSITIVE_INFINITY);
    }
    Trial best = trial(plain, first.get().values(0));
    boolean rare = !best.isSupported();
    boolean isHeavy = best.tally().kurtosis() > 2 * TAME_KURTOSIS;
    Switch shifts = problem.importanceSampling();
    Switch controls = problem.controlVariates();
    if (controls == Switch.TRUE || (controls == Switch.AUTO && !isCheap(best))) {
      best = withControls(best);
    }
    Optional<DriftSearch> worthwhile = search(best, first.get());
    if (worthwhile.isPresent()) {
      DriftSearch search = worthwhile.get();
      Optional<Tilt> tilt = search.find();
      double unseen = search.sawNothing() ? unseenMove() : 0;
      if (search.isConstant() || unseen > 0) {
        return new Outcome(new Tuning(plain, 0, true, unseen), false, false, 0);
      }
      Optional<Trial> tilted = tilt.map(plain::withTilt).flatMap(this::trial);
      if (tilted.isPresent()) {
        Trial candidate = controls == Switch.FALSE ? tilted.get() : withControls(tilted.get());
        boolean rarer =
            !best.isSupported()
                && TallyErrors.hits(candidate.tally()) > 2 * TallyErrors.hits(best.tally());
        best =
            rarer || candidate.beats(best, shifts) || seesSooner(candidate, best, search)
                ? candidate
                : best;
      }
    }
    if (triesPca && rung(plain).steps() > 2 && !isCheap(best)) {
      Trial bridge = best;
      best =
          trial(best.method().withWiener(sobol("pca")))
              .filter(t -> t.beats(bridge, Switch.AUTO))
              .orElse(bridge);
    }
    // A shift for a rare payoff is only known to work on grids as fine as the one that it was tried
    // on.
    int firstLevel = rare && !best.method().tilt().drift().isEmpty() ? level : 0;
    boolean tamed = best.tally().kurtosis() > 0 && best.tally().kurtosis() < TAME_KURTOSIS;
    return new Outcome(
        new Tuning(best.method(), firstLevel, false, 0),
        isHeavy,
        rare && !tamed && shifts != Switch.FALSE,
        best.tally().kurtosis() > 0 ? best.tally().kurtosis() : Double.POSITIVE_INFINITY);
  }

  /**
   * Steps in the price, under a random volatility, give a tail that grows heavier on each finer
   * grid and beyond any pilot. A shift only finds more of it. A control that takes the tail away is
   * then the only method with an error that can be judged.
   */
  private Tuning withoutHeavyTail(Tuning tuning) {
    Process model = problem.process();
    if (model.isLogarithmic()
        || model.factors() <= model.assets()
        || problem.controlVariates() == Switch.FALSE
        || problem.controls().isEmpty()
        || problem.importanceSampling() == Switch.TRUE) {
      return tuning;
    }
    return rung(plain.withOutputs(Method.Outputs.CONTROLS).withStream(Streams.FIT))
        .draw(PILOT)
        .flatMap(draws -> ControlFit.cancellingTail(draws, problem.controls().size()))
        .map(weights -> Tuning.of(plain.withControlWeights(weights)))
        .orElse(tuning);
  }

  /**
   * If pilots far out saw no change, a payoff can still move within a narrow window. That matters
   * little if it is continuous, if the error counts its jumps, or if prices hardly move. Then this
   * gives their move, and else 0.
   */
  private double unseenMove() {
    boolean isSmooth =
        problem.simulation(plain).stakes().isComplete() || problem.simulation(plain).isSmoothed();
    double spread = problem.spread();
    if (spread > (isSmooth ? WIDEST_SPREAD : TINY_SPREAD)) {
      return 0;
    }
    Process process = problem.process();
    return spread * IntStream.range(0, process.assets()).mapToDouble(process::spot).max().orElse(0);
  }

  /** A cheap job needs no search, unless a glance shows that one of its several parts is rare. */
  private Optional<DriftSearch> search(Trial best, Rung.Draws unshifted) {
    Switch shifts = problem.importanceSampling();
    boolean isDue = shifts == Switch.TRUE || !isCheap(best);
    if (shifts == Switch.FALSE || (!isDue && !problem.hasParts())) {
      return Optional.empty();
    }
    DriftSearch search = new DriftSearch(problem, plain, level, unshifted);
    if (!isDue) {
      search.glance();
    }
    return Optional.of(search)
        .filter(own -> isDue || own.samplesToSee(Tilt.none(), variance(best)) > HIDDEN * CHEAP);
  }

  /**
   * A trial's variance says nothing of the regions that it missed, which can take far more samples.
   */
  private boolean seesSooner(Trial candidate, Trial best, DriftSearch search) {
    double variance = variance(best);
    double needed =
        Math.max(
            samplesNeeded(candidate), search.samplesToSee(candidate.method().tilt(), variance));
    return candidate.isSupported()
        && search.samplesToSee(Tilt.none(), variance)
            > HIDDEN * Math.max(needed, samplesNeeded(best));
  }

  private boolean isCheap(Trial trial) {
    return trial.isSupported() && samplesNeeded(trial) < CHEAP;
  }

  private double samplesNeeded(Trial trial) {
    return Forecast.of(trial.tally(), trial.variance(), rung(plain).dependence())
        .samplesFor(variance(trial));
  }

  /** What sampling may leave of the price. */
  private double variance(Trial trial) {
    double[] values = new double[problem.outputs()];
    values[0] = trial.tally().mean();
    return Math.pow(problem.target(0, values), 2) / 2;
  }

  private Trial withControls(Trial without) {
    if (problem.controls().isEmpty()) {
      return without;
    }
    Method showing = without.method().withOutputs(Method.Outputs.CONTROLS);
    Optional<Rung.Draws> fit = rung(showing.withStream(Streams.FIT)).draw(2 * PILOT);
    Optional<Rung.Draws> test = rung(showing).draw(PILOT);
    if (fit.isEmpty() || test.isEmpty()) {
      return without;
    }
    return ControlFit.candidates(fit.get(), problem.controls().size(), rung(plain).dependence())
        .stream()
        .map(
            weights ->
                trial(
                    without.method().withControlWeights(weights),
                    ControlFit.residuals(test.get(), weights)))
        .filter(trial -> trial.beats(without, problem.controlVariates()))
        .min(Comparator.comparingDouble(Trial::variance))
        .orElse(without);
  }

  private Optional<Trial> trial(Method method) {
    return rung(method).draw(PILOT).map(draws -> trial(method, draws.values(0)));
  }

  private Trial trial(Method method, double[] values) {
    Dependence dependence = rung(plain).dependence();
    Tally tally = Tally.of(dependence, values);
    return new Trial(method, tally, TallyErrors.variance(tally, dependence));
  }

  private Rung rung(Method method) {
    return problem.simulation(method).base(level);
  }
}
