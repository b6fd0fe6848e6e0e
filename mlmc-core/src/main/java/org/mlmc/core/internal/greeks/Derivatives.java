package org.mlmc.core.internal.greeks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Switch;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.option.Exercisable;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.api.scheme.Reversal;
import org.mlmc.core.Greek;
import org.mlmc.core.internal.adjoint.Adjoint;
import org.mlmc.core.internal.adjoint.Coefficients;
import org.mlmc.core.internal.job.CheckedJob;
import org.mlmc.core.internal.job.Settings;
import org.mlmc.core.internal.layout.Bends;
import org.mlmc.core.internal.layout.Layout;
import org.mlmc.core.internal.layout.ModelProbe;
import org.mlmc.core.internal.layout.Smoothing;
import org.mlmc.core.internal.layout.Variant;
import org.mlmc.core.internal.pilot.SmoothingPilot;
import org.mlmc.core.internal.pilot.SteepnessPilot;
import org.mlmc.core.internal.pilot.Widths;

/** The derivatives that a job asks for, their targets, and which of them come from the adjoint. */
public final class Derivatives {
  // A target is the value over RELATIVE_TARGET, or the price's tolerance over a typical move:
  // the spot over SPOT_MOVES, and OTHER_MOVE for anything else.
  private static final double RELATIVE_TARGET = 100;
  private static final double SPOT_MOVES = 10;
  private static final double OTHER_MOVE = 0.1;

  private final BumpableModel bumpable;
  private final Process model;
  private final Smoothing smoothing;
  private final BumpSizes sizes;
  private final Differences differences;
  private final boolean expires;
  private final boolean isForced;
  private final Process shape;
  private final boolean isRevised;
  private final List<Risk> outputs;

  private final Optional<Coefficients> coefficients;

  /** By the index of an output among these. */
  private volatile Map<Integer, Adjoint.Direction> directions = Map.of();

  private volatile boolean isPrepared;

  /** By reason, the outputs that the adjoint does not give; none if it gives none at all. */
  private final Map<String, Set<String>> declined = new LinkedHashMap<>();

  /** The derivatives of a job, by the adjoint as far as a switch allows. */
  public Derivatives(
      CheckedJob job,
      ProcessKeys keys,
      Process shape,
      Layout layout,
      ModelProbe probe,
      Bends bends,
      Switch adjoint,
      Function<Process, Optional<Reversal>> reversals) {
    Option option = job.option().value();
    List<Greek> greeks = job.settings().get(Settings.GREEKS);
    bumpable = keys.model();
    model = bumpable.process().value();
    expires = option.maturity() == 0;
    isRevised =
        (greeks.contains(Greek.THETA) && (layout.integrates() || layout.thinsDates()))
            || (greeks.contains(Greek.GAMMA)
                && Double.isFinite(layout.weakOrder())
                && layout.thinsDates());
    outputs =
        Stream.concat(risks(greeks).stream(), keys.keys().stream().map(bumpable::risk)).toList();
    Widths widths = outputs.isEmpty() ? Widths.sharp(0) : SmoothingPilot.of(model, layout);
    smoothing = widths.usual();
    sizes =
        new BumpSizes(bumpable, option, layout, probe, bends, greeks.contains(Greek.GAMMA), widths);
    differences = new Differences(sizes, outputs);

    Optional<String> objection =
        outputs.isEmpty() || adjoint == Switch.FALSE
            ? Optional.empty()
            : objection(option, layout, reversals);
    objection.ifPresent(reason -> declined.put(reason, new LinkedHashSet<>()));
    coefficients =
        outputs.isEmpty() || adjoint == Switch.FALSE || objection.isPresent()
            ? Optional.empty()
            : Optional.of(
                new Coefficients(
                    model, layout, reversals, outputs.stream().anyMatch(ProcessKeys::isPair)));
    isForced = adjoint == Switch.TRUE;
    this.shape = shape;
  }

