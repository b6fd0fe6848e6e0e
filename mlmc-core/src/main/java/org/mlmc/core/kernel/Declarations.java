package org.mlmc.core.kernel;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.internal.Conditioning;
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
  private final Map<Feature, double[][]> features = new LinkedHashMap<>();
  private final List<Payment> payments = new ArrayList<>();
  private final List<Payoff> payoffs = new ArrayList<>();

  Declarations(Process process, List<Option> contracts, Conditioner conditioner, int capacity) {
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
    double[] amounts = buffer();
    payments.add(new Payment(payoffs.size(), time, amounts));
    return amounts;
  }

  @Override
  public double[] buffer() {
    return new double[capacity];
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
}
