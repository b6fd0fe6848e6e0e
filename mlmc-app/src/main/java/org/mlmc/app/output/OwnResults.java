package org.mlmc.app.output;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.mlmc.api.estimator.Status;
import org.mlmc.app.result.Failed;
import org.mlmc.app.result.ResultJson;
import org.mlmc.core.Greek;

/** Tells a file of results that nobody has added to. */
final class OwnResults {
  private static final String CSV_START = "id,status,price,rmse,";
  private static final String JSON_START = "{\"schema\":";

  private OwnResults() {}

  /**
   * Whether a file is empty or holds results alone. A column that was copied from a book must be
   * one of this run's headings.
   */
  static boolean isAll(Path file, List<String> headings) throws IOException {
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = new String(in.readNBytes(CSV_START.length()), StandardCharsets.ISO_8859_1);
    }
    if (!start.equals(CSV_START) && !start.startsWith(JSON_START)) {
      return start.isEmpty() || (start.startsWith("PK") && WorkbookSink.wrote(file));
    }
    try (BufferedReader text = Files.newBufferedReader(file)) {
      return start.equals(CSV_START)
          ? isTable(text, headings)
          : text.lines().allMatch(ResultJson::isResult);
    } catch (CharacterCodingException | UncheckedIOException e) {
      return false;
    }
  }

  private static boolean isTable(BufferedReader text, List<String> headings) throws IOException {
    Set<String> known = new HashSet<>(headings);
    known.addAll(
        new ResultColumns(List.of(Greek.values()), true, List.of())
            .withDetails(key -> true)
            .headings());
    Set<String> statuses =
        Stream.concat(
                Stream.of(Status.values()).map(Status::toString),
                Stream.of(new Failed("").statusName()))
            .collect(Collectors.toSet());
    Iterator<CSVRecord> records = CSVFormat.DEFAULT.parse(text).iterator();
    List<String> header = records.next().toList();
    // A heading that a spreadsheet would run was written behind an apostrophe.
    boolean isOwn =
        header.stream()
            .allMatch(
                heading ->
                    known.contains(heading) || known.contains(heading.replaceFirst("^'", "")));
    while (isOwn && records.hasNext()) {
      CSVRecord row = records.next();
      isOwn = row.size() == header.size() && statuses.contains(row.get(1));
    }
    return isOwn;
  }
}
