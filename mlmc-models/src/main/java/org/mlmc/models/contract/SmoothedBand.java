package org.mlmc.models.contract;

import java.util.ArrayList;
import java.util.List;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Features;
import org.mlmc.api.feature.Side;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Condition;
import org.mlmc.api.option.Control;
import org.mlmc.api.option.ForwardingPaths;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.process.Process;

/**
 * A contract whose chance of staying within a band on dates is made of conditions on the path's
 * extremes.
 */
record SmoothedBand(Option contract, Band band) implements Option {
  @Override
  public double maturity() {
    return contract.maturity();
  }

  @Override
  public Payoff payoff(Paths paths) {
    Feature replaced = band.survival(false);
    List<Payoff> tests = new ArrayList<>();
    double[] alive = paths.buffer();
    Payoff payoff =
        contract.payoff(
            new ForwardingPaths(paths) {
              @Override
              public double[][] observeAll(Feature feature) {
                if (!feature.equals(replaced)) {
                  return paths.observeAll(feature);
                }
                if (band.lower() > 0) {
                  tests.add(test(paths, Side.BELOW, band.lower(), alive));
                }
                if (Double.isFinite(band.upper())) {
                  tests.add(test(paths, Side.ABOVE, band.upper(), alive));
                }
                return new double[][] {alive};
              }
            });
    return n -> {
      Rows.fill(1, alive, n);
      tests.forEach(test -> test.pay(n));
      payoff.pay(n);
    };
  }

  @Override
  public List<Double> kinks(int asset) {
    return contract.kinks(asset);
  }

  @Override
  public List<Control> controls(Process process) {
    return contract.controls(process);
  }

  @Override
  public boolean isContinuous() {
    return true;
  }

  private Payoff test(Paths paths, Side side, double barrier, double[] alive) {
    double[] extreme =
        paths.observe(
            Features.extreme(
                0,
                side,
                side == Side.BELOW ? Double.MAX_VALUE : 0,
                band.monitoring(),
                band.maturity()));
    double[] clear = paths.buffer();
    Condition condition = paths.condition();
    return n -> {
      Rows.affine(-side.sign(), extreme, side.sign() * barrier, clear, n);
      condition.test(clear, clear, n);
      Rows.multiply(clear, alive, alive, n);
    };
  }
}
