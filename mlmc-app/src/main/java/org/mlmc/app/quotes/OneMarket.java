package org.mlmc.app.quotes;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.quotes.QuoteTables.Section;
import org.mlmc.app.table.Cells;
import org.mlmc.app.table.OptionSymbol;

/**
 * Takes the quotes of one underlying on one day from a file that may hold several.
 *
 * @param named the underlying that the user asks for
 * @param market the one to take if there are several and none is asked for; may be empty
 * @param today the job's valuation date
 */
record OneMarket(
    String file,
    Cells cells,
    Optional<String> named,
    String market,
    Optional<LocalDate> today,
    List<String> warnings) {
  private static final int MOST_NAMED = 8;

  List<QuoteCells> of(List<Section> sections) {
    return ofTheDay(ofTheName(titled(sections)));
  }

  /**
   * Where sections quote the same options, their titles must tell them apart, and so are names or
   * days.
   */
  private List<QuoteCells> titled(List<Section> sections) {
    Map<List<String>, Section> smiles = new HashMap<>();
    Map<List<Object>, Section> titled = new HashMap<>();
    boolean byName =
        sections.stream()
                .map(Section::name)
                .filter(name -> name.matches("[A-Z][A-Z.]{0,7}"))
                .distinct()
                .count()
            > 1;
    boolean byDate = false;
    for (Section section : sections) {
      for (QuoteCells quote : section.quotes()) {
        List<String> smile =
            Stream.of(Field.UNDERLYING, Field.DATE, Field.MATURITY, Field.RIGHT)
                .map(quote::cell)
                .toList();
        Section first = smiles.computeIfAbsent(smile, key -> section);
        // The first title is the whole file's too, and a line such as Total may part one smile.
        byName |=
            !first.name().isEmpty()
                && !first.name().equals(section.name())
                && (section.isGrid() || hasPlace(first, quote));
        byDate |= !first.date().equals(section.date());
        Section same =
            titled.computeIfAbsent(List.of(smile, section.name(), section.date()), key -> section);
        if (section.isGrid()
            && (!same.where().equals(section.where())
                || (first.name().isEmpty() && !section.name().isEmpty()))) {
          throw new BadInputException(
              section.where()
                  + ": starts a second grid for the same maturities; put each under a title that is its underlying, or in a file of its own");
        }
      }
    }
    List<QuoteCells> quotes = new ArrayList<>();
    for (Section section : sections) {
      for (QuoteCells quote : section.quotes()) {
        quotes.add(
            quote
                .or(Field.UNDERLYING, byName ? section.name() : "")
                .or(Field.DATE, byDate ? section.date() : ""));
      }
    }
    return quotes;
  }

  private static boolean hasPlace(Section section, QuoteCells quote) {
    return section.quotes().stream()
        .anyMatch(
            other ->
                Stream.concat(Stream.of(Field.MATURITY), Field.PLACES.stream())
                    .allMatch(field -> other.cell(field).equals(quote.cell(field))));
  }

  private List<QuoteCells> ofTheName(List<QuoteCells> quotes) {
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    quotes.stream()
        .filter(quote -> quote.has(Field.UNDERLYING))
        .forEach(quote -> names.add(name(quote)));
    // Such a column may also hold the underlying's price, or a code for each contract.
    boolean isOther =
        names.stream().anyMatch(name -> Cells.isAmount(name) && !name.matches("\\d+"))
            || (2 * names.size() > quotes.size()
                && names.stream().anyMatch(name -> name.matches(".*\\d.*")));
    if (names.isEmpty() || isOther || (names.size() == 1 && named.isEmpty())) {
      return quotes;
    }
    String wanted = named.orElse(market);
    List<String> found =
        names.contains(wanted)
            ? List.of(wanted)
            : names.stream()
                .filter(name -> Stream.of(name.split(" ", -1)).anyMatch(wanted::equalsIgnoreCase))
                .toList();
    if (found.size() != 1) {
      throw new BadInputException(
          file
              + ": holds quotes of "
              + first(names)
              + named
                  .map(name -> ", and not plainly of " + Words.quote(name))
                  .orElse(
                      "; say which with underlying = NAME beside file, or --underlying for calibrate"));
    }
    return quotes.stream().filter(quote -> name(quote).equalsIgnoreCase(found.get(0))).toList();
  }

  private static String name(QuoteCells quote) {
    return OptionSymbol.underlyingOf(quote.cell(Field.UNDERLYING));
  }

  private List<QuoteCells> ofTheDay(List<QuoteCells> quotes) {
    Map<String, Optional<LocalDate>> read = new HashMap<>();
    Function<QuoteCells, Optional<LocalDate>> day =
        quote ->
            read.computeIfAbsent(quote.cell(Field.DATE), cell -> cells.date(cell, quote.where()));
    boolean isOneText = quotes.stream().map(quote -> quote.cell(Field.DATE)).distinct().count() < 2;
    Set<LocalDate> days = new TreeSet<>();
    try {
      quotes.forEach(quote -> day.apply(quote).ifPresent(days::add));
    } catch (BadInputException e) {
      if (!isOneText) {
        throw e;
      }
      warnings.add(e.getMessage() + "; its quotes are taken for those of the valuation date");
    }
    // A date that differs from option to option is that of the last trade.
    boolean isLastTrade =
        days.size() > 1
            && quotes.stream().anyMatch(quote -> quote.heading(Field.DATE).says("trade"))
            && quotes.stream()
                    .map(
                        quote ->
                            Stream.concat(
                                    Stream.of(Field.MATURITY, Field.RIGHT), Field.PLACES.stream())
                                .map(quote::cell)
                                .toList())
                    .distinct()
                    .count()
                == quotes.size();
    if (today.filter(days::contains).isPresent() && !isLastTrade) {
      return quotes.stream().filter(quote -> day.apply(quote).equals(today)).toList();
    }
    if (days.size() > 1 && !isLastTrade) {
      throw new BadInputException(
          file
              + ": holds quotes of the dates "
              + first(days)
              + today
                  .map(date -> ", and none of the valuation date " + date)
                  .orElse("; give the job a valuation-date to say which"));
    }
    if (!days.isEmpty() && today.isPresent()) {
      warnings.add(
          file
              + ": its quotes are dated "
              + first(days)
              + ", and are taken for those of the valuation date "
              + today.get());
    }
    return quotes;
  }

  private static String first(Set<?> items) {
    return items.stream().limit(MOST_NAMED).map(Object::toString).collect(Collectors.joining(", "))
        + (items.size() > MOST_NAMED ? " and more" : "");
  }
}
