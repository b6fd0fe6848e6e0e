package org.mlmc.models.contract;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.mlmc.api.capability.Smoothable;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Fixings;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.OptionFactory;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;

/**
 * Pays a fixed amount if a monitored price reaches a barrier, or if none does.
 *
 * @param on which of the two pays
 * @param lower the lower barrier, if there is one
 * @param upper the upper barrier, if there is one
 * @param payout the amount
 * @param paid when a touch pays
 * @param monitoring when the price is looked at
 * @param maturity in years
 */
public record Touch(
    On on,
    OptionalDouble lower,
    OptionalDouble upper,
    double payout,
    Paid paid,
    Monitoring monitoring,
    double maturity)
    implements Option, Smoothable {
  private static final Parameter<On> ON =
      Parameter.of(
              "on",
              Types.choice(On.class),
              "Whether it pays if a barrier is reached, or if none is.")
          .withDefault(On.TOUCH);
  private static final Parameter<Double> LOWER = Band.LOWER.optional();
  private static final Parameter<Double> UPPER = Band.UPPER.optional();
  private static final Parameter<Double> PAYOUT =
      Parameter.of("payout", Types.number().atLeast(0), "What it pays.").withDefault(1);
  private static final Parameter<Paid> PAID =
      Parameter.of("paid", Types.choice(Paid.class), "When a touch pays.")
          .withDefault(Paid.MATURITY);

  /** What pays. */
  public enum On {
    /** A barrier is reached. */
    TOUCH,
    /** None is. */
    NO_TOUCH
  }

  /** When a touch pays. */
  public enum Paid {
    /** As the barrier is reached. */
    HIT,
    /** At maturity. */
    MATURITY
  }

  /** Validates the contract. */
  public Touch {
    lower.ifPresent(LOWER::check);
    upper.ifPresent(UPPER::check);
    PAYOUT.check(payout);
    if (lower.isEmpty() && upper.isEmpty()) {
      throw new InvalidJobException(LOWER.name(), "is missing; a touch needs lower, upper or both");
    }
    if (on == On.NO_TOUCH && paid == Paid.HIT) {
      throw new InvalidJobException(
          PAID.name(), "must be maturity, since a no-touch pays only if there is no hit");
    }
    band(lower, upper, monitoring, maturity).check();
  }

  @Override
  public Payoff payoff(Paths paths) {
    // The value of a payment at the hit is already discounted.
    double[] cash = paths.payment(paid == Paid.HIT ? 0 : maturity);
    if (band().isTouched(paths.spot(0)) || payout == 0) {
      return n -> Rows.fill(on == On.TOUCH ? payout : 0, cash, n);
    }
    double[][] watched = paths.observeAll(band().survival(paid == Paid.HIT));
    if (on == On.TOUCH && paid == Paid.MATURITY) {
      return n -> Rows.affine(-payout, watched[0], payout, cash, n);
    }
    return n -> Rows.scale(payout, watched[watched.length - 1], cash, n);
  }

  @Override
  public boolean isContinuous() {
    return monitoring.isBridged();
  }

  @Override
  public List<Double> kinks(int asset) {
    return band().kinks();
  }

  @Override
  @Internal
  public Option smoothed(boolean needsAdjoint) {
    return !needsAdjoint || paid == Paid.HIT ? this : band().smoothed(this);
  }

  private Band band() {
    return band(lower, upper, monitoring, maturity);
  }

  private static Band band(
      OptionalDouble lower, OptionalDouble upper, Monitoring monitoring, double maturity) {
    return new Band(lower.orElse(0), upper.orElse(Double.POSITIVE_INFINITY), monitoring, maturity);
  }

  /** Registers {@code touch}. */
  public static final class Factory extends OptionFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "touch",
          "Pays a fixed amount if a barrier is reached, or if none is.",
          Keys.MATURITY,
          ON,
          LOWER,
          UPPER,
          PAYOUT,
          PAID,
          Keys.MONITORING,
          Keys.PAYMENT);
    }

    @Override
    public Map<String, Object> example() {
      return Map.of("maturity", 1, "upper", 120);
    }

    @Override
    public boolean givesWay() {
      return true;
    }

    @Override
    public Fixings.Past pastDates(String key) {
      return Seasoned.pastDates(key);
    }

    @Override
    public Map<String, Object> after(Map<String, Object> keys, Fixings past) {
      return Seasoned.watched(keys, past);
    }

    @Override
    public Option create(Arguments a) {
      if (a.get(PAID) == Paid.HIT && a.find(Keys.PAYMENT).isPresent()) {
        throw new InvalidJobException(Keys.PAYMENT.name(), "cannot stand beside paid = hit");
      }
      return Keys.paid(
          a,
          new Touch(
              a.get(ON),
              Keys.unboxed(a.find(LOWER)),
              Keys.unboxed(a.find(UPPER)),
              a.get(PAYOUT),
              a.get(PAID),
              a.get(Keys.MONITORING),
              a.get(Keys.MATURITY)));
    }
  }
}
