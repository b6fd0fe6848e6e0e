package org.mlmc.core.internal.adjoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.api.capability.SeparableJumps;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.process.Dividends;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Reversal;
import org.mlmc.core.internal.layout.Declarations;
import org.mlmc.core.internal.layout.Effects;
import org.mlmc.core.internal.layout.Layout;
import org.mlmc.core.internal.layout.ModelProbe;
import org.mlmc.core.internal.layout.Smoothing;

/**
 * The numbers through which a model moves a path's value, in one list: the state today; each part's
 * coefficients in each period; the dividends; the log discount factors; the numbers of a factor
 * that the scheme samples by itself; and the correlations. The adjoint gives the derivative by
 * each.
 */
public final class Coefficients {
  /**
   * Beyond so many observed numbers, differences of a payoff that has no adjoint cost more than
   * bumps.
   */
  private static final int MOST_DIFFERENCED = 512;

  /**
   * The coefficients of one model.
   *
   * @param values all but the correlations
   * @param rest what else fixes its paths. Where a key moves that, the adjoint does not give its
   *     derivative.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Values(double[] values, List<Object> rest) {}

  final List<Reversal.Part> parts;
  final double[] paymentTimes;
  final boolean hasCorrelations;
  final int assets;

  private final Layout layout;
  private final Process process;
  private final Function<Process, Optional<Reversal>> reversals;
  private final double[] periods;
  private final List<Double> dividendTimes;
  private final int[] firsts;
  private final int[] widths;
  private final int factorNumbers;
  private final boolean readsSpotInFeatures;

  /**
   * Those of a model against which there is no {@link #objection}.
   *
   * @param reversals that of any model near it, in the scheme's coordinates
   */
  public Coefficients(
      Process model,
      Layout layout,
      Function<Process, Optional<Reversal>> reversals,
      boolean wantsCorrelations) {
    this.layout = layout;
    this.reversals = reversals;
    process = layout.scheme.coordinates(model);
    parts = reversals.apply(process).orElseThrow().parts();
    assets = process.assets();
    periods = layout.periods();
    dividendTimes = Dividends.timesOf(process);
    Declarations declared =
        new Declarations(model, layout.contracts.subList(0, 1), layout.conditioner);
    paymentTimes = declared.paymentTimes();
    readsSpotInFeatures =
        Stream.of(1 + PayoffSlopes.NUDGE, 1 - PayoffSlopes.NUDGE)
            .anyMatch(move -> !hasFeaturesAt(move, model, layout, declared));
    widths = parts.stream().mapToInt(part -> part.steps().coefficients(0).length).toArray();
    factorNumbers = factorNumbers(process).length;
    firsts = new int[widths.length + 1];
    firsts[0] = process.initialState().length;
    for (int part = 0; part < widths.length; part++) {
      firsts[part + 1] = firsts[part] + periods.length * widths[part];
    }
    hasCorrelations =
        wantsCorrelations
            && parts.size() == assets
            && process.factors() == assets
            && parts.stream()
                .allMatch(part -> part.steps().isComplete() && part.mixing().length == 1);
  }

  /** Why the paths of a model and a layout's contract cannot be reversed, if they cannot. */
  public static Optional<String> objection(Process model, Layout layout, Reversal reversal) {
    Process process = layout.scheme.coordinates(model);
    Effects effects = Effects.of(process);
    Declarations declared =
        new Declarations(model, layout.contracts.subList(0, 1), layout.conditioner);
    Set<Feature> features = declared.features().keySet();
    Map<String, Boolean> faults = new LinkedHashMap<>();
    faults.put(
        "the model's jumps do not simply add to a log price",
        !effects.jumps().isEmpty()
            && !(process.isLogarithmic()
                && effects.jumps().stream()
                    .allMatch(source -> source.sizes().get() instanceof SeparableJumps)));
    faults.put(
        "the model's dividends are no known amounts of cash",
        IntStream.range(0, effects.dividendTimes().size())
            .anyMatch(
                k ->
                    IntStream.range(0, process.assets())
                        .anyMatch(
                            asset ->
                                effects.dividends().orElseThrow().cashAmount(k, asset).isEmpty())));
    faults.put(
        "the model's discount factor has no adjoint",
        effects.discount().isPresent()
            && reversal.parts().stream().allMatch(part -> part.steps().discounting().isEmpty()));
    faults.put(
        "under this scheme a bridge depends on the model in further ways",
        layout.conditional.isPresent()
            && features.stream()
                .anyMatch(
                    feature ->
                        feature.detail() != Feature.Detail.AREA
                            && feature.detail() != Feature.Detail.NODES));
    faults.put(
        "the contract reads a feature of the path that has no adjoint here",
        !features.stream()
            .allMatch(
                feature ->
                    feature instanceof Feature.Reversible own
                        && own.isReversible(
                            !effects.dividendTimes().isEmpty(), process.isLogarithmic())));
    faults.put(
        "the payoff has no adjoint of its own, and reads too many numbers for differences",
        declared.parts().stream()
            .anyMatch(
                part ->
                    PayoffSlopes.reversible(part).isEmpty()
                        && part.features().stream().mapToLong(Feature::outputs).sum()
                            > MOST_DIFFERENCED));
    return faults.keySet().stream().filter(fault -> faults.getOrDefault(fault, false)).findFirst();
  }