  /**
   * Finds how the model moves with each output's parameter, which may take a fit or two for each.
   * The other methods that need this count on it. A call after one that was stopped starts again.
   *
   * @return false if it was stopped first
   * @throws InvalidJobException if a key cannot move
   */
  public synchronized boolean prepare(BooleanSupplier stop) {
    if (isPrepared || outputs.isEmpty()) {
      return true;
    }
    Predicate<Risk> isFree =
        risk -> risk.greek() == Greek.DELTA && sizes.hasGamma() && !smoothing.isActive();
    Map<Integer, Adjoint.Direction> reached =
        coefficients
            .map(
                own ->
                    new AdjointChoice(
                            bumpable,
                            sizes.option(),
                            own,
                            (risk, reason) ->
                                declined
                                    .computeIfAbsent(reason, key -> new LinkedHashSet<>())
                                    .add(risk.toString()))
                        .directions(outputs, isFree, isForced, stop))
            .orElse(Map.of());
    Map<Integer, Adjoint.Direction> valid =
        reached.isEmpty() || SteepnessPilot.isGentle(shape, sizes.layout(), smoothing)
            ? reached
            : Map.of();
    if (valid.size() < reached.size()) {
      declined.put(
          "a path's value is steep within places so narrow that few paths land there",
          new LinkedHashSet<>());
    }
    for (int k = 0; k < outputs.size(); k++) {
      if (stop.getAsBoolean()) {
        return false;
      }
      if (!valid.containsKey(k)) {
        differences.prepare(k);
      }
    }
    directions = valid;
    isPrepared = true;
    return true;
  }

  /** Whether release 1.0.0 took other differences, so that its saved samples are not these. */
  public boolean isRevised() {
    return isRevised;
  }

  /**
   * Whether release 1.1.0 took wider differences, which could step over a bend of the price, or
   * moved other numbers than the job's.
   */
  public boolean isMended() {
    return sizes.widths().isLimited()
        || (sizes.hasGamma() && sizes.widths().isGammaLimited())
        || (!outputs.isEmpty()
            && !bumpable.isOwn()
            && model.shifted(RiskFactor.SPOT, 0, 0).isPresent())
        || IntStream.range(0, outputs.size())
            .anyMatch(k -> !isAdjoint(k) && sizes.isNarrowed(outputs.get(k)));
  }

  /** See {@link Problem#steepness}; by the index of an output among these. */
  public double steepness(int index) {
    return sizes.steepness(outputs.get(index));
  }

  /** Whether the Greeks leave none of the contract's conditions sharp. */
  public boolean smoothsAll() {
    return smoothing.isComplete();
  }

  /** The outputs after the price: the Greeks, and then the keys. */
  public List<Risk> outputs() {
    return outputs;
  }

  /** Whether one of those, by its index, comes from the adjoint. */
  public boolean isAdjoint(int index) {
    return directions.containsKey(index);
  }

  public boolean hasAdjoint() {
    return !directions.isEmpty();
  }

  /** An error target: 1% of the value, or the price's tolerance over a typical move. */
  public double target(Risk risk, double value, double tolerance) {
    double move =
        risk.factor() == RiskFactor.SPOT && risk.asset() < model.assets()
            ? Math.pow(model.spot(risk.asset()) / SPOT_MOVES, risk.greek() == Greek.GAMMA ? 2 : 1)
            : OTHER_MOVE;
    return Math.max(Math.abs(value) / RELATIVE_TARGET, tolerance / move);
  }

  /**
   * An estimator's values, with none for theta if gamma has none. Theta holds gamma times the
   * variance, but at expiry no bump of the time can show that.
   */
  public List<Value> consistent(List<Value> values) {
    Optional<Value> none =
        IntStream.range(1, values.size())
            .filter(
                k ->
                    outputs.get(k - 1).greek() == Greek.GAMMA && Double.isNaN(values.get(k).mean()))
            .mapToObj(values::get)
            .findAny();
    return IntStream.range(0, values.size())
        .mapToObj(
            k ->
                k > 0 && expires && outputs.get(k - 1).greek() == Greek.THETA
                    ? none.orElse(values.get(k))
                    : values.get(k))
        .toList();
  }

