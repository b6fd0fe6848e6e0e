package org.mlmc.models.composite;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.api.capability.Doubtful;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.capability.SeveralJumps;
import org.mlmc.api.capability.Veto;
import org.mlmc.api.capability.Wrapping;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.internal.Revised;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.process.Dividends;
import org.mlmc.api.process.Jumps;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.models.distribution.Correlation;

/**
 * The dynamics of a {@link MultiAsset}, in the coordinates of its members or in those of their
 * schemes.
 */
class Correlated implements SeveralJumps, Dividends, Revised, Wrapping, Veto, Doubtful {
  final List<Member> members;
  final Correlation correlation;
  final List<Slot> slots = new ArrayList<>();

  /** The members' schemes, once those are chosen. */
  final List<Scheme> schemes;

  private final boolean isLogarithmic;
  private final int factors;
  private final List<Double> dividendTimes;

  Correlated(List<Member> members, Correlation correlation, List<Scheme> schemes) {
    this.members = members;
    this.correlation = correlation;
    this.schemes = schemes;
    List<Process> models =
        IntStream.range(0, members.size())
            .mapToObj(
                k ->
                    schemes.isEmpty()
                        ? members.get(k).process()
                        : schemes.get(k).coordinates(members.get(k).process()))
            .toList();
    isLogarithmic = models.stream().allMatch(Process::isLogarithmic);
    factors = correlation.factors() + models.stream().mapToInt(model -> model.factors() - 1).sum();
    int component = models.size();
    int factor = correlation.factors();
    for (Process model : models) {
      int asset = slots.size();
      int[] components =
          IntStream.concat(
                  IntStream.of(asset),
                  IntStream.range(component, component + model.initialState().length - 1))
              .toArray();
      slots.add(
          new Slot(
              model, components, mixing(asset, factor), model.isLogarithmic() && !isLogarithmic));
      component += components.length - 1;
      factor += model.factors() - 1;
    }
    dividendTimes =
        models.stream()
            .flatMap(model -> Dividends.timesOf(model).stream())
            .sorted()
            .distinct()
            .toList();
  }

  /** The model of some members, of which one may discount at a random rate. */
  static Correlated of(List<Member> members, Correlation correlation, List<Scheme> schemes) {
    return members.stream().anyMatch(member -> member.process() instanceof PathDiscount)
        ? new RandomlyDiscounted(members, correlation, schemes)
        : new Correlated(members, correlation, schemes);
  }

  /** The prices' factors come first, and then each member's further ones. */
  private double[][] mixing(int asset, int firstOwn) {
    double[][] turn;
    try {
      turn = members.get(asset).turn();
    } catch (InvalidJobException e) {
      throw e.under("assets[" + asset + "]");
    }
    double[][] mixing = new double[turn.length][factors];
    for (int k = 0; k < turn.length; k++) {
      for (int factor = 0; factor < correlation.factors(); factor++) {
        mixing[k][factor] = turn[k][0] * correlation.loading(asset, factor);
      }
      System.arraycopy(turn[k], 1, mixing[k], firstOwn, turn.length - 1);
    }
    return mixing;
  }

  @Override
  public double[] initialState() {
    double[] state = new double[slots.stream().mapToInt(slot -> slot.components().length).sum()];
    for (Slot slot : slots) {
      double[] own = slot.process().initialState();
      for (int c = 0; c < own.length; c++) {
        state[slot.components()[c]] = c == 0 && slot.converts() ? slot.process().spot(0) : own[c];
      }
    }
    return state;
  }

  @Override
  public void drift(double t, double[][] x, double[][] out, int n) {
    slots.forEach(slot -> slot.drift(t, x, out, n));
  }

  @Override
  public void diffusion(double t, double[][] x, int factor, double[][] out, int n) {
    slots.forEach(slot -> slot.diffusion(t, x, factor, out, n));
  }

  /** A member's scheme has already done this. */
  @Override
  public void constrain(double[][] x, int n) {
    for (int k = 0; schemes.isEmpty() && k < slots.size(); k++) {
      Slot slot = slots.get(k);
      slot.change(x, n, own -> slot.process().constrain(own, n));
    }
  }

  @Override
  public double discount(double t) {
    return model(0).discount(t);
  }

  @Override
  public int factors() {
    return factors;
  }

  @Override
  public int assets() {
    return slots.size();
  }

  @Override
  public boolean isLogarithmic() {
    return isLogarithmic;
  }

  @Override
  public double spot(int asset) {
    return model(asset).spot(0);
  }

  @Override
  public boolean staysPositive() {
    return models().allMatch(Process::staysPositive);
  }

  @Override
  public boolean hasCommutativeNoise() {
    return models().allMatch(model -> model.factors() == 1);
  }

  @Override
  public List<Double> breakTimes() {
    return models().flatMap(model -> model.breakTimes().stream()).toList();
  }

  @Override
  public List<String> preferredSchemes() {
    return List.of(PerAsset.NAME, "euler");
  }

  @Override
  public double weakOrderLimit(double maturity) {
    return models().mapToDouble(model -> model.weakOrderLimit(maturity)).min().orElseThrow();
  }

