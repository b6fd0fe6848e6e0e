package org.mlmc.app.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/** Decodes UTF-8, and each stray byte that is no part of it as Windows-1252. */
final class LenientUtf8 extends Reader {
  static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final int BUFFER = 8192;

  private final InputStream in;
  private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER);

  /** No byte gives more than one character, so a buffer of bytes always fits. */
  private final CharBuffer decoded = CharBuffer.allocate(BUFFER).limit(0);

  private boolean ended;
  private long strays;

  LenientUtf8(InputStream in) {
    this.in = in;
  }

  /**
   * Whether some bytes are Windows-1252 throughout. That can be valid UTF-8 by chance: a capital
   * with an accent, or a sharp s, before a quotation mark or a hard space reads as a character from
   * U+0180 to U+07FF. Those count as UTF-8 unless the stray bytes outnumber them.
   */
  static boolean isWindows1252(InputStream in) throws IOException {
    try (LenientUtf8 text = new LenientUtf8(in)) {
      long doubtful = 0;
      long beyondAscii = 0;
      while (text.fill()) {
        while (text.decoded.hasRemaining()) {
          char next = text.decoded.get();
          beyondAscii += next >= 0x80 ? 1 : 0;
          doubtful += next >= 0x180 && next < 0x800 ? 1 : 0;
        }
      }
      return text.strays > doubtful && beyondAscii <= text.strays + doubtful;
    }
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (length > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(length, decoded.remaining());
    decoded.get(target, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** Decodes more if need be, and returns false at the end. */
  private boolean fill() throws IOException {
    while (!decoded.hasRemaining() && !ended) {
      byte[] more = in.readNBytes(bytes.remaining());
      ended = more.length < bytes.remaining();
      bytes.put(more).flip();
      decoded.clear();
      while (decoder.decode(bytes, decoded, ended).isError()) {
        decoded.put(new String(new byte[] {bytes.get()}, WINDOWS_1252));
        strays++;
      }
      bytes.compact();
      decoded.flip();
    }
    return decoded.hasRemaining();
  }
}
