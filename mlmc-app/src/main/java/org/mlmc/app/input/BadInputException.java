package org.mlmc.app.input;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Input that is refused. The message is for the user, one problem to a line. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A refusal. */
  public BadInputException(String message) {
    super(message);
  }

  BadInputException(String message, RuntimeException cause) {
    super(message, cause);
  }

  /** The refusal of a file that cannot be read or written. */
  public BadInputException(Object file, IOException cause) {
    super(file + ": " + reason(cause), cause);
  }

  /** Why an operation on a file failed, in words. */
  public static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
    return reason != null ? reason : cause.toString();
  }
}
