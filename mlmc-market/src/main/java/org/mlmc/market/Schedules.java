package org.mlmc.market;

import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Words;

/**
 * Makes the dates of {@code daily} and of {@code { every, from, to }}.
 *
 * @param maturity the contract's key of that name, as it is written
 */
record Schedules(Conventions conventions, Optional<Object> maturity) {
  private static final Parameter<Period> EVERY =
      Parameter.of(
          "every", Types.of("a tenor such as 1m", given -> Reading.of(period(given), given)), "");

  /** The dates in order, each once. */
  List<LocalDate> dates(Object rule, Consumer<String> warnings) {
    return rule instanceof Map ? periodic(rule, warnings) : daily();
  }

  private List<LocalDate> daily() {
    Predicate<LocalDate> isAlive = isAlive();
    List<LocalDate> dates = new ArrayList<>();
    for (LocalDate date = conventions.calendar().next(conventions.today());
        isAlive.test(date);
        date = conventions.calendar().next(date)) {
      dates.add(date);
      checkCount(dates.size());
    }
    return dates;
  }

  private List<LocalDate> periodic(Object rule, Consumer<String> warnings) {
    Parameter<LocalDate> fromKey = end("from");
    Parameter<LocalDate> toKey = end("to");
    Arguments keys = Types.group(List.of(EVERY, fromKey, toKey)).read(rule).value();
    LocalDate from = keys.find(fromKey).orElse(conventions.today());
    Optional<LocalDate> to = keys.find(toKey);
    if (to.filter(from::isAfter).isPresent()) {
      throw new InvalidJobException("to", "is " + to.get() + ", before the start " + from);
    }
    Predicate<LocalDate> isWithin = to.isPresent() ? date -> !date.isAfter(to.get()) : isAlive();
    TreeSet<LocalDate> dates = new TreeSet<>();
    for (int k = keys.find(fromKey).isPresent() ? 0 : 1; ; k++) {
      LocalDate date = from.plus(keys.get(EVERY).multipliedBy(k));
      LocalDate rolled = conventions.rolled(date);
      // A stated end may be a date before its roll, or after it.
      if (!isWithin.test(rolled) && !(to.isPresent() && isWithin.test(date))) {
        break;
      }
      dates.add(rolled);
      checkCount(dates.size());
    }
    if (to.isPresent() && !dates.isEmpty() && !dates.contains(conventions.rolled(to.get()))) {
      warnings.accept(
          "ends on "
              + dates.last()
              + ", since "
              + to.get()
              + " is no whole number of periods after "
              + from);
    }
    return List.copyOf(dates);
  }

  /** A tenor is not rolled here, since the periods are counted from it. */
  private Parameter<LocalDate> end(String name) {
    return Parameter.of(
            name,
            Types.of(
                "a date or a tenor",
                given ->
                    Reading.of(
                        Conventions.written(given)
                            .or(() -> Conventions.tenor(given).map(conventions.today()::plus))
                            .orElseThrow(
                                () ->
                                    new InvalidJobException(
                                        "",
                                        "must be a date or a tenor, but is " + Words.quote(given))),
                        given)),
            "")
        .optional();
  }

  /** Whether a date is not after the maturity. */
  private Predicate<LocalDate> isAlive() {
    Object end =
        maturity.orElseThrow(
            () ->
                new InvalidJobException(
                    "", "has no maturity to end at; write { every = 1d, to = DATE }"));
    try {
      Optional<LocalDate> last = conventions.date(end);
      if (last.isPresent()) {
        return date -> !date.isAfter(last.get());
      }
      double years = Types.time().read(end).value();
      return date -> conventions.time(date) <= years;
    } catch (InvalidJobException e) {
      throw new InvalidJobException("", "needs a valid maturity");
    }
  }

  private static Period period(Object given) {
    return Conventions.tenor(given)
        .filter(period -> !period.isZero())
        .orElseThrow(
            () ->
                new InvalidJobException(
                    "", "must be a tenor such as 1w or 3m, but is " + Words.quote(given)));
  }

  private static void checkCount(int count) {
    if (count > Types.MAX_DATES) {
      throw new InvalidJobException("", "has more than " + Types.MAX_DATES + " dates");
    }
  }
}
