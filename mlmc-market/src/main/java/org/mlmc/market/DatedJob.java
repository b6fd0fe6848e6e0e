package org.mlmc.market;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.parameter.internal.CurrentTimeline;
import org.mlmc.core.Kind;
import org.mlmc.core.ResolvedDate;
import org.mlmc.core.internal.job.Component;
import org.mlmc.core.internal.job.DateKeys;
import org.mlmc.core.internal.job.Dating;
import org.mlmc.core.internal.job.Factories;

/**
 * One job on its way from dates to years. Each key of each component is read by its own type on a
 * timeline, and where it held a date, its plain form takes its place. A fault that has nothing to
 * do with dates is left for the core to report.
 */
final class DatedJob {
  private final Map<String, Object> tree;
  private final Conventions conventions;
  private final Schedules schedules;
  private final History history;
  private final List<ResolvedDate> dates = new ArrayList<>();
  private final List<Violation> warnings = new ArrayList<>();
  private final List<Violation> violations = new ArrayList<>();

  DatedJob(Arguments dateKeys, Map<String, Object> tree) {
    this.tree = new LinkedHashMap<>(tree);
    conventions = Conventions.of(dateKeys);
    history = new History(dateKeys.find(DateKeys.HISTORY).orElse(Map.of()));
    schedules =
        new Schedules(conventions, entries(Kind.OPTION).map(terms -> terms.get("maturity")));
    dates.add(new ResolvedDate(DateKeys.VALUATION_DATE.name(), conventions.today(), 0));
  }

  Dating.InYears inYears(Factories factories) {
    for (Kind<?> kind : Kind.ALL) {
      entries(kind)
          .ifPresent(
              terms ->
                  factories
                      .find(kind, String.valueOf(terms.get(Component.TYPE)))
                      .ifPresent(factory -> tree.put(kind.key(), inYears(kind, factory, terms))));
    }
    if (!violations.isEmpty()) {
      throw new InvalidJobException(violations);
    }
    return new Dating.InYears(tree, List.copyOf(dates), List.copyOf(warnings));
  }

  private Map<String, Object> inYears(Kind<?> kind, Factory<?> factory, Map<String, Object> terms) {
    Optional<Seasoning> seasoning = Seasoning.of(factory).filter(rule -> kind == Kind.OPTION);
    boolean isScript = seasoning.equals(Optional.of(Seasoning.SCRIPT));
    List<LocalDate> past = new ArrayList<>();
    for (Parameter<?> parameter : factory.parameters()) {
      KeyTimeline timeline =
          new KeyTimeline(
              kind.key() + "." + parameter.name(),
              schedules,
              seasoning.filter(rule -> rule.schedule().equals(parameter.name())).map(this::isPast));
      terms.computeIfPresent(
          parameter.name(),
          (name, given) ->
              read(
                  kind,
                  parameter,
                  given,
                  isScript && timeline.hasPast() ? timeline.keepingPast() : timeline));
      past.addAll(timeline.past);
    }
    if (isScript) {
      return past.isEmpty() ? terms : withPastFixings(terms, past);
    }
    seasoning.ifPresent(rule -> checkEnd(kind.key() + "." + rule.schedule()));
    return seasoning
        .filter(rule -> rule.readsPrices() && !past.isEmpty() && violations.isEmpty())
        .map(rule -> seasoned(rule, factory, terms, past))
        .orElse(terms);
  }

  /**
   * Only the script knows which of its past dates need a price, so it is told of those that have
   * none too.
   */
  private Map<String, Object> withPastFixings(Map<String, Object> terms, List<LocalDate> past) {
    List<Map<String, Object>> fixings = new ArrayList<>();
    for (LocalDate date : new TreeSet<>(past)) {
      fixings.add(
          Map.of(
              "time",
              KeyTimeline.pastTime(date, conventions),
              "date",
              date.toString(),
              "prices",
              history.prices().getOrDefault(date, List.of())));
    }
    return Seasoning.withPastFixings(terms, fixings);
  }

  private Object read(Kind<?> kind, Parameter<?> parameter, Object given, KeyTimeline timeline) {
    try {
      Reading<?> reading = CurrentTimeline.during(timeline, () -> parameter.type().read(given));
      timeline.resolved.stream().distinct().forEach(dates::add);
      warnings.addAll(timeline.warnings);
      if (timeline.isUsed()) {
        reading
            .warnings()
            .forEach(doubt -> warnings.add(doubt.under(parameter.name()).under(kind.key())));
        return timeline.inYears(reading.plain());
      }
    } catch (InvalidJobException e) {
      if (timeline.isUsed()) {
        violations.addAll(e.under(parameter.name()).under(kind.key()).violations());
      }
    }
    return given;
  }

  /** The contract would refuse it too, but in years. */
  private void checkEnd(String schedule) {
    last(DateResolver.MATURITY)
        .ifPresent(
            maturity ->
                last(schedule)
                    .filter(maturity::isBefore)
                    .ifPresent(
                        end ->
                            violations.add(
                                new Violation(
                                    schedule,
                                    "ends on " + end + ", after the maturity " + maturity))));
  }

  private Optional<LocalDate> last(String key) {
    return dates.stream()
        .filter(date -> date.key().equals(key))
        .map(ResolvedDate::date)
        .max(Comparator.naturalOrder());
  }

  /** Today is fixed at the spot, unless the history has it. */
  private Predicate<LocalDate> isPast(Seasoning rule) {
    LocalDate today = conventions.today();
    boolean hasToday = rule.readsPrices() && history.prices().containsKey(today);
    return date -> date.isBefore(today) || (hasToday && date.equals(today));
  }

  private Map<String, Object> seasoned(
      Seasoning rule, Factory<?> factory, Map<String, Object> terms, List<LocalDate> past) {
    Map<String, Object> keys = new LinkedHashMap<>(terms);
    keys.remove(Component.TYPE);
    Map<String, Object> plain;
    try {
      plain = copy((Map<?, ?>) Types.group(factory.parameters()).read(keys).plain());
    } catch (InvalidJobException e) {
      throw e.under(Kind.OPTION.key());
    }
    plain.put(Component.TYPE, factory.name());
    return rule.apply(
        plain,
        history.on(past),
        conventions.today(),
        note -> warnings.add(new Violation(Kind.OPTION.key(), note)));
  }

  private Optional<Map<String, Object>> entries(Kind<?> kind) {
    return tree.get(kind.key()) instanceof Map<?, ?> entries
        ? Optional.of(copy(entries))
        : Optional.empty();
  }

  private static Map<String, Object> copy(Map<?, ?> entries) {
    Map<String, Object> copy = new LinkedHashMap<>();
    entries.forEach((key, value) -> copy.put(key.toString(), value));
    return copy;
  }
}
