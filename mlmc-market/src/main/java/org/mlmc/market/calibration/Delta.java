package org.mlmc.market.calibration;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;

/** What a market means by the delta at which it quotes a volatility. */
public enum Delta {
  /** The derivative of the forward value by the forward price. */
  FORWARD,

  /** That of the present value by the spot. */
  SPOT,

  /** The forward delta less the premium, where that is paid in the asset. */
  FORWARD_ADJUSTED,

  /** The same for the spot delta. */
  SPOT_ADJUSTED;

  /** The strikes that are searched lie within so many deviations of the forward. */
  private static final double FAR = 10;

  private static final int MOST_EVALUATIONS = 500;

  /**
   * See {@link Calibrator#strike}.
   *
   * @param prepaid the value today of the asset at maturity, over the spot
   */
  double strike(double delta, double forward, double deviation, double prepaid) {
    boolean isAdjusted = this == FORWARD_ADJUSTED || this == SPOT_ADJUSTED;
    if (delta == 0) {
      return forward * Math.exp((isAdjusted ? -0.5 : 0.5) * deviation * deviation);
    }
    double sign = Math.signum(delta);
    double wanted = Math.abs(delta) / (this == SPOT || this == SPOT_ADJUSTED ? prepaid : 1);
    UnivariateFunction excess =
        z ->
            (isAdjusted
                    ? Math.exp(z * deviation) * Normal.cdf(-sign * (z + deviation / 2))
                    : Normal.cdf(-sign * (z - deviation / 2)))
                - wanted;
    // A call's adjusted delta rises and falls with the strike, and is quoted where it falls.
    double lowest =
        isAdjusted && sign > 0
            ? new BrentSolver()
                .solve(
                    MOST_EVALUATIONS,
                    z ->
                        deviation * Normal.cdf(-z - deviation / 2)
                            - Normal.density(z + deviation / 2),
                    -FAR,
                    FAR)
            : -FAR;
    if (!(excess.value(lowest) * excess.value(FAR) < 0)) {
      throw new InvalidJobException("delta", "no strike has the delta " + Words.quote(delta));
    }
    return forward
        * Math.exp(deviation * new BrentSolver(1e-12).solve(MOST_EVALUATIONS, excess, lowest, FAR));
  }
}
