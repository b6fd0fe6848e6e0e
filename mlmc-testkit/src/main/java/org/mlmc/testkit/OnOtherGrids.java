package org.mlmc.testkit;

import java.util.List;
import java.util.Optional;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.option.Exercisable;
import org.mlmc.api.option.ForwardingPaths;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.process.Process;

/** The same contract, on grids that hold all its thinnable dates and one more that is nobody's. */
final class OnOtherGrids implements Option {
  /** The share of the maturity at which that date is. No even grid holds it. */
  private static final double ODD_SHARE = 0.0731;

  private final Option option;

  private OnOtherGrids(Option option) {
    this.option = option;
  }

  /** An option with early exercise has no features on the way, and stays as it is. */
  static Option of(Option option) {
    return option instanceof Exercisable ? option : new OnOtherGrids(option);
  }

  @Override
  public double maturity() {
    return option.maturity();
  }

  @Override
  public Optional<String> objection(Process process) {
    return option.objection(process);
  }

  @Override
  public List<Double> kinks(int asset) {
    return option.kinks(asset);
  }

  /** A payment, even of nothing, puts its time on every grid. */
  @Override
  public Payoff payoff(Paths paths) {
    paths.payment(ODD_SHARE * maturity());
    return option.payoff(
        new ForwardingPaths(paths) {
          @Override
          public double[][] observeAll(Feature feature) {
            feature.thinnableDates().forEach(paths::payment);
            return paths.observeAll(feature);
          }
        });
  }
}
