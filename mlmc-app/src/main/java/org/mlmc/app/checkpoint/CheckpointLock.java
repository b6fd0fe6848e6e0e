package org.mlmc.app.checkpoint;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.mlmc.app.input.BadInputException;

/**
 * Keeps other runs from a file, by a lock on a file beside it. A crash lets go of it. If somebody
 * else made that file, it is locked all the same, but neither changed nor removed.
 */
final class CheckpointLock implements AutoCloseable {
  /** What a lock's file holds if mlmc made it. */
  private static final byte[] MARK = "mlmc-lock\n".getBytes(StandardCharsets.US_ASCII);

  private final Path path;
  private final FileChannel channel;

  CheckpointLock(Path guarded) throws IOException {
    path = lockable(guarded);
    boolean isNew = !Files.exists(path);
    channel =
        FileChannel.open(
            path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    try {
      if (!acquire()) {
        throw new BadInputException(guarded + ": is in use by another run");
      }
      if (isNew && channel.size() == 0) {
        channel.write(ByteBuffer.wrap(MARK));
      }
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      byte[] start = Channels.newInputStream(channel.position(0)).readNBytes(MARK.length + 1);
      if (Arrays.equals(start, MARK)) {
        Files.deleteIfExists(path);
      }
    }
  }

  private boolean acquire() throws IOException {
    try {
      // A run that has just ended removes the lock's file, and a lock on that guards nothing.
      return channel.tryLock() != null && Files.exists(path);
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  /** {@code FILE.lock}, or a longer name if a folder, a link or a pipe has that one. */
  private static Path lockable(Path guarded) {
    Path path = guarded.resolveSibling(guarded.getFileName() + ".lock");
    return Files.exists(path, LinkOption.NOFOLLOW_LINKS)
            && !Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)
        ? lockable(path)
        : path;
  }
}
