package org.mlmc.core.internal.adjoint;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.process.Dividends;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.internal.ReversibleModel;
import org.mlmc.core.internal.layout.Declarations;
import org.mlmc.core.internal.layout.Layout;
import org.mlmc.core.internal.layout.ModelProbe;
import org.mlmc.core.internal.layout.Smoothing;

/**
 * The numbers through which a model moves a path's value, in one list: each asset's log spot, its
 * coefficients in each period, and its dividends; the log discount factors; the numbers of a factor
 * that the scheme samples by itself; and the correlations. The adjoint gives the derivative by
 * each.
 */
public final class Coefficients {
  /** A dividend is read off a price of so many spots, which can pay it. */
  private static final double RICH = 1000;

  /**
   * Beyond so many observed numbers, differences of a payoff that has no adjoint cost more than
   * bumps.
   */
  private static final int MOST_DIFFERENCED = 512;

  final ReversibleModel.Steps steps;
  final double[] paymentTimes;
  final boolean hasCorrelations;

  private final Layout layout;
  private final String scheme;
  private final double[] periods;
  private final List<Double> dividendTimes;
  private final int[] firsts;
  private final int[] widths;
  private final int factorNumbers;
  private final boolean readsSpotInFeatures;

  private Coefficients(
      Process model,
      Layout layout,
      String scheme,
      ReversibleModel.Steps steps,
      boolean wantsCorrelations) {
    this.layout = layout;
    this.scheme = scheme;
    this.steps = steps;
    periods = layout.periods();
    dividendTimes = dividendTimes(model);
    List<Option> priced = layout.contracts.subList(0, 1);
    Declarations declared = new Declarations(model, priced, layout.conditioner);
    paymentTimes =
        declared.payments().stream()
            .mapToDouble(payment -> payment.time() + 0.0)
            .distinct()
            .sorted()
            .toArray();
    readsSpotInFeatures =
        Stream.of(1 + PayoffSlopes.NUDGE, 1 - PayoffSlopes.NUDGE)
            .anyMatch(move -> !hasFeaturesAt(move, model, layout, declared));
    widths = steps.assets().stream().mapToInt(asset -> asset.coefficients(0).length).toArray();
    factorNumbers = factorNumbers(model).length;
    firsts = new int[widths.length + 1];
    for (int asset = 0; asset < widths.length; asset++) {
      firsts[asset + 1] = firsts[asset] + 1 + periods.length * widths[asset] + dividendTimes.size();
    }
    hasCorrelations =
        wantsCorrelations
            && steps.loadings()[0].length == widths.length
            && IntStream.range(0, widths.length).allMatch(this::hasReverser);
  }

  /** Those of a job whose model, scheme, features and payoff can all be reversed; else empty. */
  public static Optional<Coefficients> of(
      Process model, Layout layout, String scheme, boolean wantsCorrelations) {
    Optional<ReversibleModel.Steps> steps =
        ReversibleModel.of(layout.scheme.coordinates(model), scheme);
    if (steps.isEmpty()) {
      return Optional.empty();
    }
    PayoffSlopes.Asked declared =
        new PayoffSlopes.Asked(model, layout, Smoothing.NONE, Map.of(), new double[0], 0);
    Set<Feature> features = declared.features().keySet();
    // Under a conditional scheme, a crossing depends on the model in further ways.
    boolean isSkewed =
        layout.scheme instanceof ConditionalScheme
            && layout.readsBridges
            && features.stream()
                .anyMatch(
                    feature ->
                        feature.detail() != Feature.Detail.AREA
                            && feature.detail() != Feature.Detail.NODES);
    boolean isReversible =
        !isSkewed
            && (declared.isReversible() || layout.observed <= MOST_DIFFERENCED)
            && features.stream()
                .allMatch(
                    feature ->
                        feature instanceof Feature.Reversible own
                            && own.isReversible(!dividendTimes(model).isEmpty()));
    return steps
        .filter(found -> isReversible)
        .map(found -> new Coefficients(model, layout, scheme, found, wantsCorrelations));
  }

  /**
   * Whether every parameter of an asset's diffusion is among them, and not only its spot and its
   * growth.
   */
  public boolean reachesAll(int asset) {
    return factorNumbers > 0 || hasReverser(asset);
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

  /**
   * Their values, but for the correlations, in a model near the job's; empty if that has another
   * form.
   */
  public Optional<double[]> values(Process model) {
    Process process = layout.scheme.coordinates(model);
    double[] factor = factorNumbers(model);
    return ReversibleModel.of(process, scheme)
        .filter(own -> dividendTimes(model).equals(dividendTimes) && factor.length >= factorNumbers)
        .map(
            own -> {
              double[] values = new double[firstCorrelation()];
              for (int asset = 0; asset < widths.length; asset++) {
                values[spot(asset)] = Math.log(process.spot(asset));
                for (double t : periods) {
                  System.arraycopy(
                      own.assets().get(asset).coefficients(t),
                      0,
                      values,
                      period(asset, t),
                      widths[asset]);
                }
              }
              for (int index = 0; index < dividendTimes.size(); index++) {
                readDividend((Dividends) process, index, values);
              }
              for (int k = 0; k < paymentTimes.length; k++) {
                values[discount(k)] =
                    Math.log(process.discount(paymentTimes[k]) / process.discount(0));
              }
              System.arraycopy(factor, 0, values, firstOfFactor(), factorNumbers);
              return values;
            });
  }

  public int size() {
    return firstCorrelation() + (hasCorrelations ? widths.length * (widths.length - 1) / 2 : 0);
  }

  int firstOfFactor() {
    return discount(paymentTimes.length);
  }

  int firstCorrelation() {
    return firstOfFactor() + factorNumbers;
  }

  int spot(int asset) {
    return firsts[asset];
  }

  int width(int asset) {
    return widths[asset];
  }

  /** The place of an asset's first coefficient for a step that starts at a time. */
  int period(int asset, double t) {
    int found = Arrays.binarySearch(periods, t);
    return firsts[asset] + 1 + widths[asset] * (found >= 0 ? found : -found - 2);
  }

  int dividend(int asset, double time) {
    return firsts[asset + 1] - dividendTimes.size() + dividendTimes.indexOf(time);
  }

  int discount(int payment) {
    return firsts[widths.length] + payment;
  }

  private boolean hasReverser(int asset) {
    return steps.assets().get(asset).reverser(0).isPresent();
  }

  private double[] factorNumbers(Process model) {
    return layout.scheme instanceof ConditionalScheme conditional
        ? conditional.reversibleNumbers(layout.scheme.coordinates(model))
        : new double[0];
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

  private void readDividend(Dividends process, int index, double[] values) {
    double[][] x = ModelProbe.today(process);
    IntStream.range(0, widths.length).forEach(asset -> x[asset][0] += Math.log(RICH));
    process.payDividend(index, x, 1);
    for (int asset = 0; asset < widths.length; asset++) {
      values[dividend(asset, dividendTimes.get(index))] =
          RICH * process.spot(asset) - Math.exp(x[asset][0]);
    }
  }

  private static List<Double> dividendTimes(Process model) {
    return model instanceof Dividends paying ? paying.dividendTimes() : List.of();
  }
}
