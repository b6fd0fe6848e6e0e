package org.mlmc.app.checkpoint;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.mlmc.app.input.BadInputException;

/** Keeps other runs from a file, by a lock on a file beside it. A crash lets go of it. */
final class Lock implements AutoCloseable {
  private final Path path;
  private final FileChannel channel;

  Lock(Path guarded) throws IOException {
    path = guarded.resolveSibling(guarded.getFileName() + ".lock");
    channel = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean held;
    try {
      // A run that has just ended removes the lock's file, and a lock on that guards nothing.
      held = channel.tryLock() != null && Files.exists(path);
    } catch (OverlappingFileLockException e) {
      held = false;
    }
    if (!held) {
      channel.close();
      throw new BadInputException(guarded + ": is in use by another run");
    }
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(path);
    }
  }
}
