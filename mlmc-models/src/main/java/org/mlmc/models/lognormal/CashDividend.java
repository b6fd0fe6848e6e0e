package org.mlmc.models.lognormal;

import java.util.List;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;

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

  static final Parameter<List<CashDividend>> LIST =
      Parameter.of(
              "cash-dividends",
              Types.list(
                      Types.group(List.of(TIME, AMOUNT))
                          .map(a -> new CashDividend(a.get(TIME), a.get(AMOUNT))),
                      Types.MAX_DATES)
                  .map(CashDividend::sorted),
              "Drops of the spot, to no less than 0, in order of time.")
          .withDefault(List.of());

  /** Validates the dividend. */
  public CashDividend {
    TIME.check(time);
    AMOUNT.check(amount);
  }

  /** The dividends that move the price, which must be in order of time. */
  static List<CashDividend> sorted(List<CashDividend> dividends) {
    Types.times().read(dividends.stream().map(CashDividend::time).toList());
    return dividends.stream().filter(dividend -> dividend.amount > 0).toList();
  }
}
