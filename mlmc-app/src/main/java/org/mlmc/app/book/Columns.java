package org.mlmc.app.book;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.table.Cells;
import org.mlmc.app.table.ColumnFlag;
import org.mlmc.app.table.Decimals;
import org.mlmc.app.table.Unit;
import org.mlmc.app.table.UsualHeadings;
import org.mlmc.core.Greek;
import org.mlmc.core.Kind;
import org.mlmc.core.Registry;

/** The job keys that a book's columns can name. */
final class Columns {
  static final String ID = UsualHeadings.ID;
  static final String QUANTITY = UsualHeadings.QUANTITY;
  static final String UNDERLYING = UsualHeadings.UNDERLYING;
  static final String MULTIPLIER = UsualHeadings.MULTIPLIER;

  /** The key of a column that tells options from shares. */
  static final String KIND = "#kind";

  /** The key of a column that goes to the output as it is. */
  static final String COPIED = "#copied";

  private static final String TERM = Cells.TERM;

  private static final String UNKNOWN = "?";

  /** The key of a column that is left out. */
  private static final String NOTE = "#";

  /** Any other unknown heading may be a key by another name, and leaving it out would misprice. */
  private static final Pattern NOTES = Pattern.compile("#.*|(?:note|remark|comment|description)s?");

  /** The full keys that each accepted name can mean. */
  private final Map<String, Set<String>> meanings = new TreeMap<>();

  /** The names of components and Greeks, some of which are keys too, such as barrier. */
  private final Set<String> values = new TreeSet<>();

  private final Map<String, ColumnFlag> flags = new TreeMap<>();

  private final Optional<BookOptions.OtherColumns> others;

  /** The base job gives the names of a script's terms, and of the entries of a model's objects. */
  Columns(Registry registry, BookOptions options, Map<String, Object> base) {
    others = options.others();
    Stream.of(Greek.values()).forEach(greek -> values.add(greek.toString()));
    for (Kind<?> kind : Kind.ALL) {
      add(kind.key(), "type");
      registry.factories(kind).forEach(factory -> values.add(factory.name()));
      meanings.put(kind.key(), Set.of(kind.key() + ".type"));
      registry
          .factories(kind)
          .forEach(
              factory -> factory.parameters().forEach(parameter -> add(kind.key(), parameter)));
    }
    Stream.concat(
            Stream.of(ID, "solve.key", "solve.price"),
            registry.settings().stream().map(Parameter::name))
        .forEach(name -> meanings.put(name, Set.of(name)));
    // A plugin's key of such a name keeps it.
    Stream.of(QUANTITY, UNDERLYING).forEach(name -> meanings.putIfAbsent(name, Set.of(name)));
    entries(base, "option", "terms").forEach(this::addTerm);
    registry.factories(Kind.PROCESS).stream()
        .flatMap(factory -> factory.parameters().stream())
        .filter(Parameter::isNamedInFull)
        .map(Parameter::name)
        .distinct()
        .forEach(
            group ->
                entries(base, "process", group)
                    .forEach(entry -> addEntry("process." + group + "." + entry)));
    meanings.putIfAbsent(MULTIPLIER, Set.of(MULTIPLIER));
    Map<String, Set<String>> flagged = new TreeMap<>();
    for (String text : options.columns()) {
      ColumnFlag flag = ColumnFlag.parse(text);
      Set<String> keys =
          flag.key().equals(ColumnFlag.IGNORE) ? Set.of(NOTE) : candidates(flag.key());
      if (keys.size() != 1) {
        throw new BadInputException(
            "--column "
                + Words.quote(text)
                + ": must name one key of a job, such as option.strike");
      }
      if (flag.unit().filter(Unit::isTime).isPresent() && !keys.contains("option.maturity")) {
        throw new BadInputException(
            "--column " + Words.quote(text) + ": only maturity takes " + flag.unit().orElseThrow());
      }
      flagged.put(name(flag.heading()), keys);
      flags.put(name(flag.heading()), flag);
    }
    meanings.putAll(flagged);
  }

  /** The unit of a column with a key. A script's term may have days in its name, and count them. */
  Unit unit(String heading, String key) {
    Unit said = Unit.of(heading);
    return Optional.ofNullable(flags.get(name(heading)))
        .flatMap(ColumnFlag::unit)
        .orElse(
            heading.contains("%")
                    || (isUsual(heading) && (!said.isTime() || key.endsWith("maturity")))
                ? said
                : Unit.PLAIN);
  }

