package org.mlmc.models.contract;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.mlmc.api.feature.Features;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Condition;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.OptionFactory;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.process.Process;
import org.mlmc.models.formula.Formulas;

/**
 * A call or put that is exercised at maturity, on one asset, a basket, or the best or worst of
 * several.
 *
 * @param right call or put
 * @param strike the strike
 * @param maturity in years
 * @param underlying what it is written on
 */
public record European(Right right, double strike, double maturity, Underlying underlying)
    implements Option {
  /** Validates the contract. */
  public European {
    underlying.checkStrike(strike);
    Keys.MATURITY.check(maturity);
  }

  /** The option on one asset. */
  public static European of(Right right, double strike, double maturity) {
    return new European(right, strike, maturity, Underlying.single());
  }

  /** This option on something else. */
  public European on(Underlying other) {
    return new European(right, strike, maturity, other);
  }

  @Override
  public Payoff payoff(Paths paths) {
    underlying.checkAssets(paths.assets());
    if (right.isWorthless(strike, underlying.floor())) {
      return Keys.NOTHING;
    }
    double weight = underlying.soleWeight(paths.assets());
    if (weight > 0) {
      double[] excess = paths.observe(Features.excess(0, right.side(), strike / weight, maturity));
      double[] paid = paths.payment(maturity);
      return new Payoff.Reversible() {
        @Override
        public void pay(int n) {
          Rows.scale(weight, excess, paid, n);
        }

        @Override
        public void reverse(UnaryOperator<double[]> bars, int n) {
          Rows.add(weight, bars.apply(paid), bars.apply(excess), n);
        }
      };
    }
    double[][] prices = new double[paths.assets()][];
    Arrays.setAll(prices, asset -> paths.observe(Features.price(asset, maturity)));
    double[] cash = paths.payment(maturity);
    Payoff payoff =
        n -> {
          underlying.value(prices, cash, n);
          right.pay(cash, strike, cash, n);
        };
    double[] slope = paths.buffer();
    return underlying.weights().isEmpty()
        ? payoff
        : new Payoff.Reversible() {
          @Override
          public void pay(int n) {
            payoff.pay(n);
          }

          @Override
          public void reverse(UnaryOperator<double[]> bars, int n) {
            Condition.SHARP.test(cash, slope, n);
            Rows.multiply(bars.apply(cash), slope, slope, n);
            for (int asset = 0; asset < prices.length; asset++) {
              Rows.add(
                  right.sign() * underlying.weights().get(asset),
                  slope,
                  bars.apply(prices[asset]),
                  n);
            }
          }
        };
  }

  @Override
  public Optional<String> objection(Process process) {
    return underlying.objection(process);
  }

  @Override
  public boolean isContinuous() {
    return true;
  }

  @Override
  public OptionalDouble closedForm(Process process) {
    return underlying.isSingle()
        ? Formulas.of(process).european(right.sign(), strike, maturity)
        : OptionalDouble.empty();
  }

  private static European of(Arguments arguments) {
    return of(arguments.get(Keys.RIGHT), arguments.get(Keys.STRIKE), arguments.get(Keys.MATURITY));
  }

  /** Registers {@code european}. */
  public static final class Factory extends OptionFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "european",
          "A call or put that is exercised at maturity.",
          Keys.RIGHT,
          Keys.STRIKE,
          Keys.MATURITY,
          Keys.PAYMENT);
    }

    @Override
    public Map<String, Object> example() {
      return Keys.example();
    }

    @Override
    public Option create(Arguments arguments) {
      return Keys.paid(arguments, of(arguments));
    }
  }

  /** Registers {@code basket}. */
  public static final class BasketFactory extends OptionFactory {
    /** For the service loader. */
    public BasketFactory() {
      super(
          "basket",
          "A European option on a weighted sum of assets.",
          Keys.RIGHT,
          Underlying.ANY_STRIKE,
          Keys.MATURITY,
          Underlying.WEIGHTS,
          Keys.PAYMENT);
    }

    @Override
    public Map<String, Object> example() {
      return Keys.example("weights", List.of(0.5, 0.5));
    }

    @Override
    public Option create(Arguments a) {
      return Keys.paid(
          a,
          new European(
              a.get(Keys.RIGHT),
              a.get(Underlying.ANY_STRIKE),
              a.get(Keys.MATURITY),
              Underlying.basket(a.get(Underlying.WEIGHTS))));
    }
  }

  /** Registers {@code rainbow}. */
  public static final class RainbowFactory extends OptionFactory {
    /** For the service loader. */
    public RainbowFactory() {
      super(
          "rainbow",
          "A European option on the best or worst of several assets.",
          Keys.RIGHT,
          Keys.STRIKE,
          Keys.MATURITY,
          Underlying.OF,
          Keys.PAYMENT);
    }

    @Override
    public Map<String, Object> example() {
      return Keys.example("of", "best");
    }

    @Override
    public Option create(Arguments arguments) {
      return Keys.paid(arguments, of(arguments).on(Underlying.of(arguments.get(Underlying.OF))));
    }
  }
}
