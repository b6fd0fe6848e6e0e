package org.mlmc.core.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Feature.Conditioning;
import org.mlmc.api.internal.Revised;
import org.mlmc.api.option.Condition;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.core.internal.path.JumpCutter;

/** What some contracts, a model and a scheme need of a path: its dates and its random numbers. */
public final class Layout {
  /** Two finer grids must still fit in memory. */
  private static final int MOST_STABLE_STEPS = 100_000;

  public final Scheme scheme;
  public final List<Option> contracts;
  public final Conditioner conditioner;

  /** The scheme, if it samples a factor by itself. */
  public final Optional<ConditionalScheme> conditional;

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
  private final boolean isSmoothed;
  private final boolean isRevised;

  /** The layout for contracts, of which the first is the one being priced. */
  public Layout(Process model, Scheme scheme, List<Option> contracts, Conditioner conditioner) {
    this.conditioner = conditioner;
    conditional = scheme.capability(ConditionalScheme.class);
    this.scheme = scheme;
    this.contracts = List.copyOf(contracts);
    Process process = scheme.coordinates(model);
    Declarations declared = new Declarations(model, contracts, conditioner);
    conditions = declared.conditionCount();
    flows = List.copyOf(declared.flows().keySet());
    observed = declared.features().keySet().stream().mapToLong(Feature::outputs).sum();
    Set<Feature> features = declared.features().keySet();
    maturity = contracts.get(0).maturity();
    factors = conditioner.needsNoPrice() ? 1 : process.factors();
    schemeUniforms = scheme.uniforms(process);
    Effects effects = Effects.of(process);
    jumpUniforms = effects.jumpUniforms();
    int areas = count(features, Feature.Detail.AREA);
    pieceUniforms = count(features, Feature.Detail.SAMPLED_PIECES);
    int pieces = pieceUniforms + count(features, Feature.Detail.PIECES);
    // Under a conditional scheme, the increments do not move the price as its coefficients say.
    boolean isLinear = conditional.isEmpty();
    boolean isTimed = isGiven(Conditioning.JUMP_TIMES);
    cutUniforms = isTimed ? JumpCutter.UNIFORMS : 0;
    cuts =
        isTimed
            ? (long) Math.ceil(Effects.separableJumps(process).orElseThrow().intensity() * maturity)
            : 0;
    areaNormals = areas > 0 && isLinear ? factors : 0;
    readsBridges = areas + pieces > 0;
    cutsBridges = pieces == 1 && areas == 0 && isLinear;
    observesNothing =
        features.stream().allMatch(Layout::isKnownToday) && effects.discount().isEmpty();

    integrates = features.stream().anyMatch(Layout::mayIntegrate);
    isSmoothed =
        isGiven(Conditioning.DATES)
            && declared.ownParts().stream()
                .allMatch(
                    part ->
                        part.indicator().isPresent() || !part.mayJump() || !conditioner.isByLegs());
    boolean isAlone =
        conditioner.isByLegs()
            && isLinear
            && declared.parts().stream().allMatch(part -> sharesNoBridge(part.features()));
    boolean exactBridge =
        scheme.hasExactBridge(process)
            && jumpUniforms == 0
            && (pieces == 0 || cutsBridges || isAlone);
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
    Arrays.stream(declared.paymentTimes()).forEach(dates::add);
    List<Double> breaks = withinLife(process.breakTimes());
    dates.addAll(breaks);
    dates.addAll(withinLife(effects.dividendTimes()));
    periods = sorted(Stream.concat(Stream.of(0.0), breaks.stream()).toList());
    required =
        withStableSteps(
            sorted(dates),
            observesNothing || scheme.copesWithStiffness(process)
                ? Double.POSITIVE_INFINITY
                : process.longestStep());
    thinnable = sorted(optional);
  }

  /** The power of the step at which bias falls; infinite if there is none. */
  public double weakOrder() {
    return weakOrder;
  }

  /** See {@link Simulation#isSmoothed}. */
  public boolean isSmoothed() {
    return isSmoothed;
  }

  /** That of the first contract alone, with nothing integrated out, as a pilot needs it. */
  public Layout plain(Process model) {
    return new Layout(
        model, scheme, contracts.subList(0, 1), Conditioner.none(conditioner.isByLegs()));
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

  /** Whether any position's features are means given so much of the path. */
  public boolean isGiven(Conditioning what) {
    return conditioner.byPosition().contains(what);
  }

  /** All that any position is given. */
  public List<Conditioning> given() {
    return conditioner.byPosition().stream()
        .filter(what -> what != Conditioning.NONE)
        .distinct()
        .sorted()
        .toList();
  }

  /** Whether a contract can be a control on these paths. */
  public boolean serves(Process model, Option control) {
    return !conditioner.needsNoPrice()
        || Conditioner.of(model, scheme, control, false).needsNoPrice();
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

  /** The dates with each gap cut into equal steps of at most a length. */
  private static double[] withStableSteps(double[] dates, double longest) {
    if (dates[dates.length - 1] > MOST_STABLE_STEPS * longest) {
      throw new InvalidJobException(
          "",
          "the process reverts within "
              + (float) longest
              + " years, so its scheme would need over "
              + MOST_STABLE_STEPS
              + " steps to be stable up to the maturity");
    }
    DoubleStream.Builder times = DoubleStream.builder().add(dates[0]);
    for (int k = 1; k < dates.length; k++) {
      double gap = dates[k] - dates[k - 1];
      // A speed is found by a difference, so a gap may be too long by its rounding alone.
      int parts = (int) Math.ceil(gap / longest - 1e-6);
      for (int part = 1; part < parts; part++) {
        times.add(dates[k - 1] + gap * part / parts);
      }
      times.add(dates[k]);
    }
    return times.build().toArray();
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

  private List<Double> withinLife(List<Double> times) {
    return times.stream().filter(t -> t > 0 && t < maturity).toList();
  }
}
