package org.mlmc.models.lognormal;

import java.util.List;
import java.util.Map;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.internal.Timeline;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.ValueType;

/**
 * A drop of the price by a fixed amount, to no less than 0.
 *
 * @param time when, in years from today
 * @param amount by how much
 */
public record CashDividend(double time, double amount) {
  private static final Parameter<Double> TIME =
      Parameter.of("time", Types.time().above(0), "When the price drops.");
  private static final Parameter<Double> AMOUNT =
      Parameter.of("amount", Types.number().atLeast(0), "By how much.");

  /**
   * The key {@code cash-dividends}, for a model that takes it. Left out, it stays out of the echoed
   * job.
   */
  public static final Parameter<List<CashDividend>> KEY =
      Parameter.of(
              "cash-dividends", toCome(), "Drops of the spot, to no less than 0, in order of time.")
          .optional();

  static final Parameter<List<CashDividend>> LIST = KEY.withDefault(List.of());

  /** Validates the dividend. */
  public CashDividend {
    TIME.check(time);
    AMOUNT.check(amount);
  }

  /** Lowers the first n prices, or their logarithms. */
  @Internal
  public void pay(double[] x, boolean isLogarithmic, int n) {
    if (isLogarithmic) {
      Elementary.exp(x, x, n);
    }
    Rows.positivePart(1, x, -amount, x, n);
    if (isLogarithmic) {
      Elementary.log(x, x, n);
    }
  }

  /** The dividends as a job would write them. */
  @Internal
  public static List<Map<String, Object>> plain(List<CashDividend> dividends) {
    return dividends.stream()
        .map(one -> Map.<String, Object>of(TIME.name(), one.time, AMOUNT.name(), one.amount))
        .toList();
  }

  /**
   * Whether any of some is paid up to a time. A price too low to pay one drops by less, so the
   * forward is then unknown.
   */
  @Internal
  public static boolean isAnyBy(List<CashDividend> dividends, double time) {
    return !dividends.isEmpty() && dividends.get(0).time <= time;
  }

  /** A dividend that is dated today or before is already out of the spot. */
  private static ValueType<List<CashDividend>> toCome() {
    ValueType<CashDividend> one =
        Types.group(List.of(TIME, AMOUNT)).map(a -> new CashDividend(a.get(TIME), a.get(AMOUNT)));
    ValueType<List<CashDividend>> all = Types.list(one, Types.MAX_DATES).map(CashDividend::sorted);
    return Types.of(
        all.description(),
        given ->
            all.read(
                given instanceof List<?> items
                    ? items.stream().dropWhile(CashDividend::isPaid).toList()
                    : given));
  }

  private static boolean isPaid(Object given) {
    Object time = given instanceof Map<?, ?> keys ? keys.get(TIME.name()) : null;
    return time != null && Timeline.Current.get().isOver(time);
  }

  /** The dividends that move the price, which must be in order of time. */
  static List<CashDividend> sorted(List<CashDividend> dividends) {
    Types.times().read(dividends.stream().map(CashDividend::time).toList());
    return dividends.stream().filter(dividend -> dividend.amount > 0).toList();
  }
}
