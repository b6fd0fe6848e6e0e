package org.mlmc.core.internal.greeks;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.core.Greek;

/**
 * A derivative of the price: a Greek, or that by one number of the process.
 *
 * @param greek null for a key
 * @param asset whose spot or volatility it is by; 0 if it is by neither
 * @param key within the process; empty for a Greek
 */
public record Risk(@Nullable Greek greek, int asset, String key) {
  private static final Pattern ASSET = Pattern.compile("assets\\.(\\d{1,9})\\..*");

  static Risk of(String key) {
    Matcher asset = ASSET.matcher(key);
    return new Risk(null, asset.matches() ? Integer.parseInt(asset.group(1)) : 0, key);
  }

  /** The name of the key's parameter, without its asset and its place in a curve. */
  String parameter() {
    return key.replaceFirst("^assets\\.\\d+\\.", "").replaceFirst("\\..*", "");
  }

  /** What it moves, or the nearest to that; null for the time and for a model's own parameters. */
  @Nullable RiskFactor factor() {
    if (greek == null) {
      return switch (parameter()) {
        case "spot" -> RiskFactor.SPOT;
        case "rate", "dividend-yield" -> RiskFactor.RATE;
        case "volatility" -> RiskFactor.VOLATILITY;
        default -> null;
      };
    }
    return switch (greek) {
      case DELTA, GAMMA -> RiskFactor.SPOT;
      case VEGA -> RiskFactor.VOLATILITY;
      case RHO -> RiskFactor.RATE;
      case THETA -> null;
    };
  }

  /** Whether it is by a key that is no spot, rate or volatility. */
  public boolean isOwnNumber() {
    return greek == null && factor() == null;
  }

  /** The risk that stands for all that take the same bumps. */
  Risk axis() {
    return greek == Greek.GAMMA ? new Risk(Greek.DELTA, asset, "") : this;
  }

  @Override
  public String toString() {
    return greek != null ? greek.toString() : "process." + key;
  }
}
