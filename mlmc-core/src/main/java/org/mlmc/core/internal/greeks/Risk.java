package org.mlmc.core.internal.greeks;

import org.jspecify.annotations.Nullable;
import org.mlmc.api.capability.Input;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.core.Greek;

/**
 * A derivative of the price: a Greek, or that by one number of the process.
 *
 * @param greek null for a key
 * @param input what it moves
 * @param key within the process; empty for a Greek
 */
public record Risk(@Nullable Greek greek, Input input, String key) {
  static Risk of(Greek greek, int asset) {
    Input.Role role =
        switch (greek) {
          case DELTA, GAMMA -> Input.Role.SPOT;
          case VEGA -> Input.Role.VOLATILITY;
          case RHO -> Input.Role.RATE;
          case THETA -> Input.Role.LABEL;
        };
    return new Risk(greek, Input.of(role, asset), "");
  }

  /** Whose number it is by; 0 if it is nobody's. */
  int asset() {
    return input.role() == Input.Role.PAIR ? 0 : input.asset();
  }

  /** What it moves, or the nearest to that; null for the time and for a model's own parameters. */
  @Nullable RiskFactor factor() {
    return switch (input.role()) {
      case SPOT -> RiskFactor.SPOT;
      case RATE, YIELD -> RiskFactor.RATE;
      case VOLATILITY -> RiskFactor.VOLATILITY;
      default -> null;
    };
  }

  /** Whether it is by a key that is no spot, rate or volatility. */
  public boolean isOwnNumber() {
    return greek == null && factor() == null;
  }

  /** The risk that stands for all that take the same bumps. */
  Risk axis() {
    return greek == Greek.GAMMA ? of(Greek.DELTA, asset()) : this;
  }

  @Override
  public String toString() {
    return greek != null ? greek.toString() : "process." + key;
  }
}
