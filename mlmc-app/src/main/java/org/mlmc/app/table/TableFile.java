package org.mlmc.app.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Encodings;

/**
 * A user's table as CSV that can be read many times: the file itself, or a copy of a pipe or of a
 * workbook's sheet.
 */
public final class TableFile implements AutoCloseable {
  /** The lines that are searched for a header: more than any export's title block has. */
  public static final int FIRST_LINES = 100;

  private static final String ZIP = "PK\3\4";
  private static final String OLE = "\u00d0\u00cf\21\u00e0";

  private final List<String> warnings = new ArrayList<>();
  private final List<Path> copies = new ArrayList<>();
  private final Path csv;

  /** Opens a table; a workbook's sheet is the named one, or else its first with a wanted cell. */
  public TableFile(Path path, Optional<String> sheet, Predicate<String> isWanted) {
    try {
      boolean isPipe = Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
      Path file = isPipe ? spool(path) : path;
      String start = Files.isDirectory(file) ? "" : start(file);
      if (start.equals(OLE)) {
        throw new BadInputException(
            path
                + ": is an .xls workbook, or an encrypted one; save it as .xlsx without a password, or as CSV");
      }
      if (sheet.isPresent() && !start.equals(ZIP)) {
        throw new BadInputException("--sheet: " + path + " is no .xlsx workbook");
      }
      csv = start.equals(ZIP) ? newCopy() : file;
      if (start.equals(ZIP)) {
        new WorkbookReader(file, path.toString())
            .convert(sheet, isWanted, csv, newCopy(), warnings);
      } else if (!Files.isDirectory(file)) {
        // No code page can be told from another by its bytes.
        Encodings.firstWindows1252Line(() -> Files.newInputStream(file))
            .ifPresent(
                line ->
                    warnings.add(
                        path
                            + ":"
                            + line
                            + ": is not UTF-8, so it is read as Windows-1252, which garbles the letters of other code pages; save the file as UTF-8"));
      }
    } catch (IOException e) {
      close();
      throw new BadInputException(path, e);
    } catch (BadInputException e) {
      close();
      throw e;
    }
  }

  /** What a user should know of how it was read. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The table as text. */
  public Path csv() {
    return csv;
  }

  @Override
  public void close() {
    copies.forEach(copy -> copy.toFile().delete());
  }

  private static String start(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(ZIP.length()), StandardCharsets.ISO_8859_1);
    }
  }

  private Path spool(Path pipe) throws IOException {
    Path copy = newCopy();
    try (InputStream in = Files.newInputStream(pipe);
        OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
    }
    return copy;
  }

  private Path newCopy() throws IOException {
    Path copy = Files.createTempFile("mlmc-book", ".csv");
    copy.toFile().deleteOnExit();
    copies.add(copy);
    return copy;
  }
}
