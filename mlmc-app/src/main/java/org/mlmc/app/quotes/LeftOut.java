package org.mlmc.app.quotes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.app.input.BadInputException;

/** Counts the quotes of a file that are not used, by reason. */
final class LeftOut {
  private static final int MOST_LISTED = 10;
  private static final Pattern LINE = Pattern.compile(":(\\d{1,9})[:,]");

  /** What a market's chain usually has some of. */
  enum Reason {
    IN_THE_MONEY("in the money"),
    NO_BID("with no bid"),
    CROSSED("crossed"),
    PLACEHOLDER("with a placeholder for a quote"),
    STALE("far from their neighbours"),
    EXPIRED("expired");

    private final String words;

    Reason(String words) {
      this.words = words;
    }
  }

  private final Map<Reason, Integer> counts = new EnumMap<>(Reason.class);
  private final List<String> faults = new ArrayList<>();

  /** Counts one, and gives nothing in its place. */
  <T> Optional<T> count(Reason reason) {
    counts.merge(reason, 1, Integer::sum);
    return Optional.empty();
  }

  /** What a reading gives; nothing if the quote is at fault. */
  <T> Optional<T> attempt(String where, Supplier<Optional<T>> reading) {
    try {
      return reading.get();
    } catch (InvalidJobException e) {
      faults.add(where + ": " + e.getMessage());
    } catch (BadInputException e) {
      faults.add(String.valueOf(e.getMessage()));
    }
    return Optional.empty();
  }

  /** The counts, unless there are only a few faults, and then the first faults. */
  List<String> warnings(String file, int total) {
    List<String> warnings = new ArrayList<>();
    if (!counts.isEmpty() || faults.size() > MOST_LISTED) {
      int all = faults.size() + counts.values().stream().mapToInt(Integer::intValue).sum();
      warnings.add(file + ": left out " + all + " of " + total + " quotes: " + reasons());
    }
    faults.stream()
        .sorted(Comparator.comparingLong(LeftOut::line))
        .limit(MOST_LISTED)
        .forEach(fault -> warnings.add("left out " + fault));
    return warnings;
  }

  BadInputException refusal(String file) {
    return new BadInputException(
        file
            + ": has no quote that can be used"
            + (reasons().isEmpty() ? "" : "; left out are " + reasons())
            + (faults.isEmpty() ? "" : "; the first is " + faults.get(0)));
  }

  private String reasons() {
    return Stream.concat(
            counts.entrySet().stream().map(count -> count.getValue() + " " + count.getKey().words),
            Stream.of(faults.size() + " at fault").filter(text -> !faults.isEmpty()))
        .collect(Collectors.joining(", "));
  }

  private static long line(String fault) {
    return LINE.matcher(fault)
        .results()
        .mapToLong(place -> Long.parseLong(place.group(1)))
        .findFirst()
        .orElse(0);
  }
}
