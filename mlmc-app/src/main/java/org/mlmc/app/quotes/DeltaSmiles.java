package org.mlmc.app.quotes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.table.Chain;
import org.mlmc.market.calibration.Calibrator;
import org.mlmc.market.calibration.Delta;
import org.mlmc.market.calibration.Quote;

/** Turns volatilities by delta, and risk reversals and butterflies, into quotes at strikes. */
record DeltaSmiles(QuoteNumbers numbers, Calibrator market, Delta convention, LeftOut leftOut) {
  private record Point(QuoteCells row, double maturity, Pillar pillar, double value) {}

  /** Whether a delta is all that a quote has for a strike. */
  static boolean isByDelta(QuoteCells row) {
    return Field.PLACES.stream().filter(row::has).findFirst().equals(Optional.of(Field.DELTA));
  }

  /** Whether a quote does not say if its delta is a call's or a put's. */
  boolean isUnsaid(QuoteCells row) {
    return Pillar.of(row.cell(Field.DELTA))
            .filter(pillar -> pillar.kind() == Pillar.Kind.UNSAID)
            .isPresent()
        && numbers.right(row).isEmpty()
        && !row.heading(Field.DELTA).says("call|put");
  }

  List<Quote> quotes(List<QuoteCells> rows) {
    List<Point> points =
        rows.stream()
            .flatMap(row -> leftOut.attempt(row.where(), () -> Optional.of(point(row))).stream())
            .toList();
    Map<List<Object>, Double> values = new HashMap<>();
    points.forEach(point -> values.put(List.of(point.maturity, point.pillar), point.value));
    return points.stream()
        .flatMap(
            point ->
                leftOut
                    .attempt(point.row.where(), () -> Optional.of(quote(point, values)))
                    .stream())
        .toList();
  }

  private Point point(QuoteCells row) {
    Pillar pillar =
        Pillar.of(row.cell(Field.DELTA))
            .orElseThrow(
                () ->
                    new InvalidJobException(
                        "delta",
                        "must be such as 25D Put, ATM or 25D RR, but is "
                            + Words.quote(row.cell(Field.DELTA))));
    boolean isPut = numbers.right(row).equals(Chain.PUT) || row.heading(Field.DELTA).says("put");
    return new Point(
        row,
        numbers.maturity(row, market),
        pillar.kind() == Pillar.Kind.UNSAID
            ? new Pillar(isPut ? Pillar.Kind.PUT : Pillar.Kind.CALL, pillar.size())
            : pillar,
        row.has(Field.VOLATILITY) || !row.has(Field.BID_VOLATILITY)
            ? numbers.volatility(row, Field.VOLATILITY)
            : (numbers.volatility(row, Field.BID_VOLATILITY)
                    + numbers.volatility(row, Field.ASK_VOLATILITY))
                / 2);
  }

  /** A risk reversal's cell stands for the call, and its butterfly's for the put. */
  private Quote quote(Point point, Map<List<Object>, Double> values) {
    Pillar.Kind kind = point.pillar.kind();
    double sign = kind == Pillar.Kind.PUT || kind == Pillar.Kind.FLY ? -1 : 1;
    double volatility = point.value;
    if (kind == Pillar.Kind.REVERSAL || kind == Pillar.Kind.FLY) {
      Double straddle = values.get(List.of(point.maturity, new Pillar(Pillar.Kind.STRADDLE, 0)));
      Double fly =
          values.get(List.of(point.maturity, new Pillar(Pillar.Kind.FLY, point.pillar.size())));
      Double reversal =
          values.get(
              List.of(point.maturity, new Pillar(Pillar.Kind.REVERSAL, point.pillar.size())));
      if (straddle == null || fly == null || reversal == null) {
        throw new InvalidJobException(
            "delta", "a risk reversal and a butterfly need each other, and ATM");
      }
      volatility = straddle + fly + sign * reversal / 2;
    }
    Quote terms =
        new Quote(
            point.maturity,
            1,
            volatility,
            point.row.has(Field.WEIGHT) ? numbers.number(point.row, Field.WEIGHT) : 1);
    return new Quote(
        point.maturity,
        market.strike(point.maturity, volatility, sign * point.pillar.size(), convention),
        volatility,
        terms.weight());
  }
}
