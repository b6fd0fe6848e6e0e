package org.mlmc.app.input;

import com.google.common.base.CharMatcher;
import com.google.common.base.Utf8;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.OptionalLong;

/** Decodes text as editors and spreadsheets save it. */
public final class Encodings {
  /** A way of opening the same bytes again. */
  @FunctionalInterface
  public interface Bytes {
    /** The bytes from their start. */
    InputStream open() throws IOException;
  }

  private Encodings() {}

  /**
   * The text without its byte-order mark: UTF-16 or UTF-32 if it looks so, else UTF-8, with
   * Windows-1252 for the bytes that are not valid in it.
   */
  public static BufferedReader open(Bytes bytes) throws IOException {
    Charset charset = charset(bytes);
    BufferedReader reader =
        new BufferedReader(
            charset.equals(StandardCharsets.UTF_8)
                ? new LenientUtf8(bytes.open())
                : new InputStreamReader(bytes.open(), charset));
    reader.mark(1);
    if (reader.read() != 0xfeff) {
      reader.reset();
    }
    return reader;
  }

  /** The number of the first line of which {@link #open} reads some byte as Windows-1252. */
  public static OptionalLong firstWindows1252Line(Bytes bytes) throws IOException {
    Charset charset = charset(bytes);
    boolean throughout = charset.equals(LenientUtf8.WINDOWS_1252);
    if (!throughout && !charset.equals(StandardCharsets.UTF_8)) {
      return OptionalLong.empty();
    }
    Charset byteForByte = StandardCharsets.ISO_8859_1;
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(bytes.open(), byteForByte))) {
      long number = 1;
      for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
        if (!CharMatcher.ascii().matchesAllOf(line)
            && (throughout || !Utf8.isWellFormed(line.getBytes(byteForByte)))) {
          return OptionalLong.of(number);
        }
      }
      return OptionalLong.empty();
    }
  }

  private static Charset charset(Bytes bytes) throws IOException {
    String head;
    try (InputStream in = bytes.open()) {
      head = java.util.HexFormat.of().formatHex(in.readNBytes(4));
    }
    if (head.startsWith("504b0304") || head.startsWith("d0cf11e0")) {
      throw new IOException("is a workbook or an archive, not text; save it as CSV or plain text");
    }
    if (head.matches("fffe0000|..000000")) {
      return Charset.forName("UTF-32LE");
    }
    if (head.matches("0000(feff|00..)")) {
      return Charset.forName("UTF-32BE");
    }
    if (head.matches("(fffe|..00).*")) {
      return StandardCharsets.UTF_16LE;
    }
    if (head.matches("(feff|00..).*")) {
      return StandardCharsets.UTF_16BE;
    }
    return LenientUtf8.isWindows1252(bytes.open())
        ? LenientUtf8.WINDOWS_1252
        : StandardCharsets.UTF_8;
  }
}
