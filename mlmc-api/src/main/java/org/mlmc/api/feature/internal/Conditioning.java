package org.mlmc.api.feature.internal;

/** What is taken as given, while the rest of a path is integrated out. */
public enum Conditioning {
  /** The whole path: nothing is integrated out. */
  NONE,

  /**
   * The states at the dates that every grid holds, and around each jump. Log prices are Brownian
   * bridges in between, which no other feature of the contract reads. Output 0 stands for an
   * indicator, so the kernel values the payoff at 0 and at 1, and it need not be linear.
   */
  DATES,

  /** The same, but each jump is put at its own time within its step. */
  JUMP_TIMES,

  /**
   * The path of the variance, given which the log price is normal. The contract reads nothing else.
   */
  VARIANCE
}
