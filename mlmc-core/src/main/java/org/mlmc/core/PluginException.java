package org.mlmc.core;

import org.jspecify.annotations.Nullable;

/** A component could not be loaded, or failed while pricing. The message names it and its jar. */
public final class PluginException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A failure with a message for the user, and its cause if there is one. */
  public PluginException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
