package org.mlmc.core.internal.layout;

/**
 * A part of a contract that is tallied beside its price.
 *
 * @param time that of a payment or a redemption
 * @param id that of a leg
 */
public record Flow(Kind kind, double time, String id) {
  /** What is tallied. */
  public enum Kind {
    /** The amount that is paid at a time. */
    PAYMENT,
    /** The chance of ending then. */
    REDEMPTION,
    /** The present value of one unit of a leg. */
    LEG
  }

  /** A payment or a redemption. */
  public Flow(Kind kind, double time) {
    this(kind, time + 0.0, "");
  }
}
