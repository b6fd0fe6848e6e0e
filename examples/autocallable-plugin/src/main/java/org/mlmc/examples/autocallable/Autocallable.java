package org.mlmc.examples.autocallable;

import java.util.List;
import java.util.Map;
import org.mlmc.api.feature.Features;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.feature.Side;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Condition;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.OptionFactory;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;

/**
 * A note on a notional of 100. On the first observation date with the price at or above the trigger, it
 * is redeemed with one coupon for each date so far. If that never happens it repays 100 at the last
 * date, less a put's loss if the price ever fell to the barrier.
 */
public record Autocallable(List<Double> dates, double coupon, double trigger, double strike, double barrier) implements Option {
  private static final double NOTIONAL = 100;
  private static final Parameter<List<Double>> DATES = Parameter.of("dates", Types.times(), "The observation dates; the last is the maturity.");
  private static final Parameter<Double> COUPON = Parameter.of("coupon", Types.number().atLeast(0), "Paid at redemption for each date so far.");
  private static final Parameter<Double> TRIGGER = Parameter.of("trigger", Types.number().atLeast(0), "The price that redeems the note.");
  private static final Parameter<Double> STRIKE = Parameter.of("strike", Types.number().above(0), "The put's strike.");
  private static final Parameter<Double> BARRIER = Parameter.of("barrier", Types.number().above(0), "The price that knocks the put in.");

  /** Validates what the parameters cannot by themselves. */
  public Autocallable {
    if (dates.isEmpty()) {
      throw new InvalidJobException(DATES.name(), "must hold at least one date");
    }
  }

  @Override
  public double maturity() {
    return dates.get(dates.size() - 1);
  }

  @Override
  public Payoff payoff(Paths paths) {
    double[][] prices = paths.observeAll(Features.prices(0, dates));
    double[] survival = paths.observe(Features.survival(0, Side.BELOW, barrier, Monitoring.continuous(), maturity()));
    double[][] cash = dates.stream().map(paths::payment).toArray(double[][]::new);
    double[][] redeemed = dates.stream().map(paths::redemption).toArray(double[][]::new);
    List<Condition> triggers = dates.stream().map(date -> paths.condition()).toList();
    double[] alive = paths.buffer();
    int last = dates.size() - 1;
    return n -> {
      Rows.fill(1, alive, n);
      for (int date = 0; date <= last; date++) {
        // Greeks smooth a condition, so both outcomes are weighted by it.
        double[] below = redeemed[date];
        Rows.affine(-1, prices[date], trigger, below, n);
        triggers.get(date).test(below, below, n);
        for (int i = 0; i < n; i++) {
          double share = alive[i] * (1 - below[i]);
          redeemed[date][i] = share;
          cash[date][i] = share * (NOTIONAL + (date + 1) * coupon);
          alive[i] -= share;
        }
      }
      for (int i = 0; i < n; i++) {
        double loss = (1 - survival[i]) * Math.max(0, 1 - prices[last][i] / strike);
        cash[last][i] += alive[i] * NOTIONAL * (1 - loss);
      }
    };
  }

  @Override
  public boolean isContinuous() {
    return true;
  }

  @Override
  public boolean showsCashFlows() {
    return true;
  }

  @Override
  public List<Double> kinks(int asset) {
    return List.of(barrier);
  }

  /** Registers {@code autocallable}. */
  public static final class Factory extends OptionFactory {
    /** For the service loader. */
    public Factory() {
      super("autocallable", "A note with early redemption, coupons and a knock-in put.", DATES, COUPON, TRIGGER, STRIKE, BARRIER);
    }

    @Override
    public Map<String, Object> example() {
      return Map.of("dates", List.of(0.5, 1, 1.5, 2), "coupon", 4, "trigger", 100, "strike", 100, "barrier", 70);
    }

    @Override
    public Option create(Arguments a) {
      return new Autocallable(a.get(DATES), a.get(COUPON), a.get(TRIGGER), a.get(STRIKE), a.get(BARRIER));
    }
  }
}
