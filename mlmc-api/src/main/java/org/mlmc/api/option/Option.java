package org.mlmc.api.option;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.mlmc.api.Capable;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.process.Process;

/**
 * A contract: cash flows that are a function of path features which it declares. It is immutable
 * and is shared between threads.
 *
 * <pre>{@code
 * public Payoff payoff(Paths paths) {
 *   double[] price = paths.observe(Features.price(0, maturity));
 *   double[] cash = paths.payment(maturity);
 *   return n -> {
 *     for (int i = 0; i < n; i++) {
 *       cash[i] = Math.max(price[i] - strike, 0);
 *     }
 *   };
 * }
 * }</pre>
 */
public interface Option extends Capable {
  /** The time in years at which the contract ends. */
  double maturity();

  /**
   * Declares what the contract observes and when it pays, and returns the rule that links the two.
   * It is called many times, and must declare the same each time.
   */
  Payoff payoff(Paths paths);

  /**
   * Why this contract cannot be written on the process, if it cannot. By default it needs one
   * asset.
   */
  default Optional<String> objection(Process process) {
    return process.assets() == 1
        ? Optional.empty()
        : Optional.of("it needs a process with one asset, and this has " + process.assets());
  }

  /** The exact price, if known. It is shown beside a result, and never used to compute it. */
  default OptionalDouble closedForm(Process process) {
    return OptionalDouble.empty();
  }

  /** Other contracts, of known price, that move with this one. */
  default List<Control> controls(Process process) {
    return List.of();
  }

  /**
   * The spots at which today's value has a kink, such as a barrier. Greeks do not step across one,
   * and the bias is only judged on grids that are fine beside the distance to it.
   */
  default List<Double> kinks(int asset) {
    return List.of();
  }

  /** The same with those that take today's spots to find. */
  @Internal
  default List<Double> kinks(int asset, IntToDoubleFunction spots) {
    return kinks(asset);
  }

  /**
   * Whether the payments are known to be continuous in the path, but for their {@link Condition}s.
   * If they may jump, a Greek can hang on the few paths that its bump takes across, and its error
   * allows for those not yet seen.
   */
  default boolean isContinuous() {
    return false;
  }

  /** Whether the result is to hold the expected payment, and the chance of redemption, by date. */
  default boolean showsCashFlows() {
    return false;
  }

  /** The contract on one asset that pays a function of one feature at maturity. */
  static Option paying(double maturity, Feature feature, DoubleUnaryOperator amount) {
    return new Option() {
      @Override
      public double maturity() {
        return maturity;
      }

      @Override
      public Payoff payoff(Paths paths) {
        double[] observed = paths.observe(feature);
        double[] cash = paths.payment(maturity);
        return n -> {
          for (int i = 0; i < n; i++) {
            cash[i] = amount.applyAsDouble(observed[i]);
          }
        };
      }

      @Override
      public Optional<String> objection(Process process) {
        return process.assets() > 0 ? Optional.empty() : Option.super.objection(process);
      }
    };
  }
}
