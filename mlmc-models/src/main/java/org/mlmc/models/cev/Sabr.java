package org.mlmc.models.cev;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mlmc.api.dynamics.Model;
import org.mlmc.api.expression.Expression;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.DiffusionDerivative;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.models.composite.Parts;
import org.mlmc.models.formula.MarketEquations;
import org.mlmc.models.formula.MarketModel;
import org.mlmc.models.formula.ModelKeys;
import org.mlmc.models.lognormal.CashDividend;
import org.mlmc.models.market.Market;

/**
 * The SABR model: dS = (rate - dividend yield) S dt + a S^beta dW and da = nu a dZ, absorbed at 0.
 * The state is (S, ln a), and its vega is to alpha.
 *
 * @param market the spot, rate and yield
 * @param alpha a today
 * @param beta the elasticity, from 0 to 1
 * @param nu the volatility of a
 * @param rho the correlation of W and Z
 */
public record Sabr(Market market, double alpha, double beta, double nu, double rho)
    implements MarketModel, DiffusionDerivative {
  private static final Parameter<Double> ALPHA =
      Parameter.of(
          "alpha", Types.number().above(0), "The diffusion is a S^beta, and this is a today.");
  private static final Parameter<Double> NU =
      Parameter.of("nu", Types.volatility(), "The volatility of a.");
  private static final Parameter<Double> RHO =
      Parameter.of(
          "rho", Types.number().atLeast(-1).atMost(1), "The correlation of the price and a.");

  /** Absorption is judged with a so many deviations up, since it is those paths that reach zero. */
  private static final double RISE = 2;

  private static final Model EQUATIONS =
      Model.of(
          e -> {
            Expression s = e.nonNegative(e.price(Market.SPOT.name(), 1));
            Expression logA = e.state(e.input(ALPHA.name(), 1).log());
            Expression nu = e.input(NU.name(), 0);
            e.evolve(s, MarketEquations.growth(e).times(s), logA.exp().times(Cev.elastic(e, s)));
            e.evolve(
                logA,
                nu.times(nu).times(-0.5),
                MarketEquations.correlated(nu, e.input(RHO.name(), 0)));
          });

  /** Validates the model. */
  public Sabr {
    ALPHA.check(alpha);
    Cev.BETA.check(beta);
    NU.check(nu);
    RHO.check(rho);
  }

  @Override
  public double[] initialState() {
    return new double[] {market.spot(), Math.log(alpha)};
  }

  @Override
  public int factors() {
    return 2;
  }

  @Override
  public void drift(double t, double[][] x, double[][] out, int n) {
    equations().drift(t, x, out, n);
  }

  @Override
  public void diffusion(double t, double[][] x, int factor, double[][] out, int n) {
    equations().diffusion(t, x, factor, out, n);
  }

  @Override
  public void diffusionDerivative(
      double t, double[][] x, int factor, double[][] direction, double[][] out, int n) {
    equations().diffusionDerivative(t, x, factor, direction, out, n);
  }

  @Override
  public void constrain(double[][] x, int n) {
    Rows.positivePart(1, x[0], 0, x[0], n);
  }

  @Override
  public boolean hasCommutativeNoise() {
    return nu == 0 || Math.abs(rho) == 1;
  }

  /** Below beta = 1/2, Milstein's correction grows without bound as the price nears 0. */
  @Override
  public List<String> preferredSchemes() {
    return beta >= 0.5 || beta == 0 ? List.of("milstein", "giles-szpruch") : List.of("euler");
  }

  @Override
  public double weakOrderLimit(double maturity) {
    return new Cev(
            market, alpha * Math.exp(Math.min(RISE * RISE, RISE * nu * Math.sqrt(maturity))), beta)
        .weakOrderLimit(maturity);
  }

  /**
   * At beta = 1 and a positive rho, the discounted price is no martingale (Jourdain, "Loss of
   * martingality in asset price models").
   */
  @Override
  public OptionalDouble prepaidForward(int asset, double t) {
    return beta == 1 && rho * nu > 0
        ? OptionalDouble.empty()
        : MarketModel.super.prepaidForward(asset, t);
  }

  @Override
  public Optional<Process> shifted(RiskFactor factor, int asset, double amount) {
    return Optional.of(
        new Sabr(
            market.shifted(factor, amount),
            alpha + (factor == RiskFactor.VOLATILITY ? amount : 0),
            beta,
            nu,
            rho));
  }

  @Override
  public <C> Optional<C> capability(Class<C> type) {
    return ModelKeys.offer(
        type, this, () -> ModelKeys.of(new Factory(), this::keys), this::equations);
  }

  private Map<String, Object> keys() {
    return ModelKeys.of(
        market, ALPHA.name(), alpha, Cev.BETA.name(), beta, NU.name(), nu, RHO.name(), rho);
  }

  private Model equations() {
    return EQUATIONS.with(keys());
  }

  /** Registers {@code sabr}. */
  public static final class Factory extends ProcessFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "sabr",
          "Constant elasticity with a lognormal volatility, absorbed at zero.",
          Market.SPOT,
          Market.RATE,
          Market.DIVIDEND_YIELD,
          ALPHA,
          Cev.BETA,
          NU,
          RHO,
          CashDividend.KEY);
    }

    @Override
    public Map<String, Object> example() {
      return Map.of("spot", 100, "rate", 0.05, "alpha", 2, "beta", 0.5, "nu", 0.4, "rho", -0.3);
    }

    @Override
    public boolean givesWay() {
      return true;
    }

    @Override
    public Process create(Arguments a) {
      return Parts.withCashDividends(
          new Sabr(Market.of(a), a.get(ALPHA), a.get(Cev.BETA), a.get(NU), a.get(RHO)), a);
    }
  }
}
