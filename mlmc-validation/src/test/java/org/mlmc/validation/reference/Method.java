package org.mlmc.validation.reference;

/** A numerical method, whose grids are laid out once for a job so that bumps do not move them. */
interface Method {
  /** Values anything but a knock-in, at a resolution that grows with the level, from 0. */
  Solution solve(Market market, Contract contract, int level);

  /** Whether the error falls fourfold with each level; if not, it falls faster than any power. */
  boolean isSecondOrder();

  /** The finest level that is worth its time. */
  int finestLevel();

  /** The finest level within a budget of work, if each level takes a multiple of the one before. */
  static int levelWithin(double budget, double coarsestWork, double multiple) {
    return (int) (Math.log(budget / coarsestWork) / Math.log(multiple));
  }
}
