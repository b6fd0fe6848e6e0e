package org.mlmc.app.book;

import com.google.common.base.Suppliers;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Source;
import org.mlmc.core.Greek;
import org.mlmc.core.Registry;

/** A CSV file of trades: each row's cells are values of job keys. */
public final class Book implements AutoCloseable {
  private final String name;
  private final Path file;
  private final boolean isCopy;
  private final List<String> flags;
  private final Columns columns;
  private final Sheet sheet;
  private final FirstPass firstPass;

  /** The refusals of rows by line, which only a resumed run looks up. */
  private final Supplier<Map<Long, String>> refusals = Suppliers.memoize(this::findRefusals);

  /** Opens a book with the values of {@code --column}, and checks its header. */
  public Book(Path path, Registry registry, String... columnFlags) {
    flags = List.of(columnFlags);
    columns = new Columns(registry, columnFlags);
    name = path.toString();
    isCopy = Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
    try {
      file = isCopy ? spool(path) : path;
      sheet = new Sheet(file, name, columns);
      firstPass = new FirstPass(name, sheet.delimiter());
      sheet.encodingWarning().ifPresent(firstPass.warnings::add);
    } catch (IOException e) {
      throw new BadInputException(path, e);
    }
    forEach(firstPass);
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
    return firstPass.rows;
  }

  /** The Greeks that the base job or any row asks for, in their order. */
  public List<Greek> greeks(Source base) {
    Set<Greek> greeks = FirstPass.greeksIn(Objects.toString(base.job().tree().get("greeks"), ""));
    greeks.addAll(firstPass.greeks);
    return List.copyOf(greeks);
  }

  /** The lines that are skipped, and what else a user should know. */
  public List<String> warnings() {
    return List.copyOf(firstPass.warnings);
  }

  /**
   * What decides which job a row's number stands for, beside the file and the base job's values. It
   * is empty where each number stands for the job that it did in release 1.0.0.
   */
  public List<Object> reading(Source base) {
    List<Object> reading = new ArrayList<>(flags);
    if (firstPass.isRenumbered) {
      reading.add("rows under their own headers");
    }
    base.dependenceOn(firstPass.keys).ifPresent(reading::add);
    return reading;
  }

  @Override
  public void close() {
    if (isCopy) {
      file.toFile().delete();
    }
  }

  /** Gives each row in turn, while the visitor returns true. */
  void forEach(Sheet.Visitor visitor) {
    try {
      sheet.forEach(visitor);
    } catch (IOException e) {
      throw new BadInputException(name, e);
    }
  }

  /** A row's own id, or else its number among the rows, from 1. */
  String id(Row row, long index) {
    return row.header().hasId() ? row.id() : Long.toString(index + 1);
  }

  /** The row that starts on a line. */
  Row row(long line) {
    List<Row> found = new ArrayList<>();
    forEach(row -> row.line() != line || !found.add(row));
    return found.get(0);
  }

  /** Why the row that starts on a line is no trade. */
  Optional<BadInputException> refusal(long line) {
    return Optional.ofNullable(refusals.get().get(line)).map(BadInputException::new);
  }

  /** A row's cells laid over a job: types first, since they decide which of its keys stay. */
  Source layOver(Source base, Row row, Registry registry) {
    Optional<String> refusal = refusal(row);
    if (refusal.isPresent()) {
      throw new BadInputException(refusal.get());
    }
    List<String> keys = row.header().keys();
    Source job = base.under(where(row));
    for (boolean types : new boolean[] {true, false}) {
      for (int column = 0; column < keys.size(); column++) {
        String key = keys.get(column);
        if (Columns.isJobKey(key) && key.endsWith(".type") == types) {
          job = layOver(job, row, column, registry);
        }
      }
    }
    return job;
  }

  private Source layOver(Source job, Row row, int column, Registry registry) {
    String key = row.header().key(column);
    String cell = row.cell(column);
    String where = where(row, column);
    String unit = columns.unit(row.header().headings().get(column));
    boolean isPercent = unit.equals("percent");
    if (cell.isEmpty()) {
      return job.leftEmpty(key, where);
    }
    if (unit.equals("days")) {
      Object today = job.job().tree().get("valuation-date");
      if (row.header().keys().indexOf("valuation-date") > column) {
        throw new BadInputException(where + ": a column of days must come after valuation-date");
      }
      return job.with(key, firstPass.cells.days(cell, today, where), where, registry);
    }
    boolean nested = cell.startsWith("[") || cell.startsWith("{");
    if (nested && isPercent) {
      throw new BadInputException(where + ": a list or a curve cannot be under a heading with %");
    }
    return job.with(
        key,
        nested
            ? Source.parse(key, cell, where)
            : firstPass.cells.value(key, cell, isPercent, where),
        where,
        registry);
  }

  /** Why a row would be priced as a trade which nobody meant. */
  private Optional<String> refusal(Row row) {
    if (!row.fault().isEmpty()) {
      return Optional.of(where(row) + ": " + row.fault());
    }
    Header header = row.header();
    int cells = row.cells().size();
    for (int column = 0; column < Math.max(cells, header.keys().size()); column++) {
      if (header.key(column).isEmpty()
          && !row.cell(column).isEmpty()
          && !(column == 0 && row.startsWithIndex())) {
        return Optional.of(
            where(row, column)
                + ": "
                + Words.quote(row.cell(column))
                + " has no heading; a decimal comma or a list needs quotes around its cell");
      }
      if (!header.key(column).isEmpty() && column >= cells) {
        return Optional.of(
            where(row, column)
                + ": the row ends before "
                + Words.quote(header.headings().get(column))
                + ", so it is cut short or is no trade; a cell that keeps the base job's value still needs its delimiter");
      }
    }
    int id = Math.max(0, header.keys().indexOf(Columns.ID));
    return firstPass.nonTrades.refusal(row).map(reason -> where(row, id) + ": " + reason);
  }

  private Map<Long, String> findRefusals() {
    Map<Long, String> found = new HashMap<>();
    forEach(
        row -> {
          refusal(row).ifPresent(reason -> found.put(row.line(), reason));
          return true;
        });
    return found;
  }

  String where(Row row) {
    return name + ":" + row.line();
  }

  private String where(Row row, int column) {
    return where(row) + ", column " + (column + 1);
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
