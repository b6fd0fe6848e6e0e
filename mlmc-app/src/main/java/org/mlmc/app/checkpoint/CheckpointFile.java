package org.mlmc.app.checkpoint;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.mlmc.app.input.BadInputException;

/** The lines of a checkpoint on disk: a header, records, and a checksum of all before it. */
final class CheckpointFile {
  private static final String MAGIC = "mlmc-checkpoint ";
  private static final int VERSION = 1;

  private final Path path;
  private final String identity;

  CheckpointFile(Path path, String identity) {
    this.path = path;
    this.identity = identity;
  }

  /** Refuses a file that is no checkpoint, a newer one, a damaged one, or one of another job. */
  void verify() throws IOException {
    try (BufferedReader in = open()) {
      char[] start = new char[MAGIC.length()];
      if (in.read(start) < start.length || !new String(start).equals(MAGIC)) {
        throw refusal("is not an mlmc checkpoint, or is damaged");
      }
      String version = Objects.toString(in.readLine(), "");
      if (version.matches("\\d{1,9}") && Integer.parseInt(version) > VERSION) {
        throw refusal(
            "has format version "
                + version
                + ", from a newer mlmc; this one reads up to version "
                + VERSION);
      }
      CRC32 checksum = new CRC32();
      add(checksum, MAGIC + version);
      String owner = in.readLine();
      String last = owner;
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        add(checksum, Objects.toString(last));
        last = line;
      }
      if (!end(checksum).equals(last)) {
        throw refusal("is damaged: its checksum does not match");
      }
      if (!("job " + identity).equals(owner)) {
        throw refusal(
            "belongs to another job; only a single job's tolerances, budgets and threads may change");
      }
    }
  }

  boolean exists() {
    return Files.exists(path);
  }

  /** Gives the rest of each record of one kind. */
  void read(String kind, Consumer<String> records) throws IOException {
    try (BufferedReader in = open()) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        if (line.startsWith(kind + " ")) {
          records.accept(line.substring(kind.length() + 1));
        }
      }
    }
  }

  /**
   * Replaces the file in one step: its records of the kind to keep, then the new ones. A crash or a
   * full disk leaves the old file as it was.
   */
  void replace(String keep, List<String> records) throws IOException {
    Path next = path.resolveSibling(path.getFileName() + ".tmp");
    try {
      Files.deleteIfExists(next);
      try (FileChannel channel =
          FileChannel.open(next, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        Writer out =
            new BufferedWriter(
                java.nio.channels.Channels.newWriter(channel, StandardCharsets.ISO_8859_1));
        CRC32 checksum = new CRC32();
        Consumer<String> lines = line -> write(out, checksum, line);
        List.of(MAGIC + VERSION, "job " + identity).forEach(lines);
        if (exists()) {
          read(keep, record -> lines.accept(keep + " " + record));
        }
        records.forEach(lines);
        lines.accept(end(checksum));
        out.flush();
        channel.force(true);
      } catch (UncheckedIOException e) {
        throw Objects.requireNonNull(e.getCause());
      }
      Files.move(next, path, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(next);
    }
  }

  private BufferedReader open() throws IOException {
    return Files.newBufferedReader(path, StandardCharsets.ISO_8859_1);
  }

  private BadInputException refusal(String reason) {
    return new BadInputException(path + ": " + reason + ". It was left untouched.");
  }

  private static void write(Writer out, CRC32 checksum, String line) {
    try {
      add(checksum, line);
      out.write(line + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void add(CRC32 checksum, String line) {
    checksum.update((line + "\n").getBytes(StandardCharsets.ISO_8859_1));
  }

  private static String end(CRC32 checksum) {
    return "end " + Long.toHexString(checksum.getValue());
  }
}
