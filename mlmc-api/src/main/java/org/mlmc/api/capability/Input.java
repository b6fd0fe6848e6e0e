package org.mlmc.api.capability;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What one number of a process is. That decides which Greek moves it, how large its bump is, and
 * whether it is fitted.
 *
 * @param role what it is
 * @param asset whose it is; 0 if it is nobody's
 * @param partner the other asset of a {@link Role#PAIR}; else 0
 */
public record Input(Role role, int asset, int partner) {
  private static final Pattern MEMBER = Pattern.compile("assets\\.(\\d{1,9})\\.(.*)");
  private static final Pattern PAIR = Pattern.compile("correlation\\.(\\d{1,9})\\.(\\d{1,9})");
  private static final Pattern AXIS =
      Pattern.compile("(?:.*\\.)?(?:time|(?:times|maturities|strikes)\\.\\d+)");

  /** What a number can be. */
  public enum Role {
    /** A price today. */
    SPOT,
    /** What vega is by. */
    VOLATILITY,
    /** The interest rate. */
    RATE,
    /** What else a price grows by. */
    YIELD,
    /** The amount of a dividend. */
    DIVIDEND,
    /** A correlation within one asset's model. */
    CORRELATION,
    /** An entry of the matrix of the assets' correlations. */
    PAIR,
    /** The mean number of jumps per year. */
    JUMP_RATE,
    /** A number of the law of a jump's size. */
    JUMP_SIZE,
    /** An implied volatility that the model is fitted to. */
    QUOTE,
    /** A time, a strike or a weight, which describes other numbers and has no derivative. */
    LABEL,
    /** Any other parameter. */
    OTHER
  }

  /** A number of one asset. */
  public static Input of(Role role, int asset) {
    return new Input(role, asset, 0);
  }

  /**
   * What a key is taken for if its model does not say: the meaning that the same name has in the
   * built-in models.
   */
  public static Input usual(String key) {
    Matcher member = MEMBER.matcher(key);
    Matcher pair = PAIR.matcher(key);
    if (pair.matches()) {
      return new Input(Role.PAIR, Integer.parseInt(pair.group(1)), Integer.parseInt(pair.group(2)));
    }
    boolean isMember = member.matches();
    Role role =
        switch ((isMember ? member.group(2) : key).split("\\.", 2)[0]) {
          case "spot" -> Role.SPOT;
          case "volatility" -> Role.VOLATILITY;
          case "rate" -> Role.RATE;
          case "dividend-yield" -> Role.YIELD;
          case "cash-dividends" -> Role.DIVIDEND;
          case "rho", "correlation" -> Role.CORRELATION;
          case "jump-intensity" -> Role.JUMP_RATE;
          default -> Role.OTHER;
        };
    return of(
        AXIS.matcher(key).matches() ? Role.LABEL : role,
        isMember ? Integer.parseInt(member.group(1)) : 0);
  }

  /** Whether the market gives it, so that it is never fitted. */
  public boolean isMarket() {
    return role == Role.SPOT
        || role == Role.RATE
        || role == Role.YIELD
        || role == Role.DIVIDEND
        || role == Role.LABEL;
  }
}