  @Override
  public OptionalDouble prepaidForward(int asset, double t) {
    return model(asset).prepaidForward(0, t);
  }

  @Override
  public List<Double> dividendTimes() {
    return dividendTimes;
  }

  /** That of the rarest, which a price must wait for. */
  @Override
  public double jumpChance(double t) {
    return models()
        .filter(model -> !SeveralJumps.of(model).isEmpty())
        .mapToDouble(model -> ((Jumps) model).jumpChance(t))
        .min()
        .orElse(1);
  }

  @Override
  public List<SeveralJumps.Source> jumpSources() {
    return slots.stream()
        .flatMap(
            slot ->
                SeveralJumps.of(slot.process()).stream()
                    .map(
                        source ->
                            new SeveralJumps.Source(
                                source.uniforms(),
                                source.sizes(),
                                (sizes, x, n) ->
                                    slot.change(x, n, own -> source.effect().jump(sizes, own, n)))))
        .toList();
  }

  @Override
  public void payDividend(int index, double[][] x, int n) {
    for (Slot slot : slots) {
      int own = Dividends.timesOf(slot.process()).indexOf(dividendTimes.get(index));
      if (own >= 0) {
        slot.change(x, n, rows -> ((Dividends) slot.process()).payDividend(own, rows, n));
      }
    }
  }

  @Override
  public Optional<Process> shifted(RiskFactor factor, int asset, double amount) {
    List<Member> moved =
        IntStream.range(0, members.size())
            .mapToObj(
                k ->
                    k == asset || factor == RiskFactor.RATE
                        ? members.get(k).shifted(factor, amount)
                        : Optional.of(members.get(k)))
            .flatMap(Optional::stream)
            .toList();
    return moved.size() == members.size()
        ? Optional.of(of(moved, correlation, schemes))
        : Optional.empty();
  }

  @Override
  public OptionalDouble cashAmount(int index, int asset) {
    int own = Dividends.timesOf(model(asset)).indexOf(dividendTimes.get(index));
    return own < 0 ? OptionalDouble.of(0) : ((Dividends) model(asset)).cashAmount(own, 0);
  }

  @Override
  @Internal
  public List<Violation> doubts() {
    return IntStream.range(0, members.size())
        .boxed()
        .flatMap(
            k ->
                Doubtful.of(members.get(k).process()).stream()
                    .map(doubt -> doubt.under("assets[" + k + "]")))
        .toList();
  }

  @Override
  @Internal
  public boolean isUnsound() {
    return members.stream().map(Member::process).anyMatch(model -> Doubtful.isUnsound(model));
  }

  @Override
  public <C> Optional<C> capability(Class<C> type) {
    boolean hasInputs =
        type == Inputs.class && members.stream().allMatch(member -> member.inputs().isPresent());
    return Optional.of(hasInputs ? new MemberInputs(members, correlation) : this)
        .filter(type::isInstance)
        .map(type::cast);
  }

  @Override
  public double longestStep() {
    return IntStream.range(0, slots.size())
        .filter(k -> schemes.isEmpty() || !schemes.get(k).copesWithStiffness(model(k)))
        .mapToDouble(k -> model(k).longestStep())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  @Internal
  public Optional<String> against(String scheme) {
    return models().flatMap(model -> Veto.of(model, scheme).stream()).findFirst();
  }

  @Override
  @Internal
  public Optional<Process> inner() {
    return members.size() == 1 && schemes.isEmpty()
        ? Optional.of(members.get(0).process())
        : Optional.empty();
  }

  @Override
  @Internal
  public boolean isBare() {
    return inner().isPresent();
  }

  @Override
  @Internal
  public Optional<Scheme> lift(Scheme scheme) {
    return inner()
        .map(Wrapping::bare)
        .flatMap(
            model ->
                Optional.of(Wrapping.fit(scheme, model))
                    .filter(own -> own.objection(model).isEmpty()))
        .map(own -> new Beneath(Optional.of(own), true));
  }

  /**
   * A stepper of the assets by themselves, with what ties them to each other beside their Brownian
   * motions.
   */
  Stepper tied(Stepper stepper, int capacity) {
    return stepper;
  }

  /**
   * Release 1.1.0 passed over a scheme that takes uniform numbers, or steps the model beneath a
   * member.
   */
  @Internal
  @Override
  public boolean isRevised(boolean hasDerivatives) {
    return models().anyMatch(model -> Revised.holdsFor(model, hasDerivatives))
        || (hasDerivatives
            && members.stream()
                .anyMatch(
                    member ->
                        !member.isOwn()
                            && member.process().shifted(RiskFactor.SPOT, 0, 0).isPresent()))
        || IntStream.range(0, schemes.size())
            .anyMatch(
                k ->
                    schemes.get(k) instanceof Wrapping.Lifted
                        || schemes.get(k).uniforms(model(k)) > 0);
  }

  private Process model(int asset) {
    return slots.get(asset).process();
  }

  private Stream<Process> models() {
    return slots.stream().map(Slot::process);
  }
}
