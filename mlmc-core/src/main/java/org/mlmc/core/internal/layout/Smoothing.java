package org.mlmc.core.internal.layout;

import java.util.List;
import java.util.function.IntFunction;
import org.mlmc.api.option.Condition;

/**
 * How the Greeks smooth a contract's conditions. A step at 0 becomes the integral of the kernel
 * (105/64) (1 - u^2)^2 (1 - 3 u^2), with u the margin over a width. Its second moment is 0, so the
 * bias goes as the fourth power of the width, which can therefore be wide.
 *
 * @param widths by condition, in the order of their declaration; 0 or missing for a sharp one
 */
public record Smoothing(List<Double> widths) implements IntFunction<Condition> {
  /** No condition is smoothed. */
  public static final Smoothing NONE = new Smoothing(List.of());

  /** Whether any condition is smoothed. */
  public boolean isActive() {
    return widths.stream().anyMatch(width -> width > 0);
  }

  /** Whether every condition is. */
  public boolean isComplete() {
    return widths.stream().allMatch(width -> width > 0);
  }

  /** This smoothing with all widths scaled. */
  public Smoothing times(double scale) {
    return new Smoothing(widths.stream().map(width -> scale * width).toList());
  }

  @Override
  public Condition apply(int index) {
    double width = index < widths.size() ? widths.get(index) : 0;
    return width == 0 ? Condition.SHARP : new Smoothed(1 / width);
  }

  private record Smoothed(double scale) implements Condition {
    @Override
    public void test(double[] margin, double[] out, int n) {
      smooth(scale, margin, out, n);
    }

    @Override
    public void slope(double[] margin, double[] out, int n) {
      for (int i = 0; i < n; i++) {
        double y = scale * margin[i] * scale * margin[i];
        double inside = 0.5 * (1 - y + Math.abs(1 - y));
        out[i] = 105.0 / 64 * scale * inside * inside * (3 * inside - 2);
      }
    }
  }

  /** The coefficients are exact in binary, so the step is exactly 0 or 1 beyond the width. */
  private static void smooth(double scale, double[] margin, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      // Two positive parts keep u within -1 and 1, and are quicker than min and max.
      double fromBelow = Math.fma(0.5 * scale, margin[i], 0.5);
      double fromAbove = 1 - 0.5 * (fromBelow + Math.abs(fromBelow));
      double u = 1 - (fromAbove + Math.abs(fromAbove));
      double y = u * u;
      double odd =
          Math.fma(Math.fma(Math.fma(-45.0 / 64, y, 147.0 / 64), y, -175.0 / 64), y, 105.0 / 64);
      out[i] = Math.fma(u, odd, 0.5);
    }
  }
}
