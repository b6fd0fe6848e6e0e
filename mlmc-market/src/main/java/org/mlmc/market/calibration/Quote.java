package org.mlmc.market.calibration;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.FittedQuote;

/**
 * The market's implied volatility of a European option, on the forward price.
 *
 * @param maturity in years
 * @param strike the strike
 * @param volatility the implied volatility
 * @param weight that of its squared error in a fit
 * @param bid the volatility of the market's bid; 0 if there is none
 * @param ask that of its ask; 0 if there is none
 */
public record Quote(
    double maturity, double strike, double volatility, double weight, double bid, double ask) {
  private static final Parameter<Double> MATURITY =
      Parameter.of("maturity", Types.time().above(0), "");
  private static final Parameter<Double> STRIKE =
      Parameter.of("strike", Types.number().above(0), "");
  private static final Parameter<Double> VOLATILITY =
      Parameter.of("volatility", Types.number().above(0), "");
  private static final Parameter<Double> WEIGHT =
      Parameter.of("weight", Types.number().above(0), "");

  /** Validates the quote. */
  public Quote {
    MATURITY.check(maturity);
    STRIKE.check(strike);
    VOLATILITY.check(volatility);
    WEIGHT.check(weight);
    Parameter.of("bid", Types.number().atLeast(0).atMost(volatility), "").check(bid);
    Parameter.of("ask", Types.number().atLeast(ask == 0 ? 0 : volatility), "").check(ask);
  }

  /** A quote without a bid and an ask. */
  public Quote(double maturity, double strike, double volatility, double weight) {
    this(maturity, strike, volatility, weight, 0, 0);
  }

  /** A quote of weight 1. */
  public static Quote of(double maturity, double strike, double volatility) {
    return new Quote(maturity, strike, volatility, 1);
  }

  /** Some quotes as the {@code surface} of a job takes them. */
  public static Map<String, Object> surface(List<Quote> quotes) {
    Map<String, Object> surface = new LinkedHashMap<>();
    surface.put("maturities", quotes.stream().map(Quote::maturity).toList());
    surface.put("strikes", quotes.stream().map(Quote::strike).toList());
    surface.put("implied", quotes.stream().map(Quote::volatility).toList());
    if (quotes.stream().map(Quote::weight).distinct().count() > 1) {
      surface.put("weights", quotes.stream().map(Quote::weight).toList());
    }
    if (quotes.stream().anyMatch(quote -> quote.ask > 0)) {
      surface.put("bids", quotes.stream().map(Quote::bid).toList());
      surface.put("asks", quotes.stream().map(Quote::ask).toList());
    }
    return surface;
  }

  FittedQuote beside(double model) {
    return new FittedQuote(maturity, strike, volatility, model, bid, ask);
  }
}