  /**
   * Whether a column holds a term of the trade: a key of the job, the quantity or the underlying.
   */
  static boolean isJobKey(String key) {
    return !key.isEmpty() && !key.equals(ID) && !key.startsWith(NOTE);
  }

  /** Whether a heading means its key only by custom, which says nothing of its unit. */
  boolean isUsual(String heading) {
    return !meanings.containsKey(name(heading));
  }

  /**
   * The flag's key and unit for a column that is not read, if it looks like a term that no other
   * column gives.
   */
  Optional<String> likelyKey(String heading, String sample, Collection<String> taken) {
    if (isNote(heading) || UsualHeadings.holdsNoTerm(heading) || flags.containsKey(name(heading))) {
      return Optional.empty();
    }
    return new LikelyKeys(meanings).of(heading, sample, taken);
  }

  boolean knows(String heading) {
    return !candidates(heading).isEmpty();
  }

  /** A key's own name comes before a usual heading, but a bare type is call or put. */
  private Set<String> candidates(String heading) {
    Set<String> own = meanings.getOrDefault(name(heading), Set.of());
    if (heading.startsWith(NOTE)) {
      return own;
    }
    if (own.size() == 1 || own.stream().anyMatch(key -> key.startsWith(TERM))) {
      return own;
    }
    return UsualHeadings.key(heading)
        .map(key -> meanings.getOrDefault(key.replace("option.", TERM), Set.of(key)))
        .orElse(own);
  }

  /**
   * Theta and rho are a vendor's beside other Greeks, unless kappa shows that they are a model's.
   */
  private boolean isLeftOut(String heading, List<String> headings) {
    if (flags.containsKey(name(heading))) {
      return false;
    }
    if (name(heading).equals("theta") || name(heading).equals("rho")) {
      return headings.stream().anyMatch(UsualHeadings::isGreek)
          && headings.stream().noneMatch(other -> candidates(other).contains("process.kappa"));
    }
    boolean isVolume =
        name(heading).equals("vol")
            && headings.stream()
                .anyMatch(other -> candidates(other).contains("process.volatility"));
    return !knows(heading)
        && (isNote(heading)
            || UsualHeadings.holdsNoTerm(heading)
            || isVolume
            || others.isPresent());
  }

  /** Pandas heads its index Unnamed: 0 once it has read a file back. */
  private static boolean isNote(String heading) {
    return NOTES.matcher(name(heading)).matches() || name(heading).equals("unnamed:-0");
  }

  static boolean isId(String heading) {
    return name(heading).equals(ID)
        || (!heading.startsWith(NOTE) && UsualHeadings.key(heading).filter(ID::equals).isPresent());
  }

  /**
   * Whether a line within a table starts another. It must have no number, and a key's name where no
   * trade would have one.
   *
   * @param afterGap whether an empty line or a title is above it
   */
  boolean isHeader(List<String> cells, Header above, boolean afterGap) {
    if (cells.stream().anyMatch(Decimals::isNumber)) {
      return false;
    }
    long known = cells.stream().filter(this::knows).count();
    long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
    boolean isId = filled > 1 && cells.stream().anyMatch(Columns::isId);
    return IntStream.range(0, cells.size())
            .anyMatch(k -> knows(cells.get(k)) && !isValue(cells.get(k), above.key(k), filled))
        && (known > 1 || known == filled || isId || afterGap);
  }

  /** Whether a key's name may be what a trade has in a column. */
  private boolean isValue(String cell, String key, long filled) {
    if (key.equals(ID)) {
      return !isId(cell) || filled == 1;
    }
    return key.startsWith(NOTE)
        || key.equals(UNDERLYING)
        || ((key.endsWith(".type") || key.equals("greeks")) && values.contains(name(cell)));
  }

