package org.mlmc.api.dynamics;

import java.util.List;
import org.mlmc.api.process.SquareRootVariance;

/** A model whose equations turn out to be Heston's. */
final class SquareRootModel extends Model implements SquareRootVariance {
  private final SquareRootForm numbers;

  SquareRootModel(Model model, SquareRootForm numbers) {
    super(model);
    this.numbers = numbers;
  }

  @Override
  public double kappa() {
    return numbers.kappa();
  }

  @Override
  public double theta() {
    return numbers.theta();
  }

  @Override
  public double sigma() {
    return numbers.sigma();
  }

  @Override
  public double rho() {
    return numbers.rho();
  }

  @Override
  public double growth(double t) {
    return SquareRootForm.growth(this, t);
  }

  @Override
  public List<String> preferredSchemes() {
    return SquareRootVariance.super.preferredSchemes();
  }

  /** Its own schemes are stable, and keep their order at zero. */
  @Override
  public double weakOrderLimit(double maturity) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double longestStep() {
    return Double.POSITIVE_INFINITY;
  }
}
