package org.mlmc.api.capability;

import java.util.List;
import org.mlmc.api.option.Option;

/**
 * A contract that is a sum of others. Each then gets the conditioning, the controls and the adjoint
 * that it would have alone, and the sum's own payoff is not used.
 */
@FunctionalInterface
public interface Legs {
  /** The terms of the sum. */
  List<Leg> legs();

  /**
   * One term.
   *
   * @param id what the result calls it; empty if its price is not to be shown
   * @param key where a job states it within the sum, for messages
   * @param quantity negative if it is short
   * @param option a contract without early exercise
   */
  record Leg(String id, String key, double quantity, Option option) {}
}
