package org.mlmc.models.contract;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.NumberType;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.ValueType;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.parameter.Words;

/** The keys that several contracts share. */
final class Keys {
  /** The payoff of a contract that can be seen to be worthless, so that nothing need be sampled. */
  static final Payoff NOTHING = n -> {};

  static final Parameter<Right> RIGHT =
      Parameter.of("right", Types.choice(Right.class), "Call or put.");
  static final Parameter<Double> STRIKE =
      Parameter.of("strike", price(Types.number().atLeast(0)), "The strike.");
  static final Parameter<OptionalDouble> STRIKE_OR_FLOATING =
      Parameter.of(
          "strike",
          STRIKE.type().map(OptionalDouble::of).or("floating", OptionalDouble.empty()),
          "The strike; if floating, the price at maturity is set against the path's feature.");
  static final Parameter<Double> MATURITY =
      Parameter.of("maturity", Types.time(), "When the contract ends.");
  static final Parameter<Double> PAYMENT =
      Parameter.of("payment", Types.time(), "When it pays; at maturity if left out.").optional();
  static final Parameter<Monitoring> MONITORING =
      Parameter.of(
              "monitoring",
              Monitoring.type(),
              "When the price is looked at. Today counts only if a list holds 0.")
          .withDefault("continuous");
  static final Parameter<Boolean> BRIDGE =
      Parameter.of(
              "bridge",
              Types.flag(),
              "If false, continuous monitoring looks at the grid's points alone.")
          .withDefault(true);

  private Keys() {}

  /** A type of price that warns of a percentage, which is no share of the spot. */
  static ValueType<Double> price(NumberType number) {
    return Types.of(
        number.description(),
        given -> {
          Reading<Double> reading = number.read(given);
          return given instanceof String text && text.strip().endsWith("%")
              ? new Reading<>(
                  reading.value(),
                  reading.plain(),
                  List.of(
                      new Violation(
                          "",
                          Words.quote(given)
                              + " is read as a price, in hundredths, and not as a share of the spot")))
              : reading;
        });
  }

  /** A contract with the job's time of payment. */
  static Option paid(Arguments arguments, Option option) {
    return arguments
        .find(PAYMENT)
        .filter(time -> time != option.maturity())
        .<Option>map(time -> new LatePayment(option, time))
        .orElse(option);
  }

  static Monitoring monitoring(Arguments arguments) {
    Monitoring monitoring = arguments.get(MONITORING);
    return monitoring.isContinuous() && !arguments.get(BRIDGE)
        ? Monitoring.gridPoints()
        : monitoring;
  }

  /** Checks that there is a date, unless something else stands in, and none after the maturity. */
  static void checkDates(Monitoring monitoring, double maturity, boolean mayBeEmpty) {
    MATURITY.check(maturity);
    monitoring.upTo(maturity, MONITORING.name());
    if (!mayBeEmpty && !monitoring.isContinuous() && monitoring.dates(maturity).isEmpty()) {
      throw new InvalidJobException(
          MONITORING.name(), "is an empty list, so the contract has no fixings at all");
    }
  }

  /** An at-the-money call of one year, with more entries given as key, value, key, value. */
  static Map<String, Object> example(Object... more) {
    Map<String, Object> entries =
        new HashMap<>(Map.of("right", "call", "strike", 100, "maturity", 1));
    for (int k = 0; k < more.length; k += 2) {
      entries.put(more[k].toString(), more[k + 1]);
    }
    return entries;
  }

  static OptionalDouble unboxed(Optional<Double> value) {
    return value.map(OptionalDouble::of).orElse(OptionalDouble.empty());
  }
}
