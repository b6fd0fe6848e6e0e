package org.mlmc.app.serve;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** Splits a stream into lines, and holds no more than a limit of any one. */
final class Lines {
  /**
   * One line.
   *
   * @param number from 1
   * @param content empty if it is over the limit
   */
  record Line(long number, Optional<byte[]> content) {
    int size() {
      return content.map(bytes -> bytes.length).orElse(0);
    }
  }

  private final InputStream in;
  private final int limit;
  private final byte[] buffer = new byte[1 << 16];
  private int start;
  private int end;
  private long number;

  Lines(InputStream in, int limit) {
    this.in = in;
    this.limit = limit;
  }

  /** The next line that is not blank. It waits for nothing beyond that line's end. */
  Optional<Line> next() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    long length = 0;
    boolean isBlank = true;
    while (fill()) {
      int from = start;
      for (; start < end && buffer[start] != '\n'; start++) {
        isBlank &= buffer[start] == ' ' || buffer[start] == '\t' || buffer[start] == '\r';
      }
      length += start - from;
      line.write(buffer, from, length <= limit ? start - from : 0);
      if (start < end) {
        start++;
        if (!isBlank) {
          break;
        }
        number++;
        line.reset();
        length = 0;
      }
    }
    return isBlank
        ? Optional.empty()
        : Optional.of(
            new Line(
                ++number, length <= limit ? Optional.of(line.toByteArray()) : Optional.empty()));
  }

  private boolean fill() throws IOException {
    if (start == end) {
      start = 0;
      end = Math.max(0, in.read(buffer));
    }
    return start < end;
  }
}
