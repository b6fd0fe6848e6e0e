package org.mlmc.validation.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mlmc.validation.reference.Mesh.Focus;

/**
 * Lays out a PDE's prices: a mesh in ln(S + c) that gathers at the spot, the strike and the
 * barrier. The offset c is zero unless the price can reach zero, which is then a node.
 */
final class SpotAxis {
  /** Standard deviations to each end, where the value is linear in S to about 1e-7. */
  private static final double REACH = 5.5;

  /** Standard deviations of one jump that are added, since rare jumps have a long tail. */
  private static final double JUMP_REACH = 4;

  /** The width of a focus, as a share of the standard deviation over which the value bends. */
  private static final double WIDTH = 0.6;

  /** The same under Heston, where a variance near zero keeps kinks sharp. */
  private static final double HESTON_WIDTH = 0.25;

  /** The spot's focus spans at most this many standard deviations up to the first event. */
  private static final double FIRST_EVENT_WIDTH = 3;

  /** Zero is in reach if the lower end is below this share of the spot; also the least offset. */
  private static final double NEAR_ZERO = 0.02;

  /** CEV's range is taken as if β were at most this, to avoid a power of 1 / 0. */
  private static final double MAX_BETA = 0.999;

  private final Mesh mesh;
  private final double offset;
  private final double anchor;
  private final boolean startsAtZero;

  SpotAxis(Market market, Contract contract, List<Period> periods, double spacing) {
    double spot = market.spot();
    double maturity = contract.maturity();
    anchor = contract.hasBarrier() ? contract.barrier().level() : contract.strike();
    double least = Math.min(spot, Math.min(anchor, contract.strike()));
    double most = Math.max(spot, Math.max(anchor, contract.strike()));
    double drift = market.carry(0, maturity) - market.jumps().drift() * maturity;
    double reach = reach(market, maturity);
    double paid = periods.stream().mapToDouble(Period::dividend).sum();
    double low = moved(market, least, -reach - Math.abs(drift)) - paid;
    double high = moved(market, most, reach + Math.abs(drift)) + paid;
    startsAtZero = (market.beta() < 1 || paid > 0) && low < NEAR_ZERO * least;
    offset = startsAtZero ? least * (NEAR_ZERO + Math.pow(1 - market.beta(), 2)) : 0;

    double share = market.isHeston() ? HESTON_WIDTH : WIDTH;
    double whole = market.deviation(0, maturity);
    double first = FIRST_EVENT_WIDTH * market.deviation(0, periods.get(0).end());
    List<Focus> foci = new ArrayList<>();
    foci.add(focus(spot, share * Math.min(whole, first)));
    foci.add(focus(contract.strike(), share * whole));
    if (contract.hasBarrier()) {
      foci.add(focus(anchor, share * whole / Math.sqrt(Math.max(1, contract.dates().size()))));
    }
    mesh =
        new Mesh(
            foci,
            y(startsAtZero ? 0 : low),
            y(high),
            y(anchor),
            y(startsAtZero ? 0 : contract.strike()),
            spacing);
  }

  /** How far ln S can move, at the spot's volatility. */
  private static double reach(Market market, double maturity) {
    double deviation = market.deviation(0, maturity);
    if (market.isHeston()) {
      // √v itself has a volatility of σ / 2.
      Market.Variance variance = market.variance();
      return REACH
          * (deviation + variance.sigma() / 2 * Math.sqrt(variance.memory(maturity) * maturity));
    }
    Market.Jumps jumps = market.jumps();
    double size = Math.hypot(jumps.mean(), jumps.deviation());
    return REACH * Math.hypot(deviation, size * Math.sqrt(jumps.intensity() * maturity))
        + Math.abs(jumps.mean())
        + JUMP_REACH * jumps.deviation();
  }

  /** Moves a price in S^(1 − β), where the diffusion is constant. */
  private static double moved(Market market, double price, double move) {
    if (market.beta() == 1) {
      return price * Math.exp(move);
    }
    double power = 1 - Math.min(market.beta(), MAX_BETA);
    double base = Math.pow(price / market.spot(), power) + power * move;
    return market.spot() * Math.pow(Math.max(0, base), 1 / power);
  }

  private double y(double price) {
    return Math.log(price + offset);
  }

  private Focus focus(double price, double width) {
    return new Focus(y(price), width * price / (price + offset));
  }

  int size() {
    return mesh.size(0);
  }

  SpotGrid grid(Contract contract, int level) {
    double[] prices = Arrays.stream(mesh.nodes(level)).map(y -> Math.exp(y) - offset).toArray();
    int index = mesh.anchorIndex(level);
    prices[index] = anchor;
    if (startsAtZero) {
      prices[0] = 0;
    }
    return new SpotGrid(prices, contract, index);
  }
}