  /**
   * Whether every parameter of an asset's diffusion is among them, and not only its spot and its
   * growth.
   */
  public boolean reachesAll(int asset) {
    return factorNumbers > 0
        || parts.stream()
            .filter(part -> Arrays.stream(part.components()).anyMatch(c -> c == asset))
            .allMatch(part -> part.steps().isComplete());
  }

  /** False if a feature, such as a barrier at a share of the spot, moves with the spot. */
  public boolean reachesSpots() {
    return !readsSpotInFeatures;
  }

  /** The place of the correlation of two assets, the lower first, if the adjoint reaches it. */
  public OptionalInt correlation(int i, int j) {
    return hasCorrelations
        ? OptionalInt.of(firstCorrelation() + j * (j - 1) / 2 + i)
        : OptionalInt.empty();
  }

  /** Those of a model near the job's; empty if that has another form. */
  public Optional<Values> values(Process model) {
    Process near = layout.scheme.coordinates(model);
    List<Reversal.Part> own = reversals.apply(near).map(Reversal::parts).orElse(List.of());
    double[] factor = factorNumbers(near);
    if (!Arrays.equals(
            own.stream().mapToInt(part -> part.steps().coefficients(0).length).toArray(), widths)
        || !Dividends.timesOf(near).equals(dividendTimes)
        || factor.length < factorNumbers
        || near.initialState().length != firsts[0]) {
      return Optional.empty();
    }
    double[] values = Arrays.copyOf(near.initialState(), firstCorrelation());
    Effects effects = Effects.of(near);
    List<Object> rest =
        new ArrayList<>(effects.jumps().stream().map(source -> source.sizes().get()).toList());
    for (int part = 0; part < widths.length; part++) {
      Reversal.Steps steps = own.get(part).steps();
      for (double t : periods) {
        System.arraycopy(steps.coefficients(t), 0, values, period(part, t), widths[part]);
      }
      // Single precision leaves out the rounding with which a direction is found.
      Arrays.stream(own.get(part).mixing())
          .forEach(
              row ->
                  rest.add(Arrays.stream(row).mapToObj(weight -> (float) (1 + weight)).toList()));
      if (!steps.isComplete() && factorNumbers == 0) {
        Arrays.stream(own.get(part).components())
            .skip(1)
            .forEach(c -> rest.add(ModelProbe.motion(near, c)));
      }
    }
    for (int index = 0; index < dividendTimes.size(); index++) {
      for (int asset = 0; asset < assets; asset++) {
        values[dividend(asset, dividendTimes.get(index))] =
            effects.dividends().orElseThrow().cashAmount(index, asset).orElseThrow();
      }
    }
    for (int k = 0; k < paymentTimes.length; k++) {
      values[discount(k)] = Math.log(near.discount(paymentTimes[k]) / near.discount(0));
    }
    System.arraycopy(factor, 0, values, firstOfFactor(), factorNumbers);
    return Optional.of(new Values(values, rest));
  }

  public int size() {
    return firstCorrelation() + (hasCorrelations ? assets * (assets - 1) / 2 : 0);
  }

  int firstOfFactor() {
    return discount(paymentTimes.length);
  }

  int firstCorrelation() {
    return firstOfFactor() + factorNumbers;
  }

  /** What turns a derivative by the logarithm of a spot into that by its component. */
  double byLogSpot(int asset) {
    return process.isLogarithmic() ? 1 : 1 / process.spot(asset);
  }

  int width(int part) {
    return widths[part];
  }

  /** The place of a part's first coefficient for a step that starts at a time. */
  int period(int part, double t) {
    int found = Arrays.binarySearch(periods, t);
    return firsts[part] + widths[part] * (found >= 0 ? found : -found - 2);
  }

  int dividend(int asset, double time) {
    return firsts[widths.length] + asset * dividendTimes.size() + dividendTimes.indexOf(time);
  }

  /** The number of a payment's time; negative if nothing is paid then. */
  int payment(double time) {
    return Arrays.binarySearch(paymentTimes, time + 0.0);
  }

  int discount(int payment) {
    return firsts[widths.length] + assets * dividendTimes.size() + payment;
  }

  private double[] factorNumbers(Process own) {
    return layout.conditional.map(scheme -> scheme.reversibleNumbers(own)).orElse(new double[0]);
  }

  /**
   * False too if the contract refuses the moved spots, as a lookback does at its running extreme.
   */
  private static boolean hasFeaturesAt(
      double move, Process model, Layout layout, Declarations declared) {
    try {
      return new Declarations(
              model,
              layout.contracts.subList(0, 1),
              layout.conditioner,
              Smoothing.NONE,
              asset -> move,
              Map.of(),
              0)
          .features()
          .keySet()
          .equals(declared.features().keySet());
    } catch (InvalidJobException e) {
      return false;
    }
  }
}
