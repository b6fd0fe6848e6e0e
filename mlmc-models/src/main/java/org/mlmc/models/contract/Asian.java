package org.mlmc.models.contract;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mlmc.api.feature.Features;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Control;
import org.mlmc.api.option.Fixings;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.OptionFactory;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.Process;
import org.mlmc.models.formula.Formulas;

/**
 * An option on the average A of the monitored prices. A call pays A - strike, or with a floating
 * strike the price at maturity less A.
 *
 * @param right call or put
 * @param strike the strike; empty if it floats
 * @param maturity in years
 * @param average arithmetic or geometric
 * @param monitoring the fixings to come
 * @param pastFixings the fixings so far, each with the same weight as one to come
 * @param accrued the part of a continuous average that is past
 */
public record Asian(
    Right right,
    OptionalDouble strike,
    double maturity,
    Average average,
    Monitoring monitoring,
    List<Double> pastFixings,
    Optional<Accrued> accrued)
    implements Option {
  private static final Parameter<Average> AVERAGE =
      Parameter.of("average", Types.choice(Average.class), "How the fixings are averaged.")
          .withDefault(Average.ARITHMETIC);
  private static final Parameter<List<Double>> PAST_FIXINGS =
      Parameter.of(
              "past-fixings",
              Types.list(Types.number().above(0), Types.MAX_DATES),
              "The prices that have been fixed so far.")
          .withDefault(List.of());

  private static final Parameter<Accrued> ACCRUED =
      Parameter.of(
              "accrued",
              Accrued.type(),
              "The years of a continuous average that are past, and the average over them.")
          .optional();

  /** How fixings are averaged. */
  public enum Average {
    /** Their sum over their number. */
    ARITHMETIC,
    /** The exponential of the mean of their logarithms. */
    GEOMETRIC
  }

  /** Validates the contract. */
  public Asian {
    strike.ifPresent(Keys.STRIKE::check);
    pastFixings = PAST_FIXINGS.check(pastFixings);
    Keys.checkDates(monitoring, maturity, !pastFixings.isEmpty());
    if (monitoring.isContinuous() && !pastFixings.isEmpty()) {
      throw new InvalidJobException(
          PAST_FIXINGS.name(),
          "have no weight in a continuous average; give monitoring as a count or a list of times");
    }
    if (!monitoring.isContinuous() && accrued.isPresent()) {
      throw new InvalidJobException(
          ACCRUED.name(),
          "is for a continuous average; fixings on dates take past-fixings or history");
    }
  }

  /** An option with nothing accrued. */
  public Asian(
      Right right,
      OptionalDouble strike,
      double maturity,
      Average average,
      Monitoring monitoring,
      List<Double> pastFixings) {
    this(right, strike, maturity, average, monitoring, pastFixings, Optional.empty());
  }

  /** The option with a fixed strike on the continuous arithmetic average. */
  public static Asian of(Right right, double strike, double maturity) {
    return new Asian(
        right,
        OptionalDouble.of(strike),
        maturity,
        Average.ARITHMETIC,
        Monitoring.continuous(),
        List.of());
  }

  /** The option whose strike is the continuous arithmetic average. */
  public static Asian floating(Right right, double maturity) {
    return new Asian(
        right,
        OptionalDouble.empty(),
        maturity,
        Average.ARITHMETIC,
        Monitoring.continuous(),
        List.of());
  }

  /** This option with another kind of average. */
  public Asian withAverage(Average value) {
    return new Asian(right, strike, maturity, value, monitoring, pastFixings, accrued);
  }

  /** This option with other fixings to come. */
  public Asian withMonitoring(Monitoring value) {
    return withFixings(pastFixings, value);
  }

  /** This option with the fixings so far, and those to come. */
  public Asian withFixings(List<Double> past, Monitoring toCome) {
    return new Asian(right, strike, maturity, average, toCome, past, accrued);
  }

  /** This option with a part of its continuous average past. */
  public Asian withAccrued(Accrued past) {
    return new Asian(right, strike, maturity, average, monitoring, pastFixings, Optional.of(past));
  }

  @Override
  public Payoff payoff(Paths paths) {
    boolean geometric = average == Average.GEOMETRIC;
    double share = futureShare();
    double past = (1 - share) * pastMean();
    boolean strikeIsLastPrice =
        strike.isEmpty() && share == 1 && monitoring.dates(maturity).equals(List.of(maturity));
    if (strikeIsLastPrice
        || (strike.isPresent() && right.isWorthless(strike.getAsDouble(), geometric ? 0 : past))) {
      return Keys.NOTHING;
    }
    double[] future =
        paths.observe(
            geometric
                ? Features.logAverage(0, monitoring, maturity)
                : Features.average(0, monitoring, maturity));
    double[] last = strike.isEmpty() ? paths.observe(Features.price(0, maturity)) : future;
    double[] cash = paths.payment(maturity);
    return n -> {
      Rows.affine(share, future, past, cash, n);
      if (geometric) {
        Elementary.exp(cash, cash, n);
      }
      right.payOn(cash, strike, last, n);
    };
  }

  @Override
  public boolean isContinuous() {
    return true;
  }

  @Override
  public OptionalDouble closedForm(Process process) {
    return Keys.unboxed(
        Formulas.of(process)
            .blackScholes()
            .filter(model -> average == Average.GEOMETRIC && accrued.isEmpty())
            .map(
                model ->
                    model.geometricAsian(right.sign(), strike, maturity, monitoring, pastFixings)));
  }

  /** The geometric option on the fixings to come, at the strike that those must make up for. */
  @Override
  public List<Control> controls(Process process) {
    if (average == Average.GEOMETRIC
        || futureShare() == 0
        || !(monitoring.isContinuous() || monitoring.dates(maturity).size() > 1)) {
      return List.of();
    }
    double share = futureShare();
    OptionalDouble remaining =
        strike.stream().map(k -> Math.max(0, (k - (1 - share) * pastMean()) / share)).findFirst();
    Asian geometric =
        new Asian(
            right,
            remaining,
            maturity,
            Average.GEOMETRIC,
            monitoring,
            strike.isPresent() ? List.of() : pastFixings);
    return geometric.closedForm(process).stream()
        .mapToObj(price -> new Control("geometric-asian", geometric, price))
        .toList();
  }

  private double futureShare() {
    double elapsed = accrued.map(Accrued::time).orElse(0.0);
    if (elapsed > 0) {
      return maturity / (maturity + elapsed);
    }
    double toCome = pastFixings.isEmpty() ? 1 : monitoring.dates(maturity).size();
    return toCome / (toCome + pastFixings.size());
  }

  private double pastMean() {
    return accrued.map(past -> List.of(past.average())).orElse(pastFixings).stream()
        .mapToDouble(fixing -> average == Average.GEOMETRIC ? Math.log(fixing) : fixing)
        .average()
        .orElse(0);
  }

  /** Registers {@code asian}. */
  public static final class Factory extends OptionFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "asian",
          "An option on the average price.",
          Keys.RIGHT,
          Keys.STRIKE_OR_FLOATING,
          Keys.MATURITY,
          AVERAGE,
          Keys.MONITORING,
          PAST_FIXINGS,
          ACCRUED,
          Keys.BRIDGE,
          Keys.PAYMENT);
    }

    @Override
    public Map<String, Object> example() {
      return Keys.example();
    }

    @Override
    public Fixings.Past pastDates(String key) {
      return Seasoned.pastDates(key);
    }

    @Override
    public Map<String, Object> after(Map<String, Object> keys, Fixings past) {
      if (!keys.getOrDefault(PAST_FIXINGS.name(), List.of()).equals(List.of())) {
        throw new InvalidJobException(
            "option." + PAST_FIXINGS.name(),
            "cannot stand beside past dates, whose prices come from history");
      }
      return Seasoned.with(keys, PAST_FIXINGS.name(), List.copyOf(past.pricesOfOne().values()));
    }

    @Override
    public Option create(Arguments a) {
      return Keys.paid(
          a,
          new Asian(
              a.get(Keys.RIGHT),
              a.get(Keys.STRIKE_OR_FLOATING),
              a.get(Keys.MATURITY),
              a.get(AVERAGE),
              Keys.monitoring(a),
              a.get(PAST_FIXINGS),
              a.find(ACCRUED)));
    }
  }
}
