package org.mlmc.app.book;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.mlmc.app.table.UsualHeadings;

/**
 * The head of one of a book's tables.
 *
 * @param line the number of its line
 * @param headings its cells
 * @param keys what {@link Columns#keys} makes of them
 * @param right call or put if this is one side of a chain, and else empty
 * @param own the columns that belong to that side alone
 * @param symbols the columns that may hold a listed option's symbol
 * @param kinds those that may say that a row is of shares
 */
record Header(
    long line,
    List<String> headings,
    List<String> keys,
    String right,
    List<Integer> own,
    List<Integer> symbols,
    List<Integer> kinds) {
  Header(long line, List<String> headings, List<String> keys, String right, List<Integer> own) {
    this(
        line,
        headings,
        keys,
        right,
        own,
        IntStream.range(0, keys.size())
            .filter(
                k ->
                    Set.of(Columns.ID, Columns.UNDERLYING).contains(keys.get(k))
                        || UsualHeadings.key(headings.get(k))
                            .filter(Set.of(Columns.ID, Columns.UNDERLYING)::contains)
                            .isPresent())
            .boxed()
            .toList(),
        IntStream.range(0, keys.size())
            .filter(
                k ->
                    keys.get(k).equals(Columns.KIND)
                        || keys.get(k).equals("option.right")
                        || UsualHeadings.isKind(headings.get(k)))
            .boxed()
            .toList());
  }

  /** The head of a table whose every row is one trade. */
  Header(long line, List<String> headings, List<String> keys) {
    this(line, headings, keys, "", List.of());
  }

  /** The columns that go to the output as they are. */
  IntStream copiedColumns() {
    return IntStream.range(0, keys.size())
        .filter(
            column ->
                keys.get(column).equals(Columns.COPIED)
                    || Set.of(Columns.UNDERLYING, Columns.MULTIPLIER, Columns.KIND)
                        .contains(keys.get(column)));
  }

  /** A column's heading, with its number if an earlier column has the same. */
  String distinctHeading(int column) {
    String heading = headings.get(column);
    return headings.indexOf(heading) == column ? heading : heading + " (" + (column + 1) + ")";
  }

  /** A column's key; empty if it has no heading. */
  String key(int column) {
    return column < keys.size() ? keys.get(column) : "";
  }

  boolean hasId() {
    return keys.contains(Columns.ID);
  }

  /** The columns that hold values of job keys. */
  IntStream jobColumns() {
    return IntStream.range(0, keys.size()).filter(column -> Columns.isJobKey(keys.get(column)));
  }
}
