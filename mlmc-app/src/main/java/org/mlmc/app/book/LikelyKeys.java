package org.mlmc.app.book;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.table.Cells;
import org.mlmc.app.table.Decimals;
import org.mlmc.app.table.Unit;
import org.mlmc.app.table.UsualHeadings;
import org.mlmc.core.Kind;

/**
 * Guesses what an unknown heading was meant as. A guess is only ever suggested.
 *
 * @param meanings the full keys that each accepted name can mean
 */
record LikelyKeys(Map<String, Set<String>> meanings) {
  /** A misspelt key is about as long as the key. */
  private static final int SLIP = 2;

  /** A lognormal volatility from this on is surely in percent. */
  static final double PERCENT_FROM = 5;

  /** A suggestion without its unit. */
  static String bare(String suggestion) {
    return suggestion.replaceFirst(":.*", "");
  }

  /** A key that is not taken, with the unit that the heading or a cell under it shows. */
  Optional<String> of(String heading, String sample, Collection<String> taken) {
    String name = String.join("-", UsualHeadings.words(heading));
    List<String> names =
        meanings.keySet().stream()
            .filter(
                own ->
                    meanings.getOrDefault(own, Set.of()).size() == 1
                        && Kind.ALL.stream().noneMatch(kind -> kind.key().equals(own)))
            .toList();
    return Words.nearest(
            name,
            names.stream()
                .filter(
                    own ->
                        own.regionMatches(0, name, 0, 2)
                            && Math.abs(own.length() - name.length()) <= SLIP
                            && isSlip(own, name))
                .toList())
        .or(
            () ->
                UsualHeadings.likelyKey(heading)
                    .map(
                        key ->
                            names.contains(key.replaceFirst(".*\\.", ""))
                                ? key.replaceFirst(".*\\.", "")
                                : key))
        .or(
            () ->
                names.stream()
                    .filter(
                        own ->
                            own.length() > SLIP
                                && ("-" + name + "-").contains("-" + own + "-")
                                && Cells.isAmount(sample)
                                && key(own).matches("(?:option|process)\\..*"))
                    .findFirst())
        .or(() -> meanings.getOrDefault(name, Set.of()).stream().findFirst())
        .filter(own -> !own.isEmpty() && !taken.contains(key(own)) && fits(key(own), sample))
        .map(own -> own + unit(key(own), heading, sample));
  }

  private String key(String name) {
    return meanings.getOrDefault(name, Set.of(name)).iterator().next();
  }

  /** Whether two names differ in at most two places, counted by their letters. */
  private static boolean isSlip(String key, String name) {
    Multiset<Character> rest = HashMultiset.create(Lists.charactersOf(key));
    long strange = Lists.charactersOf(name).stream().filter(letter -> !rest.remove(letter)).count();
    return Math.max(strange, rest.size()) <= Math.min(SLIP, key.length() / 3);
  }

  private static boolean fits(String key, String sample) {
    boolean isNumber =
        key.matches(
            "process\\.(?:volatility|rate|spot|dividend-yield)|option\\.strike|quantity|multiplier");
    return sample.isEmpty() || !isNumber || Cells.isAmount(sample) || sample.matches("[\\[{].*");
  }

  private static String unit(String key, String heading, String sample) {
    Unit said = Unit.of(heading);
    if (key.equals("option.maturity") && said.isTime()) {
      return ":" + said;
    }
    double from =
        key.equals("process.volatility")
            ? PERCENT_FROM
            : key.matches("process\\.(?:rate|dividend-yield)") ? 1 : Double.NaN;
    return from > 0
            && !sample.contains("%")
            && (said == Unit.PERCENT || Decimals.guess(sample) >= from)
        ? ":percent"
        : "";
  }
}
