package org.mlmc.models.contract;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.mlmc.api.capability.Legs;
import org.mlmc.api.capability.Smoothable;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.option.Control;
import org.mlmc.api.option.Exercisable;
import org.mlmc.api.option.ForwardingPaths;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;

/**
 * A contract that pays later what it would pay at its maturity. Earlier payments, such as a rebate
 * at the hit, keep their times.
 *
 * @param option a contract without early exercise
 * @param payment in years; not before that contract's maturity
 */
public record LatePayment(Option option, double payment) implements Option, Smoothable {
  /** Validates the contract. */
  public LatePayment {
    Keys.PAYMENT.check(payment);
    if (option instanceof Exercisable) {
      throw new InvalidJobException(
          Keys.PAYMENT.name(), "cannot be late where there is early exercise");
    }
    if (payment < option.maturity()) {
      throw new InvalidJobException(
          Keys.PAYMENT.name(),
          "must not be before the maturity "
              + Words.quote(option.maturity())
              + ", but is "
              + Words.quote(payment));
    }
  }

  /** The time of the payment, which ends this contract. */
  @Override
  public double maturity() {
    return payment;
  }

  @Override
  public Payoff payoff(Paths paths) {
    return option.payoff(
        new ForwardingPaths(paths) {
          @Override
          public double[] payment(double time) {
            return paths.payment(time == option.maturity() ? payment : time);
          }
        });
  }

  @Override
  public Optional<String> objection(Process process) {
    return option.objection(process);
  }

  @Override
  public OptionalDouble closedForm(Process process) {
    if (option instanceof ZeroCouponBond) {
      return new ZeroCouponBond(payment).closedForm(process);
    }
    if (process instanceof PathDiscount || !paysAtMaturityAlone()) {
      return OptionalDouble.empty();
    }
    double delay = process.discount(payment) / process.discount(option.maturity());
    return option.closedForm(process).stream().map(price -> price * delay).findFirst();
  }

  @Override
  public List<Control> controls(Process process) {
    return option.controls(process);
  }

  @Override
  public List<Double> kinks(int asset) {
    return option.kinks(asset);
  }

  @Internal
  @Override
  public List<Double> kinks(int asset, IntToDoubleFunction spots) {
    return option.kinks(asset, spots);
  }

  @Override
  public boolean isContinuous() {
    return option.isContinuous();
  }

  @Override
  @Internal
  public Option smoothed(boolean needsAdjoint) {
    return new LatePayment(Smoothable.of(option, needsAdjoint), payment);
  }

  /** The contract's own pass on. Of its legs, those that end with it pay late. */
  @Override
  public <C> Optional<C> capability(Class<C> type) {
    if (type == Legs.class) {
      return option
          .capability(Legs.class)
          .<Legs>map(
              own ->
                  () ->
                      own.legs().stream()
                          .map(
                              leg ->
                                  new Legs.Leg(
                                      "",
                                      leg.key(),
                                      leg.quantity(),
                                      leg.option().maturity() == option.maturity()
                                          ? new LatePayment(leg.option(), payment)
                                          : leg.option()))
                          .toList())
          .map(type::cast);
    }
    return type.isInstance(this)
        ? Optional.of(type.cast(this))
        : Option.class.isAssignableFrom(type) ? Optional.empty() : option.capability(type);
  }

  private boolean paysAtMaturityAlone() {
    return option instanceof Barrier barrier
        ? barrier.rebate() == 0 || !barrier.knock().isOut()
        : option instanceof European
            || option instanceof Digital
            || option instanceof Asian
            || option instanceof Lookback;
  }
}
