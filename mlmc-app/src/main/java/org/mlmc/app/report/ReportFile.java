package org.mlmc.app.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.output.Links;

/** Where a report goes. It replaces nothing but an earlier report or an empty file. */
final class ReportFile {
  private final Path name;

  /** Checks, before any work is done, that the file may be written and is none of the inputs. */
  ReportFile(Path name, List<Path> inputs) {
    this.name = name;
    try {
      Path target = Links.target(name);
      for (Path input : inputs) {
        if (Links.isSame(target, input)) {
          throw refusal("would overwrite an input");
        }
      }
      requireReplaceable(target);
      if (!Files.exists(target)) {
        Files.delete(createDraft(target));
      }
    } catch (IOException e) {
      throw new BadInputException("--report " + name, e);
    }
  }

  /** Writes a page, in one step wherever a rename can do it. */
  void write(Page page) {
    try {
      Path target = Links.target(name);
      requireReplaceable(target); // A long run leaves time for another file to appear.
      if (Links.isStream(target)) {
        Files.writeString(target, page.html(), StandardOpenOption.APPEND);
      } else if (Files.exists(target)
          && (Links.isHardLinked(target)
              || !Files.isWritable(Objects.requireNonNull(target.getParent())))) {
        Files.writeString(target, page.html());
      } else {
        Path draft = createDraft(target);
        try {
          Files.move(Files.writeString(draft, page.html()), target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
          Files.deleteIfExists(draft);
        }
      }
    } catch (IOException e) {
      throw new BadInputException("--report " + name, e);
    }
  }

  private void requireReplaceable(Path target) throws IOException {
    if (Files.isDirectory(target)) {
      throw refusal("is a folder");
    }
    if (Files.exists(target)) {
      if (!Links.isStream(target) && !isEmptyOrReport(target)) {
        throw refusal(
            "exists and is not an mlmc report, so it was left untouched; the report's own name"
                + " comes straight after --report");
      }
      if (!Files.isWritable(target)) {
        throw new AccessDeniedException(target.toString());
      }
    }
  }

  private static boolean isEmptyOrReport(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(Page.START.length()), StandardCharsets.ISO_8859_1);
      return start.isEmpty() || start.equals(Page.START);
    }
  }

  private static Path createDraft(Path target) throws IOException {
    return Files.createFile(target.resolveSibling(".mlmc-" + UUID.randomUUID() + ".tmp"));
  }

  private BadInputException refusal(String reason) {
    return new BadInputException("--report " + name + ": " + reason);
  }
}
