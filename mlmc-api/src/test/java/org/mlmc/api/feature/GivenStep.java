package org.mlmc.api.feature;

import java.util.Arrays;

/**
 * A step of one path, and its bridge, with values that a test sets. The pieces are of equal length.
 */
final class GivenStep implements Step, Bridge {
  static final double RATE = 0.1;

  private final double from;
  private final double to;
  private final double[] prices;
  private boolean logarithmic;
  private double variance;
  private double drift;
  private double shock;
  private double area;
  private double uniform = 1;
  private double dividend;

  /** The prices are those at the start and at the end of each piece. */
  GivenStep(double from, double to, double... prices) {
    this.from = from;
    this.to = to;
    this.prices = prices;
  }

  /**
   * A feature's outputs over steps. The tracker runs twice, so that it must forget the first block.
   */
  static double[] track(Feature feature, GivenStep... steps) {
    Tracker tracker = feature.tracker(1);
    double[][] out = new double[feature.outputs()][1];
    for (int block = 0; block < 2; block++) {
      tracker.start(new GivenStep(steps[0].from, steps[0].from, steps[0].prices[0]), out);
      for (GivenStep step : steps) {
        if (step.to > step.from) {
          tracker.advance(step, out);
        }
      }
      tracker.finish(out, 1);
    }
    return Arrays.stream(out).mapToDouble(row -> row[0]).toArray();
  }

  GivenStep inLogarithms() {
    logarithmic = true;
    return this;
  }

  GivenStep withVariance(double value) {
    variance = value;
    return this;
  }

  GivenStep withMove(double driftPerYear, double shockBeforeLastPiece) {
    drift = driftPerYear;
    shock = shockBeforeLastPiece;
    return this;
  }

  GivenStep withArea(double value) {
    area = value;
    return this;
  }

  GivenStep withUniform(double value) {
    uniform = value;
    return this;
  }

  GivenStep withDividend(double value) {
    dividend = value;
    return this;
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public double startTime() {
    return from;
  }

  @Override
  public double endTime() {
    return to;
  }

  @Override
  public double[] price(int asset) {
    return new double[] {prices[pieces()] - dividend};
  }

  @Override
  public double[] logPrice(int asset) {
    return new double[] {Math.log(price(asset)[0])};
  }

  @Override
  public double[] discount() {
    return new double[] {Math.exp(-RATE * to)};
  }

  @Override
  public boolean endsInDividend() {
    return dividend > 0;
  }

  @Override
  public Bridge bridge(int asset) {
    return this;
  }

  @Override
  public boolean isLogarithmic() {
    return logarithmic;
  }

  @Override
  public double[] start() {
    return node(0);
  }

  @Override
  public double[] end() {
    return node(pieces());
  }

  @Override
  public double[] end(int piece) {
    return node(piece + 1);
  }

  @Override
  public double[] drift() {
    return new double[] {drift};
  }

  @Override
  public double[] variance() {
    return new double[] {variance};
  }

  @Override
  public double[] area() {
    return new double[] {area};
  }

  @Override
  public int pieces() {
    return prices.length - 1;
  }

  @Override
  public double length(int piece) {
    return (to - from) / pieces();
  }

  @Override
  public double[] shockBeforeLastPiece() {
    return new double[] {shock};
  }

  @Override
  public double[] uniforms(int piece) {
    return new double[] {uniform};
  }

  private double[] node(int k) {
    return new double[] {logarithmic ? Math.log(prices[k]) : prices[k]};
  }
}
