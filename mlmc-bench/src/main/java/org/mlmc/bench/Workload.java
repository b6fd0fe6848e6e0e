package org.mlmc.bench;

import org.mlmc.core.Greek;
import org.mlmc.core.Job;

/**
 * What {@link Kernels} steps. Unless its name says otherwise, each is a call under GBM and
 * Milstein.
 */
public enum Workload {
  MILSTEIN("GBM Milstein"),
  STRATIFIED("Stratified, with bridge"),
  SOBOL("Sobol, with bridge"),
  LATTICE("Lattice, with bridge"),
  DIGITAL("Digital"),
  ASIAN("Arithmetic Asian"),
  GEOMETRIC_ASIAN("Geometric Asian"),
  LOOKBACK("Lookback"),
  BARRIER("Barrier"),
  BARRIER_WITH_REBATE("Barrier with rebate"),
  BARRIER_ON_DATES("Barrier on dates"),
  GREEKS("European with four Greeks"),
  BARRIER_GREEKS("Barrier with four Greeks"),
  HESTON_EULER("Heston Euler"),
  HESTON_QE("Heston quadratic-exponential"),
  HESTON_NV("Heston Ninomiya-Victoir"),
  FINMATH_GBM("finmath-lib, GBM"),
  FINMATH_HESTON("finmath-lib, Heston Euler");

  private final String title;

  Workload(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }

  boolean isPeer() {
    return this == FINMATH_GBM || this == FINMATH_HESTON;
  }

  Workload baseline() {
    return switch (this) {
      case BARRIER_GREEKS -> BARRIER;
      case HESTON_QE, HESTON_NV, FINMATH_HESTON -> HESTON_EULER;
      default -> MILSTEIN;
    };
  }

  Job job() {
    Job european = Jobs.gbm("european");
    return switch (this) {
      case STRATIFIED, SOBOL, LATTICE -> milstein(european).with("wiener", name());
      case DIGITAL, ASIAN, LOOKBACK -> milstein(Jobs.gbm(name()));
      case GEOMETRIC_ASIAN -> ASIAN.job().with("option.average", "geometric");
      case BARRIER -> milstein(Jobs.barrier());
      case BARRIER_WITH_REBATE -> BARRIER.job().with("option.rebate", 3);
      case BARRIER_ON_DATES -> BARRIER.job().with("option.monitoring", Kernels.STEPS);
      case GREEKS, BARRIER_GREEKS ->
          baseline().job().withGreeks(Greek.DELTA, Greek.GAMMA, Greek.VEGA, Greek.RHO);
      case HESTON_EULER -> Jobs.fixed(Jobs.heston(), "euler", Kernels.STEPS, Kernels.PATHS);
      case HESTON_QE -> HESTON_EULER.job().with("scheme", "quadratic-exponential");
      case HESTON_NV -> HESTON_EULER.job().with("scheme", "ninomiya-victoir");
      default -> milstein(european);
    };
  }

  private static Job milstein(Job job) {
    return Jobs.fixed(job, "milstein", Kernels.STEPS, Kernels.PATHS);
  }
}
