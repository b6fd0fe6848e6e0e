package org.mlmc.app.book;

import com.google.common.hash.Hashing;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Source;
import org.mlmc.app.input.Text;
import org.mlmc.core.Greek;
import org.mlmc.core.Registry;

/** A CSV file of trades, read row by row. Its encoding, delimiter and header are found first. */
public final class Book implements AutoCloseable {
  private static final String DELIMITERS = ";\t,|";
  private static final int HEADER_SEARCH = 100;
  private static final Pattern ODD_SPACES = Pattern.compile("[\u00a0\u202f\u2009\u200b\ufeff]");

  /** The cells of a row that is not empty, or why the rest of the file cannot be read. */
  record Row(long line, List<String> cells, String fault) {}

  private final String name;
  private final Path file;
  private final boolean isCopy;
  private final Decimals decimals;
  private final List<String> keys;
  private final Set<Greek> greeks = EnumSet.noneOf(Greek.class);
  private char delimiter;
  private int headerLine;
  private long size;

  /** Opens a book and checks its header. */
  public Book(Path path, Registry registry) {
    name = path.toString();
    isCopy = Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
    try {
      file = isCopy ? spool(path) : path;
      Columns columns = new Columns(registry);
      keys = columns.keys(findHeader(columns), name + ":" + headerLine);
      decimals = new Decimals(delimiter);
      forEach(this::survey);
    } catch (IOException e) {
      throw new BadInputException(path, e);
    }
  }

  /** What tells this book from any other. */
  public String digest() {
    try {
      return com.google.common.io.MoreFiles.asByteSource(file).hash(Hashing.sha256()).toString();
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
  void forEach(Predicate<Row> visitor) throws IOException {
    try (BufferedReader text = Text.open(() -> Files.newInputStream(file))) {
      for (int line = 0; line < headerLine; line++) {
        text.readLine();
      }
      CSVParser parser = format(delimiter).parse(text);
      Iterator<CSVRecord> records = parser.iterator();
      for (String fault = ""; fault.isEmpty(); ) {
        long line = headerLine + parser.getCurrentLineNumber() + 1;
        List<String> cells;
        try {
          if (!records.hasNext()) {
            return;
          }
          cells = cleaned(records.next());
        } catch (UncheckedIOException e) {
          cells = List.of();
          fault = "a quote is not closed, so the rest of the file cannot be read";
        }
        boolean blank = fault.isEmpty() && cells.stream().allMatch(String::isEmpty);
        if (!blank && !visitor.test(new Row(line, cells, fault))) {
          return;
        }
      }
    }
  }

  /** A row's own id, or else its number among the rows, from 1. */
  String id(Row row, long index) {
    int column = keys.indexOf(Columns.ID);
    return column < 0
        ? Long.toString(index + 1)
        : column < row.cells().size() ? row.cells().get(column) : "";
  }

  String where(Row row) {
    return name + ":" + row.line();
  }

  /** A row's cells laid over a job: types first, since they decide which of its keys stay. */
  Source layOver(Source base, Row row, Registry registry) {
    if (!row.fault().isEmpty()) {
      throw new BadInputException(where(row) + ": " + row.fault());
    }
    Source job = base;
    for (boolean types : new boolean[] {true, false}) {
      for (int column = 0; column < row.cells().size(); column++) {
        String cell = row.cells().get(column);
        String key = column < keys.size() ? keys.get(column) : "";
        String where = where(row) + ", column " + (column + 1);
        if (key.isEmpty() && !cell.isEmpty()) {
          throw new BadInputException(
              where
                  + ": "
                  + Words.quote(cell)
                  + " has no heading; a decimal comma or a list needs quotes around its cell");
        }
        if (!cell.isEmpty() && !key.equals(Columns.ID) && key.endsWith(".type") == types) {
          job =
              job.with(
                  key,
                  cell.startsWith("[") || cell.startsWith("{")
                      ? Source.parse(key, cell, where)
                      : decimals.plain(cell, where),
                  where,
                  registry);
        }
      }
    }
    return job;
  }

  private boolean survey(Row row) {
    size++;
    for (int column = 0; column < Math.min(keys.size(), row.cells().size()); column++) {
      String cell = row.cells().get(column);
      if (keys.get(column).equals("greeks")) {
        Arrays.stream(Greek.values())
            .filter(greek -> Words.canonical(cell).contains(greek.toString()))
            .forEach(greeks::add);
      } else if (!keys.get(column).equals(Columns.ID)) {
        decimals.observe(cell);
      }
    }
    return true;
  }

  /** The header is the line, and the delimiter the one, that give the most known keys. */
  private List<String> findHeader(Columns columns) throws IOException {
    List<String> best = List.of();
    long most = 0;
    try (BufferedReader text = Text.open(() -> Files.newInputStream(file))) {
      List<String> lines = text.lines().limit(HEADER_SEARCH).toList();
      for (int line = 0; line < lines.size(); line++) {
        for (int k = 0; k < DELIMITERS.length(); k++) {
          List<String> cells = split(lines.get(line), DELIMITERS.charAt(k));
          long known = cells.stream().filter(columns::knows).count();
          if (known > most) {
            most = known;
            best = cells;
            delimiter = DELIMITERS.charAt(k);
            headerLine = line + 1;
          }
        }
      }
      if (most == 0) {
        String first =
            lines.stream()
                .filter(line -> !line.isBlank())
                .findFirst()
                .map(line -> "starts with " + Words.quote(line))
                .orElse("is empty");
        throw new BadInputException(
            name + ": has no header that names a key of a job, such as strike; it " + first);
      }
    }
    // With one column there is no delimiter, and a tab says nothing about the decimal mark.
    delimiter = best.size() == 1 ? '\t' : delimiter;
    return best;
  }

  private static List<String> split(String line, char delimiter) {
    try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
      return parser.stream().findFirst().map(Book::cleaned).orElse(List.of());
    } catch (IOException | UncheckedIOException e) {
      return List.of(); // An open quote, as a title may have.
    }
  }

  private static CSVFormat format(char delimiter) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreEmptyLines(false)
        .setIgnoreSurroundingSpaces(true)
        .setTrailingData(true)
        .get();
  }

  private static List<String> cleaned(CSVRecord record) {
    return record.stream().map(cell -> ODD_SPACES.matcher(cell).replaceAll(" ").strip()).toList();
  }

  /** A pipe can be read only once, and a book is read more often. */
  private static Path spool(Path pipe) throws IOException {
    Path copy = Files.createTempFile("mlmc-book", ".csv");
    copy.toFile().deleteOnExit();
    try (InputStream in = Files.newInputStream(pipe);
        java.io.OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
    }
    return copy;
  }
}
