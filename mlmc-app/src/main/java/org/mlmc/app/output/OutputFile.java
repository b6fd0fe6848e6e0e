package org.mlmc.app.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.result.LabelledResult;

/**
 * The file of {@code --output}. It is written beside its place and renamed at the end, and replaces
 * nothing but earlier results or an empty file.
 */
public final class OutputFile implements ResultSink, AutoCloseable {

  private final Path name;
  private final List<String> headings;
  private final Path target;
  private final Path draft;
  private final OutputStream out;
  private final ResultSink sink;
  private boolean isWhole = true;

  /** Checks, before any work is done, that the file may be written and can hold so many rows. */
  public OutputFile(Path name, List<Path> inputs, ResultColumns columns, long rows) {
    headings = columns.headings();
    this.name = name;
    String ending =
        name.toString().substring(name.toString().lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    if (!List.of("csv", "json", "xlsx").contains(ending)) {
      throw refusal("must end in .csv, .json or .xlsx");
    }
    if (ending.equals("xlsx") && rows > WorkbookSink.MOST_ROWS) {
      throw refusal("a sheet holds " + WorkbookSink.MOST_ROWS + " rows, and the book has " + rows);
    }
    try {
      target = Links.target(name);
      if (inputs.stream().anyMatch(input -> Links.isSame(target, input))) {
        throw refusal("would overwrite an input");
      }
      requireReplaceable();
      draft = target.resolveSibling(".mlmc-" + UUID.randomUUID() + ".tmp");
      out = new BufferedOutputStream(Files.newOutputStream(draft));
    } catch (IOException e) {
      throw new BadInputException("--output " + name, e);
    }
    sink =
        ending.equals("xlsx")
            ? new WorkbookSink(out)
            : new Printer(
                ending.equals("csv") ? Format.CSV : Format.JSON,
                new PrintWriter(out, false, StandardCharsets.UTF_8));
  }

  @Override
  public void beginResults(ResultColumns columns) {
    sink.beginResults(columns);
  }

  @Override
  public boolean result(LabelledResult result) {
    try {
      isWhole &= sink.result(result);
    } catch (UncheckedIOException e) {
      isWhole = false;
    }
    return isWhole;
  }

  /** Puts the file in its place. */
  @Override
  public void endResults(Totals totals) {
    if (!isWhole) {
      throw refusal("could not be written, so it was left as it was; the disk may be full");
    }
    try {
      sink.endResults(totals);
      out.close();
      requireReplaceable(); // A long run leaves time for another file to appear.
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new BadInputException("--output " + name, e);
    } catch (UncheckedIOException e) {
      throw new BadInputException("--output " + name, new IOException(e.getMessage(), e));
    }
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      // Only a draft that is given up can still fail here.
    }
    draft.toFile().delete();
  }

  private void requireReplaceable() throws IOException {
    if (Files.exists(target)
        && !(Files.isRegularFile(target) && OwnResults.isAll(target, headings))) {
      throw refusal("exists and does not hold mlmc's results alone, so it was left untouched");
    }
    if (Files.exists(target) && !Files.isWritable(target)) {
      throw refusal("is read-only");
    }
  }

  private BadInputException refusal(String reason) {
    return new BadInputException("--output " + name + ": " + reason);
  }
}
