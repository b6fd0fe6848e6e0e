package org.mlmc.api.expression;

import org.mlmc.api.internal.Internal;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Normal;

/** What a node computes. A test gives 1 or 0. */
@Internal
public enum Op {
  CONSTANT,
  /** A value from outside: see {@link Node.Source}. */
  READ,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  POWER,
  MIN,
  MAX,
  ABS,
  EXP,
  LOG,
  SQRT,
  /** The normal distribution function. */
  NORMAL,
  ABOVE,
  EQUAL,
  NOT,
  /** The second operand where the first is 1, and the third where it is 0. */
  SELECT,
  // Derivatives take these three.
  /** One over its operand, but 0 at 0: on the edge of its domain, a value does not move. */
  INVERSE,
  SIGN,
  /** The derivative of a smoothed {@link #ABOVE} by its margin. */
  SLOPE;

  /**
   * A value of the path that is within this share of a number ties with it. Without volatility, the
   * two may be the same but for the rounding of the steps.
   */
  public static final double TIE = 1e-13;

  /**
   * Its value on one path. A test of what is not a number is not a number, so that no fault is
   * hidden.
   */
  public double apply(double a, double b, double c) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      // Adding 0 turns -0 into 0.
      case DIVIDE -> a / (b + 0.0);
      case POWER -> Math.pow(a + 0.0, b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case ABS -> Math.abs(a);
      case EXP -> Elementary.exp(a);
      case LOG -> log(a);
      case SQRT -> Math.sqrt(a);
      case NORMAL -> Normal.cdf(a);
      case ABOVE -> Math.max(0, Math.signum(a - b));
      case EQUAL -> 1 - Math.abs(Math.signum(a - b));
      case NOT -> 1 - a;
      case SELECT -> select(a, b, c);
      case INVERSE -> a / (a * a + Elementary.TINY);
      case SIGN -> Math.signum(a);
      case SLOPE -> 0;
      case CONSTANT, READ -> throw new IllegalStateException(this + " is read, not computed");
    };
  }

  /** Its value on each of n paths. The result may overwrite an operand. */
  public void apply(double[] a, double[] b, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = apply(a[i], b[i], c[i]);
    }
  }

  static double log(double x) {
    return x > 0 ? Elementary.log(x) : Math.log(x);
  }

  /** Weights the two values by a test, but lets no value spoil a path that does not take it. */
  private static double select(double test, double ifSo, double ifNot) {
    double blend = test * ifSo + (1 - test) * ifNot;
    return Double.isFinite(blend) || Double.isNaN(test) ? blend : test > 0.5 ? ifSo : ifNot;
  }
}
