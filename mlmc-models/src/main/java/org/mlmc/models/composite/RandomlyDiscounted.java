package org.mlmc.models.composite;

import java.util.List;
import java.util.stream.IntStream;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.models.distribution.Correlation;
import org.mlmc.models.distribution.JumpLaw;

/**
 * Correlated assets of which one has a random rate. That discounts every payment, so the other
 * prices grow at it too: by what the path's own discount factor falls.
 */
final class RandomlyDiscounted extends Correlated implements PathDiscount {
  /** The time over which the discount factor's fall along the drift gives the rate. */
  private static final double INSTANT = 1e-6;

  private final Slot source;

  RandomlyDiscounted(List<Member> members, Correlation correlation, List<Scheme> schemes) {
    super(members, correlation, schemes);
    source =
        slots.stream()
            .filter(slot -> slot.process() instanceof PathDiscount)
            .findFirst()
            .orElseThrow();
  }

  @Override
  public void pathDiscount(double[][] x, double[] out, int n) {
    ((PathDiscount) source.process()).pathDiscount(source.read(x, n), out, n);
  }

  @Override
  public void drift(double t, double[][] x, double[][] out, int n) {
    super.drift(t, x, out, n);
    double[][] later = new double[x.length][n];
    IntStream.range(0, x.length).forEach(c -> Rows.combine(1, x[c], INSTANT, out[c], later[c], n));
    double[] rate = new double[n];
    pathDiscount(x, rate, n);
    fall(later, rate, new double[n], n);
    for (int asset : others()) {
      for (int i = 0; i < n; i++) {
        out[asset][i] += rate[i] / INSTANT * (isLogarithmic() ? 1 : x[asset][i]);
      }
    }
  }

  @Override
  Stepper tied(Stepper stepper, int capacity) {
    double[] growth = new double[capacity];
    double[] work = new double[capacity];
    int[] others = others();
    return (t, h, x, dw, uniforms, n) -> {
      pathDiscount(x, growth, n);
      stepper.advance(t, h, x, dw, uniforms, n);
      fall(x, growth, work, n);
      for (int asset : others) {
        JumpLaw.move(1, growth, x[asset], isLogarithmic(), n);
      }
    };
  }

  /** Replaces discount factors by the logarithm of their ratio to those of a later state. */
  private void fall(double[][] later, double[] factors, double[] work, int n) {
    pathDiscount(later, work, n);
    for (int i = 0; i < n; i++) {
      factors[i] = Elementary.log(factors[i] / work[i]);
    }
  }

  private int[] others() {
    return IntStream.range(0, assets()).filter(asset -> asset != source.components()[0]).toArray();
  }
}
