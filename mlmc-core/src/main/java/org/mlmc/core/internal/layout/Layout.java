package org.mlmc.core.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Feature.Conditioning;
import org.mlmc.api.internal.Revised;
import org.mlmc.api.option.Condition;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Dividends;
import org.mlmc.api.process.Jumps;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.core.internal.path.JumpCutter;

/** What some contracts, a model and a scheme need of a path: its dates and its random numbers. */
public final class Layout {
  public final Scheme scheme;
  public final List<Option> contracts;
  public final Conditioner conditioner;
  public final int factors;

  // A step's uniform numbers, in this order. The areas' are turned into normal numbers.
  public final int schemeUniforms;
  public final int jumpUniforms;
  public final int areaNormals;
  public final int pieceUniforms;
  final int cutUniforms;

  /** The jumps at which a path is cut, in the mean. Each costs as much as a step. */
  public final long cuts;

  /** Whether any feature reads more than the grid's nodes. */
  public final boolean readsBridges;

  /**
   * Whether coarse steps are cut at the fine grid's times. Two features that read one bridge would
   * be dependent through its cuts on a coarse path, but not on a fine one, and the sum would not
   * telescope. So bridges are cut only for a feature that has them to itself.
   */
  public final boolean cutsBridges;

  public final CorrelatedBridges bridges;

  /** The conditions of the first contract. */
  public final int conditions;

  /** The numbers that the features give for a path. */
  public final long observed;

  private final List<Flow> flows;
  private final double maturity;
  private final double[] required;
  private final double[] periods;
  private final double[] thinnable;
  private final double weakOrder;
  private final boolean observesNothing;
  private final boolean integrates;
  private final boolean isExactByParts;
  private final boolean isRevised;

  /** The layout for contracts, of which the first is the one being priced. */
  public Layout(Process model, Scheme scheme, List<Option> contracts) {
    this(model, scheme, contracts, false);
  }

  /** The same, with a part of the randomness integrated out if that is allowed and can be done. */
  public Layout(Process model, Scheme scheme, List<Option> contracts, boolean integrating) {
    conditioner = integrating ? Conditioner.of(model, scheme, contracts.get(0)) : Conditioner.NONE;
    this.scheme = scheme;
    this.contracts = List.copyOf(contracts);
    Process process = scheme.coordinates(model);
    Declarations declared = new Declarations(model, contracts, conditioner);
    conditions = declared.conditionCount();
    flows = List.copyOf(declared.flows().keySet());
    observed = declared.features().keySet().stream().mapToLong(Feature::outputs).sum();
    Set<Feature> features = declared.features().keySet();
    maturity = contracts.get(0).maturity();
    factors = isGiven(Conditioning.VARIANCE) ? 1 : process.factors();
    schemeUniforms = scheme.uniforms(process);
    jumpUniforms = process instanceof Jumps jumps ? jumps.jumpUniforms() : 0;
    int areas = count(features, Feature.Detail.AREA);
    pieceUniforms = count(features, Feature.Detail.SAMPLED_PIECES);
    int pieces = pieceUniforms + count(features, Feature.Detail.PIECES);
    // Under a conditional scheme, the increments do not move the price as its coefficients say.
    boolean isLinear = !(scheme instanceof ConditionalScheme);
    boolean isTimed = isGiven(Conditioning.JUMP_TIMES);
    cutUniforms = isTimed ? JumpCutter.UNIFORMS : 0;
    cuts =
        isTimed
            ? (long)
                Math.ceil(Conditioner.separableJumps(process).orElseThrow().intensity() * maturity)
            : 0;
    areaNormals = areas > 0 && isLinear ? factors : 0;
    readsBridges = areas + pieces > 0;
    cutsBridges = pieces == 1 && areas == 0 && isLinear;
    observesNothing =
        features.stream().allMatch(Layout::isKnownToday) && !(process instanceof PathDiscount);

    integrates = features.stream().anyMatch(Layout::mayIntegrate);
    boolean isExact = scheme.hasExactBridge(process) && jumpUniforms == 0;
    // Grids that take in dates depend on the order, and stored samples on their grids.
    isExactByParts =
        isExact
            && isLinear
            && !sharesNoBridge(features)
            && declared.parts().stream().allMatch(Layout::sharesNoBridge)
            && features.stream().allMatch(feature -> feature.thinnableDates().isEmpty());
    boolean exactBridge = isExactByParts || (isExact && (pieces == 0 || cutsBridges));
    double order = observesNothing ? Double.POSITIVE_INFINITY : scheme.weakOrder(process);
    if (Double.isFinite(order)) {
      order = Math.min(order, model.weakOrderLimit(maturity));
    }
    bridges = new CorrelatedBridges(process, declared.ownFeatures());
    order = Math.min(order, bridges.weakOrder());
    isRevised =
        bridges.areTied() || features.stream().anyMatch(feature -> Revised.holdsFor(feature, true));
    List<Double> dates = new ArrayList<>(List.of(0.0, maturity));
    List<Double> optional = new ArrayList<>();
    for (Feature feature : features) {
      boolean isSkewed = !isLinear && jumpUniforms == 0;
      order = Math.min(order, isSkewed ? feature.skewedOrder() : feature.weakOrder(exactBridge));
      dates.addAll(feature.dates());
      optional.addAll(feature.thinnableDates());
    }
    weakOrder = maturity == 0 ? Double.POSITIVE_INFINITY : order;
    declared.payments().forEach(payment -> dates.add(payment.time()));
    modelTimes(process).filter(t -> t > 0 && t < maturity).forEach(dates::add);
    periods =
        sorted(
            Stream.concat(
                    Stream.of(0.0),
                    process.breakTimes().stream().filter(t -> t > 0 && t < maturity))
                .toList());
    required = sorted(dates);
    thinnable = sorted(optional);
  }

