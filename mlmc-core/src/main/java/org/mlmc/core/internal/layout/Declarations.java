package org.mlmc.core.internal.layout;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Feature.Conditioning;
import org.mlmc.api.option.Condition;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.option.internal.Itemised;
import org.mlmc.api.process.Process;

/** The features and payments that some contracts declare, and the arrays that hold them. */
public class Declarations implements Paths, Itemised {
  /** Amounts that one contract pays at one time. */
  @SuppressWarnings("ArrayRecordComponent") // A buffer, and never compared.
  public record Payment(int contract, double time, double[] amounts) {}

  private final Process process;
  private final int capacity;
  private final Conditioner conditioner;
  private double @Nullable [] indicator;
  private final IntFunction<Condition> conditions;
  private int conditionCount;
  private int ownFeatures;
  private boolean showsCashFlows;
  private final IntToDoubleFunction spotScale;
  private final Map<Feature, double[][]> shared;
  private final Set<Integer> spotsRead = new TreeSet<>();
  private final List<double[]> redemptions = new ArrayList<>();
  private final Map<Flow, List<Payment>> flows = new LinkedHashMap<>();
  private final Map<Feature, double[][]> features = new LinkedHashMap<>();
  private final List<Payment> payments = new ArrayList<>();
  private final List<Payoff> payoffs = new ArrayList<>();

  /**
   * The features of each leg or contract. Those of a contract that come before its legs count for
   * each of them.
   */
  private final List<Set<Feature>> parts = new ArrayList<>();

  private Set<Feature> beforeLegs = Set.of();

  /** What is declared, with no room for paths. */
  public Declarations(Process process, List<Option> contracts, Conditioner conditioner) {
    this(process, contracts, conditioner, Smoothing.NONE, asset -> 1, Map.of(), 0);
  }

  /**
   * What is declared, with arrays for so many paths.
   *
   * @param spotScale by asset, the multiple of its spot that the contracts see
   * @param shared the arrays of the features that another walk fills
   */
  public Declarations(
      Process process,
      List<Option> contracts,
      Conditioner conditioner,
      IntFunction<Condition> conditions,
      IntToDoubleFunction spotScale,
      Map<Feature, double[][]> shared,
      int capacity) {
    this.spotScale = spotScale;
    this.shared = shared;
    this.conditions = conditions;

    this.conditioner = conditioner;
    this.process = process;
    this.capacity = capacity;
    contracts.forEach(this::declare);
  }

  public final void declare(Option contract) {
    showsCashFlows = payoffs.isEmpty() && contract.showsCashFlows();
    beforeLegs = new HashSet<>();
    parts.add(beforeLegs);
    payoffs.add(contract.payoff(this));
    ownFeatures = payoffs.size() == 1 ? features.size() : ownFeatures;
  }

  /** The assets whose spot a contract has asked for. */
  public Set<Integer> spotsRead() {
    return spotsRead;
  }

  @Override
  public int assets() {
    return process.assets();
  }

  @Override
  public double spot(int asset) {
    spotsRead.add(NoSuchAssetException.check(asset, assets()));
    return spotScale.applyAsDouble(asset) * process.spot(asset);
  }

  @Override
  public boolean staysPositive() {
    return process.staysPositive();
  }

  @Override
  public double[][] observeAll(Feature feature) {
    Optional<Feature> swapped = conditioner.swap(feature, payoffs.size());
    double[][] outputs =
        features.computeIfAbsent(
            swapped.orElse(feature),
            f -> shared.containsKey(f) ? shared.get(f) : new double[f.outputs()][capacity]);
    parts.get(parts.size() - 1).add(swapped.orElse(feature));
    if (swapped.isPresent() && conditioner.on() == Conditioning.DATES) {
      indicator = outputs[0];
    }
    return outputs;
  }

  @Override
  public double[] payment(double time) {
    double[] amounts = flow(new Flow(Flow.Kind.PAYMENT, time));
    payments.add(new Payment(payoffs.size(), time, amounts));
    return amounts;
  }

  @Override
  public double[] buffer() {
    return new double[capacity];
  }

  @Override
  public Condition condition() {
    return payoffs.isEmpty() ? conditions.apply(conditionCount++) : Condition.SHARP;
  }

  @Override
  public double[] redemption(double time) {
    redemptions.add(flow(new Flow(Flow.Kind.REDEMPTION, time)));
    return redemptions.get(redemptions.size() - 1);
  }

  @Override
  public BiConsumer<Double, double[]> leg(String id) {
    List<Payment> own =
        flows.computeIfAbsent(new Flow(Flow.Kind.LEG, 0, id), key -> new ArrayList<>());
    parts.add(new HashSet<>(beforeLegs));
    return (time, amounts) -> own.add(new Payment(0, time, amounts));
  }

  public List<double[]> redemptions() {
    return redemptions;
  }

  /** How many conditions the first contract has. */
  int conditionCount() {
    return conditionCount;
  }

  /** The flows that the first contract shows, each with the arrays that add up to it. */
  public Map<Flow, List<Payment>> flows() {
    return flows;
  }

  public Map<Feature, double[][]> features() {
    return features;
  }

  /** Those of the first contract. */
  List<Feature> ownFeatures() {
    return features.keySet().stream().limit(ownFeatures).toList();
  }

  /**
   * The features by the parts whose payments only add up, so that their joint law does not matter.
   */
  List<Set<Feature>> parts() {
    return parts;
  }

  /** The output that stands for an indicator, and may lie outside 0 and 1. */
  public Optional<double[]> indicator() {
    return Optional.ofNullable(indicator);
  }

  public List<Payment> payments() {
    return payments;
  }

  public List<Payoff> payoffs() {
    return payoffs;
  }

  private double[] flow(Flow flow) {
    double[] row = buffer();
    if (showsCashFlows) {
      flows.computeIfAbsent(flow, key -> new ArrayList<>()).add(new Payment(0, flow.time(), row));
    }
    return row;
  }
}
