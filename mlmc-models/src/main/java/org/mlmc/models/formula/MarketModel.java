package org.mlmc.models.formula;

import java.util.List;
import java.util.OptionalDouble;
import org.mlmc.api.process.Process;
import org.mlmc.models.market.Market;

/** A model of one asset whose discounting and forward price are those of a {@link Market}. */
public interface MarketModel extends Process, Formulas {
  /** The spot, rate and yield. */
  Market market();

  @Override
  default double spot(int asset) {
    return market().spot();
  }

  @Override
  default double discount(double t) {
    return market().discount(t);
  }

  @Override
  default List<Double> breakTimes() {
    return market().breakTimes();
  }

  @Override
  default OptionalDouble prepaidForward(int asset, double t) {
    return OptionalDouble.of(market().forward(t) * discount(t));
  }
}
