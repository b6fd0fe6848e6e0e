package org.mlmc.strategies.estimator.internal.loop;

import java.util.Optional;
import org.mlmc.api.estimator.Status;
import org.mlmc.strategies.estimator.internal.sampling.Requests;

/**
 * A policy's answer.
 *
 * @param requests what to sample before it is asked again
 * @param status how the run ends, if it does
 */
record Decision(Requests requests, Optional<Status> status) {
  static Decision sample(Requests requests) {
    return new Decision(requests, Optional.empty());
  }

  /** The sum has changed, and is to be looked at again. */
  static Decision again() {
    return sample(new Requests());
  }

  static Decision end(Status status) {
    return new Decision(new Requests(), Optional.of(status));
  }
}
