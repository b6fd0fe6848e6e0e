package org.mlmc.script;

import java.util.Arrays;
import java.util.Random;

/** Writes valid scripts, which read prices up to the time {@code t} that they are at. */
final class RandomScripts {
  private final Random random;

  /** The test of the whole path, which is only made at maturity. */
  private boolean isAtMaturity;

  RandomScripts(long seed) {
    random = new Random(seed);
  }

  String script() {
    String loop = "for t in evenly(4) {\n" + block(2) + "}\n";
    isAtMaturity = true;
    return "x = 1; y = 0; hit = 0; t = 1\n"
        + (random.nextBoolean() ? loop : "")
        + block(3)
        + "pay "
        + number(2)
        + " at 1";
  }

  /** Paths on a few round prices, so that ties are common. */
  double[][][] prices(int paths) {
    double[][][] prices = new double[2][GivenPaths.QUARTERS + 1][paths];
    for (double[][] asset : prices) {
      Arrays.fill(asset[0], 100);
      for (int quarter = 1; quarter < asset.length; quarter++) {
        Arrays.setAll(asset[quarter], path -> 76 + 8 * random.nextInt(7));
      }
    }
    return prices;
  }

  private String block(int depth) {
    StringBuilder block = new StringBuilder();
    for (int k = random.nextInt(3); k >= 0; k--) {
      block
          .append(
              switch (random.nextInt(depth > 0 ? 8 : 4)) {
                case 0 -> one("x", "y") + " = " + number(2);
                case 1 -> "hit = " + one("1", test(0));
                case 2, 3 -> "pay " + number(2) + " at " + one("t", "maturity");
                case 4 -> "if " + test(1) + " { " + block(depth - 1) + "stop }";
                case 5 -> "if " + test(2) + " { " + block(depth - 1) + "}";
                default ->
                    "if "
                        + test(1)
                        + " { "
                        + block(depth - 1)
                        + "} else if "
                        + test(0)
                        + " { "
                        + block(0)
                        + "} else { "
                        + block(depth - 1)
                        + "}";
              })
          .append(one("\n", "; "));
    }
    return block.toString();
  }

  private String test(int depth) {
    String sign = one(" < ", " <= ", " > ", " >= ");
    return switch (random.nextInt(depth > 0 ? 9 : 5)) {
      case 0, 1 -> read() + sign + one("84", "92", "100", "108", "S(0)");
      case 2 -> one("min(", "max(") + read() + " / 4, " + read() + " / 4)" + sign + one("23", "27");
      case 3 -> one("hit", "hit == 1", "hit < 1", "x != y");
      case 4 -> "(100 - " + read() + ") * " + one("2", "-2") + sign + "16";
      case 5 -> "not " + test(depth - 1);
      case 6 -> number(depth) + sign + number(1);
      default -> "(" + test(depth - 1) + one(" and ", " or ") + test(depth - 1) + ")";
    };
  }

  private String number(int depth) {
    return switch (random.nextInt(depth > 0 ? 8 : 3)) {
      case 0 -> one("0", "1", "2", "50%", "100");
      case 1 -> one("x", "y", "hit");
      case 2 -> read();
      case 3, 4 -> "(" + number(depth - 1) + one(" + ", " - ", " * ") + number(depth - 1) + ")";
      case 5 -> one("min(", "max(") + number(depth - 1) + ", " + number(depth - 1) + ")";
      case 6 ->
          one("abs(", "-(", "sqrt(", "log(", "exp(-1 / 64 * ", "8 / (") + number(depth - 1) + ")";
      default ->
          one("max(" + read() + " - 100, 0)", read() + " ^ " + one("2", "-1"), "(" + test(0) + ")");
    };
  }

  private String read() {
    String asset = one("", "", ", 1");
    if (isAtMaturity && random.nextInt(8) == 0) {
      // A mean of two or four prices is not rounded, so a tie stays one.
      return "average(" + one("evenly(4)", "[0.5, 1]", "[0, 1]") + asset + ")";
    }
    return isAtMaturity && random.nextBoolean()
        ? one("lowest(", "highest(")
            + one("evenly(4)", "evenly(4)", "[0, 0.25, 0.5, 0.75]", "[0.5, 1]")
            + asset
            + ")"
        : "S(" + one("t", "t", "t - 0.25") + asset + ")";
  }

  private String one(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
