package org.mlmc.testkit;

import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.core.Kind;
import org.mlmc.core.Pricer;

/** What a {@link Scheme} must do. The surrounding job must have a closed form. */
public abstract class SchemeContract extends ComponentContract<Scheme> {
  private static final long SAMPLES = 1 << 16;

  /** What a measured order may lack, since the levels that are measured are still coarse. */
  private static final double ALLOWANCE = 0.3;

  /** For subclasses. */
  protected SchemeContract() {
    super(Kind.SCHEME);
  }

  /** The rate at which the corrections' variance is to fall: 1 for Euler, 2 for Milstein. */
  protected abstract double varianceRate();

  /** Its levels telescope. */
  @Test
  public void telescopes() {
    assertTelescopes(job());
  }

  /** It converges to the closed form. */
  @Test
  public void convergesToTheClosedForm() {
    assertPrice(
        resolved().option().closedForm(resolved().process()).orElseThrow(), job(), "the price");
  }

  /** Its corrections' means fall at the weak order that it declares; they vanish if it is exact. */
  @Test
  public void hasItsWeakOrder() {
    Scheme scheme = resolved().scheme();
    double order = scheme.weakOrder(scheme.coordinates(resolved().process()));
    List<Tally> corrections = corrections(2, 4);
    Tally first = corrections.get(0);
    Tally last = corrections.get(2);
    double bound =
        (Math.abs(first.mean()) + 3 * Math.sqrt(first.varianceOfMean()))
            / Math.pow(4, order - ALLOWANCE);
    Assertions.assertTrue(
        Math.abs(last.mean()) <= bound + LIMIT * Math.sqrt(last.varianceOfMean()) + 1e-11,
        "weak order "
            + order
            + " is declared, but over two levels the mean went from "
            + first.mean()
            + " to "
            + last.mean());
  }

  /** Its corrections' variance falls at {@link #varianceRate}, unless it is mere rounding. */
  @Test
  public void hasItsVarianceRate() {
    List<Tally> corrections = corrections(3, 6);
    double rate = Convergence.varianceRate(corrections);
    Assertions.assertTrue(
        corrections.get(3).variance() < 1e-20 || rate > varianceRate() - ALLOWANCE,
        "the variance falls at the rate " + rate);
  }

  private List<Tally> corrections(int from, int to) {
    try (Pricer pricer = pricer()) {
      return Convergence.corrections(pricer, job(), from, to, SAMPLES);
    }
  }
}