  /** A warning for each output that has no value, though the price has one. */
  public List<String> undefined(List<Value> values) {
    return IntStream.range(1, values.size())
        .filter(
            k ->
                isPrepared
                    && Double.isNaN(values.get(k).mean())
                    && !Double.isNaN(values.get(0).mean()))
        .mapToObj(
            k ->
                outputs.get(k - 1)
                    + " has no finite value here, since the price has a kink or a jump at "
                    + (outputs.get(k - 1).greek() == null ? "its value" : "the spot"))
        .distinct()
        .toList();
  }

  /** How many derivatives, or errors of derivatives, a method's samples give. */
  public int count(Method method) {
    return method.outputs() == Method.Outputs.ALL || method.outputs() == Method.Outputs.BUMP_ERRORS
        ? outputs.size()
        : 0;
  }

  /** What the adjoint gives under a method. Without smoothing, it has no error. */
  public Optional<Adjoint> adjoint(Method method) {
    Map<Smoothing, Double> passes = new LinkedHashMap<>();
    if (method.outputs() == Method.Outputs.ALL) {
      passes.put(smoothing.times(method.bumpScale()), 1.0);
    } else if (method.outputs() == Method.Outputs.BUMP_ERRORS && smoothing.isActive()) {
      passes.put(smoothing.times(method.bumpScale()), -Differences.SMOOTHING_SHARE);
      passes.put(smoothing.times(2 * method.bumpScale()), Differences.SMOOTHING_SHARE);
    }
    Map<Integer, Adjoint.Direction> byOutput = new TreeMap<>();
    directions.forEach((index, direction) -> byOutput.put(index + 1, direction));
    return coefficients
        .filter(own -> hasAdjoint() && !passes.isEmpty())
        .map(own -> new Adjoint(own, passes, byOutput));
  }

  /** Why the adjoint does not give some outputs, or any. */
  public synchronized List<String> declined() {
    return declined.entrySet().stream()
        .map(
            entry ->
                entry.getValue().isEmpty()
                    ? entry.getKey()
                    : "for "
                        + entry.getValue().iterator().next()
                        + (entry.getValue().size() > 1
                            ? " and " + (entry.getValue().size() - 1) + " more"
                            : "")
                        + ", "
                        + entry.getKey())
        .toList();
  }

  private Optional<String> objection(
      Option option, Layout layout, Function<Process, Optional<Reversal>> reversals) {
    if (option instanceof Exercisable) {
      return Optional.of("early exercise has none");
    }
    if (!option.isContinuous() || !smoothing.isComplete()) {
      return Optional.of("the payoff may jump, and a path's derivative says nothing of that");
    }
    Process process = layout.scheme.coordinates(model);
    Optional<Reversal> reversal = reversals.apply(process);
    if (reversal.isPresent()) {
      return Coefficients.objection(model, layout, reversal.get());
    }
    return layout
        .scheme
        .reversal(process)
        .flatMap(own -> own.objection(option.maturity()))
        .or(() -> Optional.of("the model has none under this scheme"));
  }

  private List<Risk> risks(List<Greek> greeks) {
    List<Risk> risks = new ArrayList<>();
    List<Violation> lacking = new ArrayList<>();
    for (Greek greek : new TreeSet<>(greeks)) {
      int count = greek == Greek.RHO || greek == Greek.THETA ? 1 : Math.max(1, model.assets());
      for (int asset = 0; asset < count; asset++) {
        Risk risk = Risk.of(greek, asset);
        RiskFactor factor = risk.factor();
        if (factor != null && bumpable.move(risk, 0).isEmpty()) {
          lacking.add(
              new Violation(
                  "greeks",
                  "the process "
                      + bumpable.process().name()
                      + " has no "
                      + Words.canonical(factor.name())
                      + " to move, and so no "
                      + greek));
          break;
        }
        risks.add(risk);
      }
    }
    if (!lacking.isEmpty()) {
      throw new InvalidJobException(lacking);
    }
    return risks;
  }

  /**
   * The model as it is, and then each bump that the method's outputs need; also the adjoint's
   * outputs, if asked.
   */
  public List<Variant> variants(Method method, boolean bumpsAll) {
    return differences.variants(
        method, IntStream.range(0, count(method)).filter(k -> bumpsAll || !isAdjoint(k)).toArray());
  }
}
