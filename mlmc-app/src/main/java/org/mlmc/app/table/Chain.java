package org.mlmc.app.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.api.parameter.Words;

/** Finds the call side and the put side in the header of an option chain. */
public final class Chain {
  /** One side. */
  public static final String CALL = "call";

  /** The other. */
  public static final String PUT = "put";

  private static final Pattern BEFORE =
      Pattern.compile(
          "(?i)\\[?(?<side>calls?|puts?|[cp]e?)(?:[ _.-]+|(?-i)(?<=[a-z]{2})(?=[A-Z]))(?<rest>.+?)]?");
  private static final Pattern AFTER =
      Pattern.compile("(?i)(?<rest>.+?)[ _.(-]+(?<side>calls?|puts?|[cp]e)\\)?");
  private static final Pattern TITLE =
      Pattern.compile("(?i).*\\b(call|put)s?\\b.*\\b(?!\\1)(?:call|put)s?\\b.*");

  /** By column: its side, or empty if both share it. */
  private final List<String> sides;

  /** By column: its heading without its side. */
  private final List<String> bare;

  private Chain(List<String> headings) {
    sides = new ArrayList<>(Collections.nCopies(headings.size(), ""));
    bare = new ArrayList<>(headings);
  }

  /**
   * The chain, if headings name their sides, or repeat under Calls and Puts.
   *
   * @param title the line above the header, which may be what names the sides
   * @param isQuote whether the reader knows a heading beside the usual ones
   */
  public static Optional<Chain> find(
      List<String> headings, String title, Predicate<String> isQuote) {
    Chain chain = new Chain(headings);
    chain.readAffixes(isQuote);
    if (!chain.hasBothSides()) {
      chain = new Chain(headings);
      chain.readRepeats(title);
    }
    return Optional.of(chain).filter(Chain::hasBothSides);
  }

  /** The headings as one side sees them: those of the other are notes. */
  public List<String> headings(String side) {
    return IntStream.range(0, bare.size())
        .mapToObj(k -> sides.get(k).isEmpty() || sides.get(k).equals(side) ? bare.get(k) : "#")
        .toList();
  }

  /** The columns that belong to a side alone. */
  public List<Integer> columns(String side) {
    return IntStream.range(0, sides.size()).filter(k -> sides.get(k).equals(side)).boxed().toList();
  }

  /** A heading such as call-rate may be a key of a plugin, so one at least needs its twin. */
  private void readAffixes(Predicate<String> isQuote) {
    Map<String, List<Integer>> byRest = new HashMap<>();
    Map<Integer, Matcher> matches = new HashMap<>();
    for (int k = 0; k < bare.size(); k++) {
      int column = k;
      Stream.of(BEFORE, AFTER)
          .map(form -> form.matcher(bare.get(column)))
          .filter(Matcher::matches)
          .findFirst()
          .filter(
              match ->
                  isQuote.test(match.group("rest"))
                      || UsualHeadings.holdsNoTerm(match.group("rest"))
                      || UsualHeadings.key(match.group("rest")).isPresent())
          .ifPresent(
              match -> {
                matches.put(column, match);
                byRest
                    .computeIfAbsent(
                        Words.canonical(match.group("rest")), rest -> new ArrayList<>())
                    .add(column);
              });
    }
    if (byRest.values().stream().anyMatch(twins -> twins.size() == 2)) {
      matches.forEach(
          (column, match) -> {
            sides.set(column, side(match.group("side")));
            bare.set(column, match.group("rest"));
          });
    }
  }

  private void readRepeats(String title) {
    List<String> names =
        bare.stream().map(heading -> Words.canonical(heading).replaceFirst("[._-]1$", "")).toList();
    int calls = names.indexOf("calls");
    int puts = names.indexOf("puts");
    Matcher titled = TITLE.matcher(title);
    boolean hasQuotes =
        names.stream()
            .anyMatch(
                name ->
                    (name.equals("iv") || UsualHeadings.holdsNoTerm(name))
                        && Collections.frequency(names, name) == 2);
    String first;
    if (calls >= 0 && puts >= 0) {
      first = calls < puts ? CALL : PUT;
      mark(calls, CALL, "contractSymbol");
      mark(puts, PUT, "contractSymbol");
    } else if (hasQuotes && titled.matches()) {
      first = side(titled.group(1));
    } else {
      return;
    }
    for (int k = 0; k < names.size(); k++) {
      int last = names.lastIndexOf(names.get(k));
      if (!names.get(k).isEmpty() && last > k && Collections.frequency(names, names.get(k)) == 2) {
        mark(k, first, bare.get(k));
        mark(last, first.equals(CALL) ? PUT : CALL, bare.get(k));
      }
    }
  }

  private void mark(int column, String side, String heading) {
    sides.set(column, side);
    bare.set(column, heading);
  }

  private boolean hasBothSides() {
    return sides.contains(CALL) && sides.contains(PUT);
  }

  private static String side(String word) {
    return Character.toLowerCase(word.charAt(0)) == 'c' ? CALL : PUT;
  }
}
