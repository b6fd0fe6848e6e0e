package org.mlmc.validation.reference;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mlmc.validation.reference.Contract.Kind;

/**
 * Deterministic prices and Greeks that share no code with the product.
 *
 * <table>
 *   <caption>What is covered</caption>
 *   <tr><th>Process<th>Options<th>Method
 *   <tr><td>gbm, merton, cev<td>european, digital, barrier, american, bermudan<td>PDE
 *   <tr><td>gbm with no cash dividends<td>barrier on dates<td>Convolution
 *   <tr><td>gbm with no cash dividends<td>arithmetic asian, fixed strike<td>Vecer's PDE
 *   <tr><td>heston<td>european, digital<td>Fourier integral
 *   <tr><td>heston<td>barrier, american, bermudan<td>ADI PDE
 * </table>
 *
 * <p>Theta is per year that passes while the spot and the variance stay. All dates come nearer, and
 * a continuous average accrues at the spot.
 */
public final class References {
  private static final Map<String, Kind> KINDS =
      Map.of(
          "european",
          Kind.EUROPEAN,
          "digital",
          Kind.DIGITAL,
          "barrier",
          Kind.BARRIER,
          "american",
          Kind.AMERICAN,
          "bermudan",
          Kind.BERMUDAN,
          "asian",
          Kind.ASIAN);

  /** Central differences fail where the drift is more than this many standard deviations. */
  private static final double MAX_DRIFT = 12;

  /** The time steps grow with the mean number of jumps, and beyond this take too long. */
  private static final double MAX_JUMPS = 200;

  private References() {}

  /**
   * Values a valid job, with the Greeks that it asks for.
   *
   * @param job the plain tree of a job, of maps, lists, numbers and strings
   * @return empty if no method covers the job
   */
  public static Optional<Valuation> of(Map<String, Object> job) {
    Tree tree = new Tree(job);
    Tree option = tree.child("option");
    Kind kind = KINDS.get(option.text("type"));
    if (kind == null || !Vocabulary.covers(tree.child("process"), option)) {
      return Optional.empty();
    }
    Market market = Market.of(tree.child("process"));
    Contract contract = Contract.of(kind, option);
    List<String> greeks = tree.list("greeks").stream().map(Object::toString).toList();
    // A date that is today cannot come nearer.
    if (isDegenerate(market, contract) || (contract.hasDateToday() && greeks.contains("theta"))) {
      return Optional.empty();
    }
    if (contract.hasBarrier()
        && (contract.hasContinuousBarrier() || contract.hasDateToday())
        && contract.barrier().isTouchedAt(market.spot())) {
      if (contract.barrier().knocksIn()) {
        return value(market, contract.european(), greeks);
      }
      Map<String, Figure> zeros = new LinkedHashMap<>();
      greeks.forEach(name -> zeros.put(name, new Figure(0, 0)));
      return Optional.of(new Valuation(new Figure(contract.barrier().rebate(), 0), zeros));
    }
    return value(market, contract, greeks);
  }

  private static boolean isDegenerate(Market market, Contract contract) {
    double maturity = contract.maturity();
    double drift = market.carry(0, maturity) - market.jumps().drift() * maturity;
    return contract.strike() <= 0
        || Math.abs(drift) >= MAX_DRIFT * market.deviation(0, maturity)
        || (!market.isHeston() && market.volatility().values().contains(0.0))
        || market.jumps().intensity() * maturity > MAX_JUMPS
        || market.dividends().stream().anyMatch(dividend -> dividend.time() == 0);
  }

  private static Optional<Valuation> value(Market market, Contract contract, List<String> greeks) {
    return method(market, contract)
        .map(
            method -> {
              Refinement refinement = new Refinement(method, market, contract);
              Map<String, Figure> figures = new LinkedHashMap<>();
              greeks.forEach(name -> figures.put(name, refinement.figure(name)));
              return new Valuation(refinement.figure("price"), figures);
            })
        .filter(References::isFinite);
  }

  private static boolean isFinite(Valuation valuation) {
    return Double.isFinite(valuation.price().uncertainty())
        && valuation.greeks().values().stream().allMatch(g -> Double.isFinite(g.uncertainty()));
  }

  private static Optional<Method> method(Market market, Contract contract) {
    if (contract.kind() == Kind.ASIAN) {
      return AsianPde.covers(market, contract)
          ? Optional.of(new AsianPde(market, contract))
          : Optional.empty();
    }
    if (market.isHeston()) {
      boolean terminal = contract.kind() == Kind.EUROPEAN || contract.kind() == Kind.DIGITAL;
      if (terminal) {
        return HestonFourier.covers(market) ? Optional.of(new HestonFourier()) : Optional.empty();
      }
      return Optional.of(new HestonPde(market, contract));
    }
    return Optional.of(
        Convolution.covers(market, contract)
            ? new Convolution(market, contract)
            : new OneFactorPde(market, contract));
  }
}
