package org.mlmc.core.kernel;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.internal.Conditioning;
import org.mlmc.api.option.Condition;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.process.Process;

/** The features and payments that some contracts declare, and the arrays that hold them. */
final class Declarations implements Paths {
  /** Amounts that one contract pays at one time. */
  @SuppressWarnings("ArrayRecordComponent") // A buffer, and never compared.
  record Payment(int contract, double time, double[] amounts) {}

  private final Process process;
  private final int capacity;
  private final Conditioner conditioner;
  private double @Nullable [] indicator;
  private final IntFunction<Condition> conditions;
  private int conditionCount;
  private final Map<Flow, List<double[]>> flows = new LinkedHashMap<>();
  private final Map<Feature, double[][]> features = new LinkedHashMap<>();
  private final List<Payment> payments = new ArrayList<>();
  private final List<Payoff> payoffs = new ArrayList<>();

  /** What is declared, with no room for paths. */
  Declarations(Process process, List<Option> contracts, Conditioner conditioner) {
    this(process, contracts, conditioner, Smoothing.NONE, 0);
  }

  Declarations(
      Process process,
      List<Option> contracts,
      Conditioner conditioner,
      IntFunction<Condition> conditions,
      int capacity) {
    this.conditions = conditions;
    this.conditioner = conditioner;
    this.process = process;
    this.capacity = capacity;
    for (Option contract : contracts) {
      payoffs.add(contract.payoff(this));
    }
  }

  @Override
  public int assets() {
    return process.assets();
  }

  @Override
  public double spot(int asset) {
    return process.spot(NoSuchAssetException.check(asset, assets()));
  }

  @Override
  public boolean staysPositive() {
    return process.staysPositive();
  }

  @Override
  public double[][] observeAll(Feature feature) {
    Optional<Feature> swapped = conditioner.swap(feature, payoffs.size());
    double[][] outputs =
        features.computeIfAbsent(swapped.orElse(feature), f -> new double[f.outputs()][capacity]);
    if (swapped.isPresent() && conditioner.on() == Conditioning.DATES) {
      indicator = outputs[0];
    }
    return outputs;
  }

  @Override
  public double[] payment(double time) {
    double[] amounts = flow(new Flow(time + 0.0, false));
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
    return flow(new Flow(time + 0.0, true));
  }

  /** How many conditions the first contract has. */
  int conditionCount() {
    return conditionCount;
  }

  /** The first contract's flows, each with the arrays that add up to it. */
  Map<Flow, List<double[]>> flows() {
    return flows;
  }

  Map<Feature, double[][]> features() {
    return features;
  }

  /** The output that stands for an indicator, and may lie outside 0 and 1. */
  Optional<double[]> indicator() {
    return Optional.ofNullable(indicator);
  }

  List<Payment> payments() {
    return payments;
  }

  List<Payoff> payoffs() {
    return payoffs;
  }

  private double[] flow(Flow flow) {
    double[] row = buffer();
    if (payoffs.isEmpty()) {
      flows.computeIfAbsent(flow, key -> new ArrayList<>()).add(row);
    }
    return row;
  }
}
