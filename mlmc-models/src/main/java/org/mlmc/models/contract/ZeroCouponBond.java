package org.mlmc.models.contract;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.OptionFactory;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;
import org.mlmc.models.formula.Formulas;

/**
 * Pays 1 at maturity.
 *
 * @param maturity in years
 */
public record ZeroCouponBond(double maturity) implements Option {
  /** Validates the contract. */
  public ZeroCouponBond {
    Keys.MATURITY.check(maturity);
  }

  @Override
  public Payoff payoff(Paths paths) {
    double[] cash = paths.payment(maturity);
    return n -> Rows.fill(1, cash, n);
  }

  @Override
  public Optional<String> objection(Process process) {
    return Optional.empty();
  }

  @Override
  public boolean isContinuous() {
    return true;
  }

  @Override
  public OptionalDouble closedForm(Process process) {
    return process instanceof PathDiscount
        ? Formulas.of(process).bond(maturity)
        : OptionalDouble.of(process.discount(maturity));
  }

  /** Registers {@code zero-coupon-bond}. */
  public static final class Factory extends OptionFactory {
    /** For the service loader. */
    public Factory() {
      super("zero-coupon-bond", "Pays 1 at maturity.", Keys.MATURITY, Keys.PAYMENT);
    }

    @Override
    public Map<String, Object> example() {
      return Map.of("maturity", 5);
    }

    @Override
    public Option create(Arguments arguments) {
      return Keys.paid(arguments, new ZeroCouponBond(arguments.get(Keys.MATURITY)));
    }
  }
}
