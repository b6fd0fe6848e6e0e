package org.mlmc.api.option;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.mlmc.api.parameter.InvalidJobException;

/**
 * The past dates that a contract's keys held, with the job's prices for them. The core implements
 * this.
 */
public interface Fixings {
  /** The valuation date. */
  LocalDate today();

  /** The dates, in order. Today is among them only if the history has it. */
  List<LocalDate> dates();

  /** A date's time in years, which is below 0. No other date has it. */
  double time(LocalDate date);

  /** The prices on a date, by asset; none if the history lacks it. */
  List<Double> prices(LocalDate date);

  /**
   * The only asset's price on each of the dates, in their order.
   *
   * @throws InvalidJobException that names those which the history lacks
   */
  Map<LocalDate, Double> pricesOfOne();

  /** Tells the user what the past has made of the contract. */
  void warn(String message);

  /** What becomes of the past dates in one key of a contract. */
  enum Past {
    /** They are refused. */
    REFUSED,
    /** They are simply gone, as chances to exercise are. */
    DROPPED,
    /** They are taken out of their list, and become fixings. */
    FIXED,
    /** They become fixings too, but stay where they are, with their times. */
    KEPT
  }
}
