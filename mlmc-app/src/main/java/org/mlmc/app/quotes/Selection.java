package org.mlmc.app.quotes;

/** Which of a file's quotes are taken. */
public enum Selection {
  /** Those that say something of the market, by their bids and asks. */
  CURRENT,
  /** Those that release 1.1.0 took, which its checkpoints hold the samples of. */
  RELEASED
}
