package org.mlmc.app.wiring;

import com.google.inject.ProvisionException;
import java.util.concurrent.CompletionException;
import org.mlmc.app.plugins.ClusterException;

/** Finds the failure that a user should be told of. */
public final class Failures {
  private Failures() {}

  /** The failure itself, without what carried it out of a provider, a pricer or another thread. */
  public static Throwable unwrapped(Throwable failure) {
    boolean wraps =
        failure instanceof ProvisionException
            || failure instanceof CompletionException
            || failure.getCause() instanceof ClusterException;
    return wraps && failure.getCause() != null ? unwrapped(failure.getCause()) : failure;
  }
}
