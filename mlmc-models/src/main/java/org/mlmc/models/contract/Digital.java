package org.mlmc.models.contract;

import java.util.Map;
import java.util.OptionalDouble;
import org.mlmc.api.feature.Features;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.OptionFactory;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.Process;
import org.mlmc.models.formula.Formulas;

/**
 * Pays cash or the asset if the price at maturity is beyond the strike.
 *
 * @param right call to pay above the strike, put to pay below it
 * @param strike the strike
 * @param maturity in years
 * @param payout the cash amount; empty to pay the asset
 */
public record Digital(Right right, double strike, double maturity, OptionalDouble payout)
    implements Option {
  private static final Parameter<OptionalDouble> PAYOUT =
      Parameter.of(
              "payout",
              Types.number().atLeast(0).map(OptionalDouble::of).or("asset", OptionalDouble.empty()),
              "What it pays.")
          .withDefault(1);

  /** Validates the contract. */
  public Digital {
    Keys.STRIKE.check(strike);
    Keys.MATURITY.check(maturity);
    payout.ifPresent(PAYOUT::check);
  }

  /** The digital that pays a cash amount. */
  public static Digital cash(Right right, double strike, double maturity, double amount) {
    return new Digital(right, strike, maturity, OptionalDouble.of(amount));
  }

  /** The digital that pays the asset. */
  public static Digital asset(Right right, double strike, double maturity) {
    return new Digital(right, strike, maturity, OptionalDouble.empty());
  }

  @Override
  public Payoff payoff(Paths paths) {
    double amount = payout.orElse(1);
    if (amount == 0 || right.isWorthless(strike, 0)) {
      return Keys.NOTHING;
    }
    double[] cash = paths.payment(maturity);
    if (strike == 0 && payout.isPresent() && paths.staysPositive()) {
      return n -> Rows.fill(amount, cash, n);
    }
    double[] paid =
        paths
            .observeAll(Features.endsOn(0, right.side(), strike, maturity))[
            payout.isPresent() ? 0 : 1];
    return n -> Rows.scale(amount, paid, cash, n);
  }

  /** Its feature smooths the jump. */
  @Override
  public boolean isContinuous() {
    return true;
  }

  @Override
  public OptionalDouble closedForm(Process process) {
    return Keys.unboxed(
        Formulas.of(process)
            .blackScholes()
            .map(
                model ->
                    payout.orElse(1)
                        * model.digital(right.sign(), strike, maturity, payout.isEmpty())));
  }

  /** Registers {@code digital}. */
  public static final class Factory extends OptionFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "digital",
          "Pays cash or the asset if the price ends beyond the strike.",
          Keys.RIGHT,
          Keys.STRIKE,
          Keys.MATURITY,
          PAYOUT,
          Keys.PAYMENT);
    }

    @Override
    public Map<String, Object> example() {
      return Keys.example();
    }

    @Override
    public Option create(Arguments a) {
      return Keys.paid(
          a,
          new Digital(a.get(Keys.RIGHT), a.get(Keys.STRIKE), a.get(Keys.MATURITY), a.get(PAYOUT)));
    }
  }
}
