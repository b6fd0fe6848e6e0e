package org.mlmc.app.book;

import com.google.common.base.Suppliers;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Source;
import org.mlmc.app.result.Position;
import org.mlmc.app.result.RowResult;
import org.mlmc.app.table.ColumnFlag;
import org.mlmc.app.table.TableFile;
import org.mlmc.core.Greek;
import org.mlmc.core.Registry;

/** A CSV file or a workbook of trades: each row's cells are values of job keys. */
public final class Book implements AutoCloseable {
  private final String name;
  private final TableFile table;
  private final List<String> flags;
  private final Columns columns;
  private final Sheet sheet;
  private final FirstPass firstPass;
  private final RowCells cells;

  /** The refusals of rows by line, which only a resumed run looks up. */
  private final Supplier<Map<Long, String>> refusals = Suppliers.memoize(this::findRefusals);

  /** So are their multipliers. */
  private final Supplier<Map<Long, Double>> multipliers = Suppliers.memoize(this::findMultipliers);

  /** Opens a book, and checks its header. The base job gives the names of a script's terms. */
  public Book(Path path, Registry registry, BookOptions options, Source base) {
    flags =
        Stream.concat(options.columns().stream(), options.others().map(Enum::name).stream())
            .toList();
    columns = new Columns(registry, options, base.job().tree());
    name = path.toString();
    table = new TableFile(path, options.sheet(), columns::knows);
    try {
      sheet = new Sheet(table.csv(), name, columns);
      firstPass = new FirstPass(name, sheet.delimiter());
      firstPass.warnings.addAll(table.warnings());

    } catch (IOException e) {
      throw new BadInputException(path, e);
    } catch (BadInputException e) {
      // The fault may be that another sheet was meant.
      throw table.warnings().isEmpty()
          ? e
          : new BadInputException(e.getMessage() + "\n" + String.join("\n", table.warnings()));
    }
    forEach(firstPass);
    cells = new RowCells(name, columns, firstPass.cells, firstPass.holdings);
  }

  /**
   * Refuses a base job that does not fit the book, and returns what may not be meant in the two.
   */
  public List<String> check(Source base) {
    Markets.check(base, firstPass.underlyings, firstPass.keys, name);
    Map<String, Object> tree = base.job().tree();
    String models = tree.get("process") + " " + tree.get(Markets.KEY);
    List<String> doubts = new ArrayList<>();
    for (String heading : firstPass.unread.keySet()) {
      columns
          .likelyKey(heading, firstPass.unread.getOrDefault(heading, ""), firstPass.keys)
          .filter(key -> !key.equals(Columns.ID))
          // A vendor's theta or rho can be mistaken only where a model has one.
          .filter(
              key ->
                  !key.matches("theta|rho")
                      || models.contains(key + "=")
                      || firstPass.keys.contains("process.type"))
          .ifPresent(
              key ->
                  doubts.add(
                      name
                          + ": the column "
                          + Words.quote(heading)
                          + " is not read; if it is a term, add "
                          + ColumnFlag.toPaste(heading, key)));
    }
    if (firstPass.holdings.hasSymbols()
        && hasQuantity()
        && !firstPass.keys.contains(Columns.MULTIPLIER)) {
      doubts.add(
          name
              + ": has no column multiplier, so a contract counts as one unit of its underlying; a listed option's is mostly 100");
    }
    if (firstPass.underlyings.size() > 1
        && !tree.containsKey(Markets.KEY)
        && !firstPass.keys.contains("process.spot")) {
      doubts.add(
          name
              + ": its symbols are of several underlyings, and all are priced on one spot; give the base job markets { NAME = process }");
    }
    return doubts;
  }

  /** Whether a column gives a key, or a part of it. */
  public boolean has(String key) {
    return firstPass.keys.stream().anyMatch(own -> (own + ".").startsWith(key + "."));
  }

  /** Whether its rows are positions. */
  public boolean hasQuantity() {
    return firstPass.keys.contains(Columns.QUANTITY);
  }

  /** The headings of the columns that go to the output as they are. */
  public List<String> copiedHeadings() {
    return List.copyOf(firstPass.copied);
  }