  /** The key of each column above a row; empty for one without a heading. */
  List<String> keys(List<String> headings, List<String> sample, String where) {
    List<String> keys = new ArrayList<>();
    String unread = others.equals(Optional.of(BookOptions.OtherColumns.IGNORE)) ? NOTE : COPIED;
    for (String heading : headings) {
      if (heading.isEmpty() || isLeftOut(heading, headings)) {
        keys.add(heading.isEmpty() ? "" : isNote(heading) ? NOTE : unread);
      } else if (headings.stream().anyMatch(other -> yields(heading, other))) {
        keys.add(candidates(heading).contains("option.right") ? KIND : unread);
      } else {
        keys.add(
            candidates(heading).size() == 1
                ? candidates(heading).iterator().next()
                : !knows(heading) && UsualHeadings.isKind(heading) ? KIND : UNKNOWN);
      }
    }
    List<String> problems = new ArrayList<>();
    List<String> pasted = new ArrayList<>();
    for (int k = 0; k < keys.size(); k++) {
      String heading = headings.get(k);
      String column = where + ", column " + (k + 1) + ": " + Words.quote(heading);
      int first = keys.indexOf(keys.get(k));
      if (keys.get(k).equals(UNKNOWN)) {
        Optional<String> likely = likelyKey(heading, k < sample.size() ? sample.get(k) : "", keys);
        problems.add(
            column
                + (knows(heading)
                    ? " is ambiguous; write one of " + String.join(", ", candidates(heading))
                    : " is no key of a job"
                        + likely
                            .map(name -> "; did you mean " + LikelyKeys.bare(name) + "?")
                            .orElse("")));
        pasted.add(ColumnFlag.toPaste(heading, likely.orElse(ColumnFlag.IGNORE)));
        keys.set(
            k,
            likely.map(name -> candidates(LikelyKeys.bare(name)).iterator().next()).orElse(NOTE));
      } else if (first < k && !keys.get(k).isEmpty() && !keys.get(k).startsWith(NOTE)) {
        problems.add(column + " repeats the key " + keys.get(k) + " of column " + (first + 1));
        if (!name(heading).equals(name(headings.get(first)))) {
          pasted.add(ColumnFlag.toPaste(heading, ColumnFlag.IGNORE));
        }
      }
    }
    if (!pasted.isEmpty()) {
      problems.add(
          "To read the book so, add "
              + String.join(" ", pasted)
              + ". A column that is a term needs its key in place of ignore. --other-columns keep or ignore passes over all that are unknown");
    }
    if (!problems.isEmpty()) {
      throw new BadInputException(String.join("\n", problems));
    }
    return keys;
  }

  /** Whether a usual heading leaves its key to another that says the same better. */
  private boolean yields(String heading, String other) {
    return knows(heading)
        && candidates(heading).equals(candidates(other))
        && !flags.containsKey(name(heading))
        && (isUsual(heading) || name(heading).equals("type"))
        && (flags.containsKey(name(other))
            || UsualHeadings.rank(other) < UsualHeadings.rank(heading));
  }

  /**
   * A term takes the place of the other contracts' keys of its name, and is ambiguous beside any
   * other.
   */
  private void addTerm(String term) {
    Set<String> keys = new TreeSet<>(meanings.getOrDefault(name(term), Set.of()));
    keys.removeIf(key -> key.startsWith("option.") && !key.startsWith(TERM));
    keys.add(TERM + term);
    meanings.put(name(term), keys);
    Stream.of(TERM, "terms.")
        .forEach(prefix -> meanings.put(prefix + name(term), Set.of(TERM + term)));
  }

  /**
   * An entry of an object, such as {@code process.state.S}. It is meant before another model's key
   * of its name.
   */
  private void addEntry(String key) {
    String[] parts = key.split("\\.", 3);
    Set<String> bare = new TreeSet<>(meanings.getOrDefault(name(parts[2]), Set.of()));
    bare.remove(parts[0] + "." + name(parts[2]));
    meanings.put(name(parts[2]), bare);
    Stream.of(parts[2], parts[1] + "." + parts[2], key)
        .forEach(
            heading ->
                meanings.merge(
                    name(heading),
                    Set.of(key),
                    (old, more) -> new TreeSet<>(Sets.union(old, more))));
  }

  private void add(String kind, Parameter<?> parameter) {
    if (parameter.isNamedInFull()) {
      meanings.put(kind + "." + parameter.name(), Set.of(kind + "." + parameter.name()));
    } else {
      add(kind, parameter.name());
    }
  }

  private void add(String kind, String name) {
    meanings.put(kind + "." + name, Set.of(kind + "." + name));
    meanings.computeIfAbsent(name, bare -> new TreeSet<>()).add(kind + "." + name);
  }

  private static List<String> entries(Map<String, Object> base, String kind, String key) {
    return base.get(kind) instanceof Map<?, ?> component
            && component.get(key) instanceof Map<?, ?> entries
        ? entries.keySet().stream().map(Object::toString).toList()
        : List.of();
  }

  private static String name(String heading) {
    return Words.canonical(heading.replaceAll("\\s++", " "));
  }
}
