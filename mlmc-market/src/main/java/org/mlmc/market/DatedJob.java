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
import java.util.stream.IntStream;
import org.mlmc.api.internal.Timeline;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Nesting;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Violation;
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
  private static final String LEGS = "legs";

  private final Map<String, Object> tree;
  private final Optional<Object> statedMaturity;
  private final Conventions conventions;

  private final History history;
  private final List<ResolvedDate> dates = new ArrayList<>();
  private final List<Violation> warnings = new ArrayList<>();
  private final List<Violation> violations = new ArrayList<>();

  DatedJob(Arguments dateKeys, Map<String, Object> tree) {
    this.tree = new LinkedHashMap<>(tree);
    conventions = Conventions.of(dateKeys);
    statedMaturity = Trees.find(tree, "option.maturity");
    history = new History(dateKeys.find(DateKeys.HISTORY).orElse(Map.of()));

    dates.add(new ResolvedDate(DateKeys.VALUATION_DATE.name(), conventions.today(), 0));
  }

  Dating.InYears inYears(Factories factories) {
    for (Kind<?> kind : Kind.ALL) {
      tree.computeIfPresent(kind.key(), (key, given) -> inYears(kind, key, given, factories));
    }
    if (!violations.isEmpty()) {
      throw new InvalidJobException(violations);
    }
    return new Dating.InYears(tree, List.copyOf(dates), List.copyOf(warnings));
  }

  private Object inYears(Kind<?> kind, String key, Object given, Factories factories) {
    Optional<? extends Factory<?>> factory =
        Trees.find(given, Component.TYPE).flatMap(type -> factories.find(kind, type.toString()));
    if (factory.isEmpty()) {
      return given;
    }
    Map<String, Object> terms = copy((Map<?, ?>) given);
    if (kind == Kind.OPTION
        && factory.get() instanceof Nesting
        && terms.get(LEGS) instanceof List<?> legs) {
      // Each leg has its own maturity and its own past.
      terms.put(
          LEGS,
          IntStream.range(0, legs.size())
              .<Object>mapToObj(
                  k ->
                      legs.get(k) instanceof Map<?, ?> leg
                              && leg.get(kind.key()) instanceof Map<?, ?> option
                          ? Trees.with(
                              leg,
                              kind.key(),
                              inYears(
                                  kind,
                                  key + "." + LEGS + "[" + k + "]." + kind.key(),
                                  option,
                                  factories))
                          : legs.get(k))
              .toList());
      return terms;
    }
    Optional<Object> maturity =
        kind == Kind.OPTION ? Trees.find(terms, "maturity") : statedMaturity;
    return inYears(kind, key, factory.get(), terms, new Schedules(conventions, maturity));
  }

  private Map<String, Object> inYears(
      Kind<?> kind,
      String key,
      Factory<?> factory,
      Map<String, Object> terms,
      Schedules schedules) {
    Optional<Seasoning> seasoning = Seasoning.of(factory).filter(rule -> kind == Kind.OPTION);
    boolean isScript = seasoning.equals(Optional.of(Seasoning.SCRIPT));
    List<LocalDate> past = new ArrayList<>();
    for (Parameter<?> parameter : factory.parameters()) {
      KeyTimeline timeline =
          new KeyTimeline(
              key + "." + parameter.name(),
              schedules,
              seasoning.filter(rule -> rule.schedule().equals(parameter.name())).map(this::isPast));
      terms.computeIfPresent(
          parameter.name(),
          (name, given) ->
              read(
                  key,
                  parameter,
                  given,
                  isScript && timeline.hasPast() ? timeline.keepingPast() : timeline));
      past.addAll(timeline.past);
    }
    if (isScript) {
      return past.isEmpty() ? terms : withPastFixings(terms, past);
    }
    seasoning.ifPresent(rule -> checkEnd(key + ".maturity", key + "." + rule.schedule()));
    return seasoning
        .filter(rule -> rule.readsPrices() && !past.isEmpty() && violations.isEmpty())
        .map(rule -> seasoned(rule, key, factory, terms, past))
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

  private Object read(String key, Parameter<?> parameter, Object given, KeyTimeline timeline) {
    try {
      Reading<?> reading = Timeline.Current.during(timeline, () -> parameter.type().read(given));
      timeline.resolved.stream().distinct().forEach(dates::add);
      warnings.addAll(timeline.warnings);
      if (timeline.isUsed()) {
        reading.warnings().forEach(doubt -> warnings.add(doubt.under(parameter.name()).under(key)));
        return timeline.inYears(reading.plain());
      }
    } catch (InvalidJobException e) {
      if (timeline.isUsed()) {
        violations.addAll(e.under(parameter.name()).under(key).violations());
      }
    }
    return given;
  }

  /** The contract would refuse it too, but in years. */
  private void checkEnd(String maturityKey, String schedule) {
    last(maturityKey)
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
      Seasoning rule,
      String key,
      Factory<?> factory,
      Map<String, Object> terms,
      List<LocalDate> past) {
    Map<String, Object> keys = new LinkedHashMap<>(terms);
    keys.remove(Component.TYPE);
    Map<String, Object> plain;
    try {
      plain = copy((Map<?, ?>) Types.group(factory.parameters()).read(keys).plain());
    } catch (InvalidJobException e) {
      throw e.under(key);
    }
    plain.put(Component.TYPE, factory.name());
    return rule.apply(
        plain,
        history.on(past),
        conventions.today(),
        note -> warnings.add(new Violation(key, note)));
  }

  private static Map<String, Object> copy(Map<?, ?> entries) {
    Map<String, Object> copy = new LinkedHashMap<>();
    entries.forEach((key, value) -> copy.put(key.toString(), value));
    return copy;
  }
}
