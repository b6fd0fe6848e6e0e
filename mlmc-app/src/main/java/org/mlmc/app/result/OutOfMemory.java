package org.mlmc.app.result;

import com.google.common.base.Throwables;

/** The result of a job that did not fit in the heap. */
public final class OutOfMemory {
  /** What a user can do about it. */
  public static final String ADVICE = "use fewer threads, or raise -Xmx in JAVA_OPTS";

  private static final String MESSAGE = ": ran out of memory; " + ADVICE;

  private OutOfMemory() {}

  /** Whether a failure is one, also if another thread or a provider has wrapped it. */
  public static boolean caused(Throwable failure) {
    return Throwables.getCausalChain(failure).stream().anyMatch(OutOfMemoryError.class::isInstance);
  }

  /** The outcome of the job at a place. */
  public static Failed at(String where) {
    return new Failed(where + MESSAGE);
  }

  /** Whether an outcome is one, which a run with more memory need not share. */
  public static boolean is(Outcome outcome) {
    return outcome instanceof Failed failed && failed.message().endsWith(MESSAGE);
  }
}
