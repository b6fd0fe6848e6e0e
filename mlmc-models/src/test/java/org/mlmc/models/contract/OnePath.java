package org.mlmc.models.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Features;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.Paths;

/** A single path from a spot of 100, whose features are given and not simulated. */
final class OnePath implements Paths {
  private final int assets;
  private final Map<Feature, double[]> features = new HashMap<>();
  private final List<Map.Entry<Double, double[]>> payments = new ArrayList<>();

  OnePath(int assets) {
    this.assets = assets;
  }

  /** A path of one asset that is at the given price after a year. */
  static OnePath endingAt(double price) {
    return new OnePath(1).with(Features.price(0, 1), price);
  }

  OnePath with(Feature feature, double... outputs) {
    features.put(feature, outputs);
    return this;
  }

  /** What an option pays, by time, without the amounts of 0. */
  Map<Double, Double> cash(Option option) {
    payments.clear();
    option.payoff(this).pay(1);
    Map<Double, Double> sums = new TreeMap<>();
    payments.forEach(payment -> sums.merge(payment.getKey(), payment.getValue()[0], Double::sum));
    sums.values().removeIf(amount -> amount == 0);
    return sums;
  }

  @Override
  public int assets() {
    return assets;
  }

  @Override
  public double spot(int asset) {
    return 100;
  }

  @Override
  public boolean staysPositive() {
    return true;
  }

  @Override
  public double[][] observeAll(Feature feature) {
    assertThat(features).containsKey(feature);
    return Arrays.stream(features.get(feature))
        .mapToObj(value -> new double[] {value})
        .toArray(double[][]::new);
  }

  @Override
  public double[] payment(double time) {
    double[] amount = buffer();
    payments.add(Map.entry(time, amount));
    return amount;
  }

  @Override
  public double[] buffer() {
    return new double[1];
  }
}
