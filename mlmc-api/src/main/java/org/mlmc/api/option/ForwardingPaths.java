package org.mlmc.api.option;

import org.mlmc.api.feature.Feature;

/**
 * Paths that pass every call on, for a contract that wraps another and changes a part of what it
 * sees.
 */
public abstract class ForwardingPaths implements Paths {
  private final Paths paths;

  protected ForwardingPaths(Paths paths) {
    this.paths = paths;
  }

  @Override
  public int assets() {
    return paths.assets();
  }

  @Override
  public double spot(int asset) {
    return paths.spot(asset);
  }

  @Override
  public boolean staysPositive() {
    return paths.staysPositive();
  }

  @Override
  public double[][] observeAll(Feature feature) {
    return paths.observeAll(feature);
  }

  @Override
  public double[] payment(double time) {
    return paths.payment(time);
  }

  @Override
  public double[] buffer() {
    return paths.buffer();
  }

  @Override
  public Condition condition() {
    return paths.condition();
  }

  @Override
  public double[] redemption(double time) {
    return paths.redemption(time);
  }
}
