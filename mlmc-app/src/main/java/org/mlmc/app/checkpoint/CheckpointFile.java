package org.mlmc.app.checkpoint;

import com.google.common.io.ByteStreams;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;
import org.mlmc.app.input.BadInputException;

/**
 * The lines of a checkpoint on disk. Its header says how many bytes count, and their checksum. So
 * records are added by writing them first and the header's last line after, and a crash between the
 * two leaves the checkpoint as it was.
 */
final class CheckpointFile {
  private static final String MAGIC = "mlmc-checkpoint ";
  private static final int VERSION = 1;
  private static final Pattern SAVED = Pattern.compile("saved ([0-7][0-9a-f]{15}) [0-9a-f]{8}");
  private static final int HEADER_LINES = 4;

  /** Several times a header's length, so that a large file of another kind is not read whole. */
  private static final int HEADER_BYTES = 1024;

  /** Holds a usual save, which so takes one write. */
  private static final int BUFFER_BYTES = 1 << 16;

  private final Path path;
  private final String job;
  private final String plugins;

  /** The header without its last line. */
  private final String preamble;

  /** The bytes that count; 0 before there is a file. */
  private long length;

  /** Their checksum, if more may be added to them. */
  private @Nullable CRC32 checksum;

  private long lengthAtRewrite;

  CheckpointFile(Path path, String jobDigest, String pluginsDigest) {
    this.path = path;
    job = "job " + jobDigest;
    plugins = "plugins " + pluginsDigest;
    preamble = MAGIC + VERSION + "\n" + job + "\n" + plugins + "\n";
  }

  /** Refuses a file that is no checkpoint, a newer one, a damaged one, or one of another job. */
  synchronized void verify() throws IOException {
    if (!Files.exists(path)) {
      return;
    }
    List<String> header = header();
    Matcher saved = SAVED.matcher(header.size() < HEADER_LINES ? "" : header.get(HEADER_LINES - 1));
    if (!saved.matches()) {
      throw refusal("is damaged: its header is not whole");
    }
    length = Long.parseLong(saved.group(1), 16);
    CRC32 sum = new CRC32();
    header.subList(0, HEADER_LINES - 1).forEach(line -> sum.update(bytes(line + "\n")));
    read(record -> sum.update(bytes(record + "\n")));
    if (Files.size(path) < length || !saved.group().equals(savedLine(length, sum))) {
      throw refusal("is damaged: its checksum does not match");
    }
    if (!header.get(1).equals(job)) {
      throw refusal("belongs to another job; only tolerances, budgets and threads may change");
    }
    if (!header.get(2).equals(plugins)) {
      throw refusal("was saved with other plugins, whose samples may not be this job's");
    }
  }

  boolean isOfJob() {
    try {
      return header().contains(job);
    } catch (IOException e) {
      return false;
    }
  }

  /** Gives each record in turn. */
  synchronized void read(Consumer<String> records) throws IOException {
    if (length > 0) {
      try (BufferedReader in =
          new BufferedReader(
              new InputStreamReader(
                  ByteStreams.limit(Files.newInputStream(path), length),
                  StandardCharsets.ISO_8859_1))) {
        in.lines().skip(HEADER_LINES).forEach(records);
      }
    }
  }

  /** False once the file has doubled since it was last rewritten, or after a save has failed. */
  synchronized boolean takesMore() {
    return checksum != null && length < 2 * lengthAtRewrite;
  }

  /** Adds records in one step. It needs {@link #takesMore}. */
  synchronized void append(List<String> records) throws IOException {
    CRC32 sum = Objects.requireNonNull(checksum);
    checksum = null;
    try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
      Appender out = new Appender(channel.position(length), sum);
      records.forEach(out::add);
      length = out.commit();
    }
    checksum = sum;
  }

  /** Replaces the file in one step: its records that are to be kept, then the new ones. */
  synchronized void rewrite(Predicate<String> keep, List<String> records) throws IOException {
    checksum = null;
    Path next = path.resolveSibling("." + path.getFileName() + ".mlmc-draft");
    removeStaleDraft(next);
    CRC32 sum = new CRC32();
    sum.update(bytes(preamble));
    try {
      long written;
      try (FileChannel channel =
          FileChannel.open(next, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        Channels.newOutputStream(channel).write(bytes(preamble + savedLine(0, sum) + "\n"));
        Appender out = new Appender(channel, sum);
        read(
            record -> {
              if (keep.test(record)) {
                out.add(record);
              }
            });
        records.forEach(out::add);
        written = out.commit();
      }
      Files.move(next, path, StandardCopyOption.ATOMIC_MOVE);
      length = written;
    } finally {
      Files.deleteIfExists(next);
    }
    lengthAtRewrite = length;
    checksum = sum;
  }

  /** Removes the draft that a crash left, however little of it was written, and nothing else. */
  private static void removeStaleDraft(Path draft) throws IOException {
    if (Files.exists(draft, LinkOption.NOFOLLOW_LINKS)) {
      if (!Files.isRegularFile(draft, LinkOption.NOFOLLOW_LINKS) || !startsAsCheckpoint(draft)) {
        throw new IOException(draft + " is in the way, and mlmc did not write it");
      }
      Files.delete(draft);
    }
  }

  /** A power cut can leave zeros in place of what was written. */
  private static boolean startsAsCheckpoint(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(MAGIC.length()), StandardCharsets.ISO_8859_1);
      return MAGIC.startsWith(start.replace("\0", ""));
    }
  }

  /** The first lines, of a file that this version can read. */
  private List<String> header() throws IOException {
    String start;
    try (InputStream in = Files.newInputStream(path)) {
      start = new String(in.readNBytes(HEADER_BYTES), StandardCharsets.ISO_8859_1);
    }
    if (!start.startsWith(MAGIC)) {
      throw refusal("is not an mlmc checkpoint, or is damaged");
    }
    List<String> lines = start.lines().limit(HEADER_LINES).toList();
    String version = lines.get(0).substring(MAGIC.length());
    if (version.matches("\\d{1,9}") && Integer.parseInt(version) > VERSION) {
      throw refusal(
          "has format version "
              + version
              + ", from a newer mlmc; this one reads up to version "
              + VERSION);
    }
    return lines;
  }

  private BadInputException refusal(String reason) {
    return new BadInputException(path + ": " + reason + ". It was left untouched.");
  }

  private static String savedLine(long bytes, CRC32 sum) {
    return "saved "
        + HexFormat.of().toHexDigits(bytes)
        + " "
        + HexFormat.of().toHexDigits((int) sum.getValue());
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Writes records at a channel's position. They count once they are committed. */
  private final class Appender {
    private final FileChannel channel;
    private final CRC32 sum;
    private final OutputStream out;

    Appender(FileChannel channel, CRC32 sum) {
      this.channel = channel;
      this.sum = sum;
      out =
          new CheckedOutputStream(
              new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER_BYTES), sum);
    }

    void add(String record) {
      try {
        out.write(bytes(record + "\n"));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    /** Returns the new length. The records reach the disk before the line that counts them. */
    long commit() throws IOException {
      out.flush();
      long end = channel.position();
      channel.force(false);
      channel.position(preamble.length());
      Channels.newOutputStream(channel).write(bytes(savedLine(end, sum)));
      channel.force(false);
      return end;
    }
  }
}
