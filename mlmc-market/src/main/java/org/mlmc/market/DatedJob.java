package org.mlmc.market;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mlmc.api.internal.Timeline;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.option.Fixings;
import org.mlmc.api.option.OptionFactory;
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

  private final Map<String, Object> tree;
  private final Optional<Object> statedMaturity;
  private final Conventions conventions;

  private final Map<LocalDate, List<Double>> history;
  private final List<ResolvedDate> dates = new ArrayList<>();
  private final List<Violation> warnings = new ArrayList<>();
  private final List<Violation> violations = new ArrayList<>();

  DatedJob(Arguments dateKeys, Map<String, Object> tree) {
    this.tree = new LinkedHashMap<>(tree);
    conventions = Conventions.of(dateKeys);
    statedMaturity = Trees.find(tree, "option.maturity");
    history = dateKeys.find(DateKeys.HISTORY).orElse(Map.of());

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
    if (kind == Kind.OPTION && factory.get() instanceof Nesting) {
      // Each contract within it has its own maturity and its own past.
      terms.replaceAll((name, value) -> inner(key + "." + name, value, factories));
    }
    Optional<Object> maturity =
        kind == Kind.OPTION ? Trees.find(terms, "maturity") : statedMaturity;
    return inYears(key, factory.get(), terms, new Schedules(conventions, maturity));
  }

  /** A value with each contract within it in years. */
  private Object inner(String key, Object value, Factories factories) {
    if (value instanceof List<?> items) {
      return IntStream.range(0, items.size())
          .mapToObj(k -> inner(key + "[" + k + "]", items.get(k), factories))
          .toList();
    }
    if (!(value instanceof Map<?, ?> entries) || entries.containsKey(Component.TYPE)) {
      return inYears(Kind.OPTION, key, value, factories);
    }
    Map<String, Object> copy = copy(entries);
    copy.replaceAll((name, entry) -> inner(key + "." + name, entry, factories));
    return copy;
  }

  private Map<String, Object> inYears(
      String key, Factory<?> factory, Map<String, Object> terms, Schedules schedules) {
    Set<LocalDate> past = new TreeSet<>();
    for (Parameter<?> parameter : factory.parameters()) {
      String own = key + "." + parameter.name();
      Fixings.Past rule =
          factory instanceof OptionFactory contract
              ? contract.pastDates(parameter.name())
              : Fixings.Past.REFUSED;
      KeyTimeline timeline =
          new KeyTimeline(
              own,
              schedules,
              rule == Fixings.Past.REFUSED ? Optional.empty() : Optional.of(isPast(rule)));
      terms.computeIfPresent(
          parameter.name(),
          (name, given) ->
              read(
                  key,
                  parameter,
                  given,
                  rule == Fixings.Past.KEPT ? timeline.keepingPast() : timeline));
      past.addAll(rule == Fixings.Past.DROPPED ? List.of() : timeline.past);
      if (rule == Fixings.Past.FIXED || rule == Fixings.Past.DROPPED) {
        checkEnd(key + ".maturity", own);
      }
    }
    return past.isEmpty() || !violations.isEmpty()
        ? terms
        : seasoned(key, (OptionFactory) factory, terms, List.copyOf(past));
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
  private Predicate<LocalDate> isPast(Fixings.Past rule) {
    LocalDate today = conventions.today();
    boolean hasToday = rule != Fixings.Past.DROPPED && history.containsKey(today);
    return date -> date.isBefore(today) || (hasToday && date.equals(today));
  }

  private Map<String, Object> seasoned(
      String key, OptionFactory factory, Map<String, Object> terms, List<LocalDate> past) {
    Map<String, Object> keys = new LinkedHashMap<>(terms);
    keys.remove(Component.TYPE);
    Map<String, Object> plain;
    try {
      plain = copy((Map<?, ?>) Types.group(factory.parameters()).read(keys).plain());
    } catch (InvalidJobException e) {
      throw e.under(key);
    }
    plain.put(Component.TYPE, factory.name());
    return factory.after(
        plain,
        new History(history, past, conventions, note -> warnings.add(new Violation(key, note))));
  }

  private static Map<String, Object> copy(Map<?, ?> entries) {
    Map<String, Object> copy = new LinkedHashMap<>();
    entries.forEach((key, value) -> copy.put(key.toString(), value));
    return copy;
  }
}
