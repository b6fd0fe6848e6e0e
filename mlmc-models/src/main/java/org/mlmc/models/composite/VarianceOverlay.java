package org.mlmc.models.composite;

import java.util.List;
import org.mlmc.api.process.SquareRootVariance;
import org.mlmc.models.distribution.JumpLaw;
import org.mlmc.models.lognormal.CashDividend;

/** An {@link Overlay} on a square-root variance, whose schemes it keeps. */
final class VarianceOverlay extends Overlay implements SquareRootVariance {
  private final SquareRootVariance variance;

  VarianceOverlay(SquareRootVariance variance, JumpLaw jumps, List<CashDividend> dividends) {
    super(variance, jumps, dividends);
    this.variance = variance;
  }

  @Override
  public double kappa() {
    return variance.kappa();
  }

  @Override
  public double theta() {
    return variance.theta();
  }

  @Override
  public double sigma() {
    return variance.sigma();
  }

  @Override
  public double rho() {
    return variance.rho();
  }

  @Override
  public double growth(double t) {
    return variance.growth(t) - compensator;
  }
}
