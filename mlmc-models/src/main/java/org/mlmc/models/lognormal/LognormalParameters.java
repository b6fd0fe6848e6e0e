package org.mlmc.models.lognormal;

import java.util.ArrayList;
import java.util.List;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.models.distribution.Correlation;
import org.mlmc.models.distribution.JumpLaw;
import org.mlmc.models.market.Market;

/**
 * The parameters of all the lognormal models.
 *
 * @param correlation how the factors drive the assets
 */
record LognormalParameters(
    Curve rate,
    List<Asset> assets,
    Correlation correlation,
    List<CashDividend> dividends,
    JumpLaw jumps) {
  static LognormalParameters single(
      Market market, Curve volatility, List<CashDividend> dividends, JumpLaw jumps) {
    Asset asset = new Asset(market.spot(), volatility, market.dividendYield());
    try {
      return new LognormalParameters(
          market.rate(), List.of(asset), Correlation.ONE, CashDividend.sorted(dividends), jumps);
    } catch (InvalidJobException e) {
      throw e.under(CashDividend.LIST.name());
    }
  }

  Market market(int asset) {
    return new Market(assets.get(asset).spot(), rate, assets.get(asset).dividendYield());
  }

  LognormalParameters shifted(RiskFactor factor, int asset, double amount) {
    List<Asset> moved = new ArrayList<>(assets);
    moved.set(asset, assets.get(asset).shifted(factor, amount));
    return new LognormalParameters(
        factor == RiskFactor.RATE ? rate.map(r -> r + amount) : rate,
        moved,
        correlation,
        dividends,
        jumps);
  }
}
