package org.mlmc.script;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.mlmc.api.feature.Bridge;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Step;
import org.mlmc.api.feature.Tracker;
import org.mlmc.api.option.Condition;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;

/**
 * Paths of two assets whose prices at the quarters of a year are given. The real features read
 * them.
 */
final class GivenPaths implements Paths, Step {
  static final int QUARTERS = 4;

  final Map<Feature, double[][]> features = new LinkedHashMap<>();
  final Map<Double, double[]> payments = new TreeMap<>();
  final Map<Double, double[]> redemptions = new TreeMap<>();
  int conditions;
  Payoff payoff;

  /** By asset, quarter and path. */
  private final double[][][] prices;

  private final IntFunction<Condition> smoothing;
  private int quarter;

  GivenPaths(double[][][] prices, IntFunction<Condition> smoothing) {
    this.prices = prices;
    this.smoothing = smoothing;
  }

  /** One path, on which the second asset stays at 100. */
  static GivenPaths of(double... path) {
    double[][] other = new double[QUARTERS + 1][];
    Arrays.fill(other, new double[] {100});
    return new GivenPaths(
        new double[][][] {
          Arrays.stream(path).mapToObj(price -> new double[] {price}).toArray(double[][]::new),
          other
        },
        k -> Condition.SHARP);
  }

  GivenPaths run(Option option) {
    payoff = option.payoff(this);
    features.forEach(
        (feature, out) -> {
          Tracker tracker = feature.tracker(size());
          quarter = 0;
          tracker.start(this, out);
          for (quarter = 1; quarter <= QUARTERS; quarter++) {
            tracker.advance(this, out);
          }
          tracker.finish(out, size());
        });
    payoff.pay(size());
    return this;
  }

  double paid(int path, double time) {
    return payments.containsKey(time) ? payments.get(time)[path] : 0;
  }

  @Override
  public int assets() {
    return 2;
  }

  @Override
  public double spot(int asset) {
    return prices[asset][0][0];
  }

  @Override
  public boolean staysPositive() {
    return true;
  }

  @Override
  public double[][] observeAll(Feature feature) {
    return features.computeIfAbsent(feature, key -> new double[key.outputs()][size()]);
  }

  @Override
  public double[] payment(double time) {
    return payments.computeIfAbsent(time, key -> buffer());
  }

  @Override
  public double[] redemption(double time) {
    return redemptions.computeIfAbsent(time, key -> buffer());
  }

  @Override
  public Condition condition() {
    return smoothing.apply(conditions++);
  }

  @Override
  public double[] buffer() {
    return new double[size()];
  }

  @Override
  public int size() {
    return prices[0][0].length;
  }

  @Override
  public double startTime() {
    return Math.max(0, quarter - 1.0) / QUARTERS;
  }

  @Override
  public double endTime() {
    return (double) quarter / QUARTERS;
  }

  @Override
  public double[] price(int asset) {
    return prices[asset][quarter];
  }

  @Override
  public double[] logPrice(int asset) {
    return Arrays.stream(price(asset)).map(Math::log).toArray();
  }

  @Override
  public double[] discount() {
    return buffer();
  }

  @Override
  public boolean endsInDividend() {
    return false;
  }

  /** On a grid that holds all dates, a feature reads no more of a bridge than its end. */
  @Override
  public Bridge bridge(int asset) {
    return (Bridge)
        java.lang.reflect.Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Bridge.class},
            (proxy, method, arguments) ->
                method.getName().equals("isLogarithmic") ? false : price(asset));
  }
}
