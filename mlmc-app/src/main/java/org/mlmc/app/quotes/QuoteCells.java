package org.mlmc.app.quotes;

import java.util.EnumMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.mlmc.app.table.Unit;
import org.mlmc.app.table.UsualHeadings;

/**
 * The cells of one quote, as they were written.
 *
 * @param where its line, or in a grid its cell
 * @param cells by what they hold; an empty one is left out
 * @param headings of those cells and of the empty ones, which may give a unit
 */
record QuoteCells(String where, Map<Field, String> cells, Map<Field, Heading> headings) {
  /** What is written over a column, and the unit of its numbers. */
  record Heading(String text, Unit unit) {
    static final Heading NONE = new Heading("", Unit.PLAIN);

    boolean says(String regex) {
      return Pattern.compile(regex).matcher(UsualHeadings.letters(text)).find();
    }
  }

  boolean has(Field field) {
    return cells.containsKey(field);
  }

  String cell(Field field) {
    return cells.getOrDefault(field, "");
  }

  Heading heading(Field field) {
    return headings.getOrDefault(field, Heading.NONE);
  }

  /** Whether its cell or its heading says that a number is in percent. */
  boolean isPercent(Field field) {
    return cell(field).contains("%") || heading(field).unit() == Unit.PERCENT;
  }

  /** This quote with a cell that something else gives, unless that is empty or it has its own. */
  QuoteCells or(Field field, String cell) {
    if (cell.isEmpty() || has(field)) {
      return this;
    }
    Map<Field, String> more = new EnumMap<>(Field.class);
    more.putAll(cells);
    more.put(field, cell);
    return new QuoteCells(where, more, headings);
  }
}