  /** What tells this book from any other. */
  public String digest() {
    try {
      return MoreFiles.asByteSource(table.csv()).hash(Hashing.sha256()).toString();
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
    if (firstPass.holdings.changesJobs()) {
      reading.add("symbols and shares");
    }
    base.dependenceOn(firstPass.keys).ifPresent(reading::add);
    return reading;
  }

  @Override
  public void close() {
    table.close();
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

  /** The row with an index, from 0. */
  Row row(long index) {
    List<Row> found = new ArrayList<>();
    AtomicLong passed = new AtomicLong();
    forEach(row -> passed.getAndIncrement() != index || !found.add(row));
    return found.get(0);
  }

  /** What a row holds beside its job. */
  Position position(Row row) {
    Map<String, String> copied = new LinkedHashMap<>();
    row.header()
        .copiedColumns()
        .forEach(column -> copied.put(row.header().distinctHeading(column), row.cell(column)));
    String underlying = Holdings.underlying(row);
    return new Position(
        underlying.isEmpty()
            ? ""
            : Objects.requireNonNullElse(firstPass.underlyings.floor(underlying), underlying),
        hasQuantity()
            ? OptionalDouble.of(orNaN(() -> cells.quantity(row)))
            : OptionalDouble.empty(),
        hasQuantity() ? orNaN(() -> cells.multiplier(row)) : 1,
        copied);
  }

  private static double orNaN(DoubleSupplier cell) {
    try {
      return cell.getAsDouble();
    } catch (BadInputException e) {
      return Double.NaN; // The row's own result says why.
    }
  }

  /** Why the row that starts on a line is no trade. */
  Optional<BadInputException> refusal(long line) {
    return Optional.ofNullable(refusals.get().get(line)).map(BadInputException::new);
  }

  /** A row's job. */
  Source layOver(Source base, Row row, Registry registry) {
    Optional<String> refusal = refusal(row);
    if (refusal.isPresent()) {
      throw new BadInputException(refusal.get());
    }
    if (hasQuantity()) {
      cells.quantity(row);
      cells.multiplier(row);
    }
    return cells.layOver(base, row, registry);
  }

  /** Why a row would be priced as a trade which nobody meant. */
  private Optional<String> refusal(Row row) {
    if (!row.fault().isEmpty()) {
      return Optional.of(where(row) + ": " + row.fault());
    }
    Header header = row.header();
    int filled = row.cells().size();
    for (int column = 0; column < Math.max(filled, header.keys().size()); column++) {
      if (header.key(column).isEmpty()
          && !row.cell(column).isEmpty()
          && !(column == 0 && row.startsWithIndex())) {
        return Optional.of(
            cells.where(row, column)
                + ": "
                + Words.quote(row.cell(column))
                + " has no heading; a decimal comma or a list needs quotes around its cell");
      }
      if (!header.key(column).isEmpty() && column >= filled) {
        return Optional.of(
            cells.where(row, column)
                + ": the row ends before "
                + Words.quote(header.headings().get(column))
                + ", so it is cut short or is no trade; a cell that keeps the base job's value still needs its delimiter");
      }
    }
    if (!header.right().isEmpty()) {
      return row.cell("option.strike").isEmpty()
          ? Optional.of(where(row) + ": has no strike")
          : Optional.empty();
    }
    int id = Math.max(0, header.keys().indexOf(Columns.ID));
    return firstPass.nonTrades.refusal(row).map(reason -> cells.where(row, id) + ": " + reason);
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

  /** A saved row with its multiplier, which release 1.1.0 only copied. */
  RowResult scaled(RowResult saved) {
    return hasQuantity() && firstPass.keys.contains(Columns.MULTIPLIER)
        ? new RowResult(
            saved.label(),
            saved.line(),
            saved.outcome(),
            saved.position().times(multipliers.get().getOrDefault(saved.line(), 1.0)))
        : saved;
  }

  private Map<Long, Double> findMultipliers() {
    Map<Long, Double> found = new HashMap<>();
    forEach(
        row -> {
          found.put(row.line(), orNaN(() -> cells.multiplier(row)));
          return true;
        });
    return found;
  }

  String where(Row row) {
    return cells.where(row);
  }
}
