package org.mlmc.app.serve;

import java.io.FileDescriptor;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Tells whether anyone still reads the standard output. Java's public classes show that only when
 * something is written, which may be minutes away. So this asks the JDK's own {@code poll}, which
 * the launcher opens; without it, the next answer shows it.
 */
public final class Client {
  private static final long NANOS_BETWEEN = 50_000_000;
  private static final Optional<Method> POLL = poll();

  private final AtomicLong lastAsked = new AtomicLong(System.nanoTime());
  private volatile boolean hasGone;

  /** Whether the reader has closed its end. */
  public boolean hasGone() {
    long asked = lastAsked.get();
    long now = System.nanoTime();
    if (POLL.isPresent() && now - asked > NANOS_BETWEEN && lastAsked.compareAndSet(asked, now)) {
      try {
        // With no event asked for, only an error or a hang-up is reported.
        hasGone = !POLL.get().invoke(null, FileDescriptor.out, 0, 0L).equals(0);
      } catch (ReflectiveOperationException e) {
        return false;
      }
    }
    return hasGone;
  }

  private static Optional<Method> poll() {
    try {
      Method poll =
          Class.forName("sun.nio.ch.Net")
              .getDeclaredMethod("poll", FileDescriptor.class, int.class, long.class);
      // Elsewhere it takes only sockets, or fails on a terminal.
      return System.getProperty("os.name", "").equals("Linux") && poll.trySetAccessible()
          ? Optional.of(poll)
          : Optional.empty();
    } catch (ReflectiveOperationException e) {
      return Optional.empty();
    }
  }
}