  /** The power of the step at which bias falls; infinite if there is none. */
  public double weakOrder() {
    return weakOrder;
  }

  /** Whether several features read a bridge, but no two of them are in one leg. */
  public boolean isExactByParts() {
    return isExactByParts;
  }

  /** Whether the contracts pay the same on all paths, whatever the model does. */
  public boolean isSettled() {
    return observesNothing || maturity == 0;
  }

  /** The first time after today at which anything happens; 0 if the contract ends today. */
  public double firstDate() {
    double first = required[Math.min(1, required.length - 1)];
    return Arrays.stream(thinnable).filter(date -> date > 0).limit(1).reduce(first, Math::min);
  }

  /** Whether a feature may integrate over time. */
  public boolean integrates() {
    return integrates;
  }

  /** See {@link Revised}. */
  public boolean isRevised() {
    return isRevised;
  }

  /** Whether any feature has dates that coarse grids may lack. */
  public boolean thinsDates() {
    return thinnable.length > 0;
  }

  /** Whether a contract's features are means given so much of the path. */
  public boolean isGiven(Conditioning what) {
    return conditioner.on() == what;
  }

  /** Whether a contract can be a control on these paths. */
  public boolean serves(Process model, Option control) {
    return !isGiven(Conditioning.VARIANCE)
        || Conditioner.of(model, scheme, control).equals(conditioner);
  }

  /** Whether the first contract has any {@link Condition}. */
  public boolean hasConditions() {
    return conditions > 0;
  }

  /** The parts of the first contract that its result shows. */
  public List<Flow> flows() {
    return flows;
  }

  /** The number of Brownian motions that are simulated. */
  public int factors() {
    return factors;
  }

  double maturity() {
    return maturity;
  }

  /** The times from which the model's coefficients are constant until the next. */
  public double[] periods() {
    return periods;
  }

  public double[] requiredDates() {
    return required;
  }

  double[] thinnableDates() {
    return thinnable;
  }

  /** The uniform numbers of one step. */
  public int uniforms() {
    return schemeUniforms + jumpUniforms + areaNormals + pieceUniforms + cutUniforms;
  }

  /** The row of a step's first area number. */
  public int areaRow(int step) {
    return step * uniforms() + schemeUniforms + jumpUniforms;
  }

  /** All the random numbers of a path of so many steps. */
  public long rows(long steps) {
    return steps * (factors + uniforms());
  }

  private static Stream<Double> modelTimes(Process process) {
    List<Double> drops = process instanceof Dividends paying ? paying.dividendTimes() : List.of();
    return Stream.concat(process.breakTimes().stream(), drops.stream());
  }

  private static boolean isKnownToday(Feature feature) {
    return !feature.dates().isEmpty() && feature.dates().stream().allMatch(date -> date == 0);
  }

  private static boolean mayIntegrate(Feature feature) {
    return feature.detail() == Feature.Detail.AREA
        || (feature.detail() == Feature.Detail.NODES && Double.isFinite(feature.weakOrder(true)));
  }

  private static int count(Set<Feature> features, Feature.Detail detail) {
    return (int) features.stream().filter(feature -> feature.detail() == detail).count();
  }

  private double[] sorted(List<Double> dates) {
    TreeSet<Double> distinct = new TreeSet<>();
    for (double date : dates) {
      if (!(date >= 0 && date <= maturity && Double.isFinite(date))) {
        throw new InvalidJobException(
            "",
            "every date must be from 0 to the maturity "
                + Words.quote(maturity)
                + ", but one is "
                + Words.quote(date));
      }
      distinct.add(date + 0.0); // Adding 0 turns -0 into 0.
    }
    return distinct.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Each feature reads a bridge as if it were alone, which leaves only their joint law wrong. */
  private static boolean sharesNoBridge(Set<Feature> features) {
    int pieces =
        count(features, Feature.Detail.SAMPLED_PIECES) + count(features, Feature.Detail.PIECES);
    return pieces == 0 || pieces + count(features, Feature.Detail.AREA) == 1;
  }
}
