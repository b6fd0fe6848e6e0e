package org.mlmc.app.plugins;

import org.jspecify.annotations.Nullable;
import org.mlmc.core.PluginException;

/** A cluster gave up. That is no fault of any one job or row, so it ends the command. */
public final class ClusterException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A failure with a message for the user, and its cause if there is one. */
  public ClusterException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** This failure in the form that a pricer lets through without blaming the estimator for it. */
  public PluginException throughPricer() {
    return new PluginException(String.valueOf(getMessage()), this);
  }

  /** Throws the cluster's failure if that is what came out of a pricer. */
  public static void rethrowFrom(RuntimeException failure) {
    if (failure.getCause() instanceof ClusterException cluster) {
      throw cluster;
    }
  }
}
