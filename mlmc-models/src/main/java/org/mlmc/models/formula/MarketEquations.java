package org.mlmc.models.formula;

import org.mlmc.api.dynamics.Equations;
import org.mlmc.api.expression.Expression;
import org.mlmc.api.process.Curve;
import org.mlmc.models.market.Market;

/**
 * What the equations of the built-in models of one asset start from. A model gives the inputs their
 * values.
 */
public final class MarketEquations {
  private MarketEquations() {}

  /** Declares a market's rate and yield, and returns what its price grows by. */
  public static Expression growth(Equations e) {
    return e.rate(Market.RATE.name(), Curve.flat(0))
        .minus(e.input(Market.DIVIDEND_YIELD.name(), 0));
  }

  /** The diffusion along two Brownian motions of what has a correlation with the first. */
  public static Expression[] correlated(Expression diffusion, Expression rho) {
    return new Expression[] {
      diffusion.times(rho), diffusion.times(rho.constant(1).minus(rho.times(rho)).sqrt())
    };
  }
}
