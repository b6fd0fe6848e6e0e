package org.mlmc.app.book;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.book.Sheet.Row;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Source;
import org.mlmc.core.Greek;
import org.mlmc.core.Registry;

/** A CSV file of trades: each row's cells are values of job keys. */
public final class Book implements AutoCloseable {
  private static final Pattern TOTAL =
      Pattern.compile("(?:grand |sub-?)?totals?:?|sum:?", Pattern.CASE_INSENSITIVE);

  private final String name;
  private final Path file;
  private final boolean isCopy;
  private final Sheet sheet;
  private final Decimals decimals;
  private final List<String> keys;
  private final Set<Greek> greeks = EnumSet.noneOf(Greek.class);
  private long size;

  /** Opens a book and checks its header. */
  public Book(Path path, Registry registry) {
    name = path.toString();
    isCopy = Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
    try {
      file = isCopy ? spool(path) : path;
      Columns columns = new Columns(registry);
      sheet = new Sheet(file, name, columns::knows);
      keys = columns.keys(sheet.header().cells(), where(sheet.header()));
      decimals = new Decimals(sheet.delimiter());
    } catch (IOException e) {
      throw new BadInputException(path, e);
    }
    forEach(this::survey);
  }

  /** What tells this book from any other. */
  public String digest() {
    try {
      return MoreFiles.asByteSource(file).hash(Hashing.sha256()).toString();
    } catch (IOException e) {
      throw new BadInputException(name, e);
    }
  }

  /** The number of rows. */
  public long size() {
    return size;
  }

  /** The Greeks that any row asks for. */
  public Set<Greek> greeks() {
    return Collections.unmodifiableSet(greeks);
  }

  @Override
  public void close() {
    if (isCopy) {
      file.toFile().delete();
    }
  }

  /** Gives each row in turn, while the visitor returns true. */
  void forEach(Predicate<Row> visitor) {
    try {
      sheet.forEach(visitor);
    } catch (IOException e) {
      throw new BadInputException(name, e);
    }
  }

  /** A row's own id, or else its number among the rows, from 1. */
  String id(Row row, long index) {
    int column = keys.indexOf(Columns.ID);
    return column < 0 ? Long.toString(index + 1) : row.cell(column);
  }

  /** A row's cells laid over a job: types first, since they decide which of its keys stay. */
  Source layOver(Source base, Row row, Registry registry) {
    requireTrade(row);
    Source job = base.under(where(row));
    for (boolean types : new boolean[] {true, false}) {
      for (int column = 0; column < keys.size(); column++) {
        String key = keys.get(column);
        if (Columns.isJobKey(key) && key.endsWith(".type") == types) {
          job = layOver(job, key, row.cell(column), where(row, column), registry);
        }
      }
    }
    return job;
  }

  private Source layOver(Source job, String key, String cell, String where, Registry registry) {
    if (cell.isEmpty()) {
      return job.leftEmpty(key, where);
    }
    boolean nested = cell.startsWith("[") || cell.startsWith("{");
    return job.with(
        key,
        nested ? Source.parse(key, cell, where) : decimals.plain(cell, where),
        where,
        registry);
  }

  /** Refuses a row that would be priced as a trade which nobody meant. */
  private void requireTrade(Row row) {
    if (!row.fault().isEmpty()) {
      throw new BadInputException(where(row) + ": " + row.fault());
    }
    int cells = row.cells().size();
    for (int column = 0; column < Math.max(cells, keys.size()); column++) {
      String key = column < keys.size() ? keys.get(column) : "";
      String cell = Words.quote(row.cell(column));
      String problem = "";
      if (key.isEmpty() && !row.cell(column).isEmpty()) {
        problem = cell + " has no heading; a decimal comma or a list needs quotes around its cell";
      } else if (!key.isEmpty() && column >= cells) {
        problem =
            "the row ends before "
                + Words.quote(sheet.header().cell(column))
                + ", so it is cut short or is no trade; a cell that keeps the base job's value still needs its delimiter";
      } else if (key.equals(Columns.ID) && TOTAL.matcher(row.cell(column)).matches()) {
        problem = cell + " looks like a row of sums; if it is a trade, give it another id";
      }
      if (!problem.isEmpty()) {
        throw new BadInputException(where(row, column) + ": " + problem);
      }
    }
  }

  private String where(Row row) {
    return name + ":" + row.line();
  }

  private String where(Row row, int column) {
    return where(row) + ", column " + (column + 1);
  }

  private boolean survey(Row row) {
    size++;
    for (int column = 0; column < keys.size(); column++) {
      String cell = row.cell(column);
      if (keys.get(column).equals("greeks")) {
        Arrays.stream(Greek.values())
            .filter(greek -> Words.canonical(cell).contains(greek.toString()))
            .forEach(greeks::add);
      } else if (Columns.isJobKey(keys.get(column))) {
        decimals.observe(cell);
      }
    }
    return true;
  }

  /** A pipe can be read only once, and a book is read more often. */
  private static Path spool(Path pipe) throws IOException {
    Path copy = Files.createTempFile("mlmc-book", ".csv");
    copy.toFile().deleteOnExit();
    try (InputStream in = Files.newInputStream(pipe);
        OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
    }
    return copy;
  }
}
