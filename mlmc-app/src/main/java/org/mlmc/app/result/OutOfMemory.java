package org.mlmc.app.result;

import com.google.common.base.Throwables;
import org.mlmc.app.json.JsonObject;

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

  /** The result of the job at a place. */
  public static JsonObject result(String where) {
    return new JsonObject(JsonObject.object("status", "error", "error", where + MESSAGE));
  }

  /** Whether a result is one, which a run with more memory need not share. */
  public static boolean is(JsonObject result) {
    return result.text("error").endsWith(MESSAGE);
  }
}
